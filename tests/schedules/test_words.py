"""Words, blanks and orders that would give a plausible wrong thrust are queried."""

import pytest

from earthpress import EarthPressureError
from earthpress_workbooks.schedule import analyse_schedule, read_schedule
from support.schedules import lines, with_sheets

HEAD, A, B = "Wall,Height,γ,φ", "A,6,18,30", "B,6,18,30"
ACTIVE = 18 * 6**2 / 2 / 3


def codes(data, **options):
    return [[each.code for each in entry.warnings] for entry in read_schedule(data, **options).entries]


def thrusts(data):
    return [item["thrust"]["horizontal"] for item in analyse_schedule(read_schedule(data))]


@pytest.mark.parametrize(
    "words",
    [
        *("Ko", "K0", "Kp", "At-rest (SLS)", "Erdruhedruck", "Butée", "au repos", "En reposo", "Pasivo"),
        *("Restrained", "Flood", "Seismic", "HA traffic surcharge", "HS20", "sloping backfill", "by Coulomb"),
        *("high water table", "no drainage", "roller", "strip load from a house", "allow for cohesion", "slip line"),
        *("odpór", "sükunet", "vilojordtryck", "παθητική", "propped by the slab", "non-yielding", "cannot move"),
    ],
)
@pytest.mark.parametrize("header", ["Case", "Ansatz", "Notes"])
def test_words_in_a_row_warn_that_wall(header, words):
    assert codes(lines(f"{HEAD},{header}|{A},{words}|{B}")) == [["unused_text"], []]


@pytest.mark.parametrize(
    "words",
    [
        *("No surcharge", "non-seismic", "Passive resistance is ignored", "not submerged", "near KP12", "Ka"),
        *("no water table", "groundwater well below the base", "cohesionless", "wall friction neglected"),
        *("not propped", "unpropped"),
    ],
)
def test_words_that_ask_for_nothing(words):
    assert codes(lines(f"{HEAD},Notes|{A},{words}")) == [[]]


@pytest.mark.parametrize(
    "sheets",
    [
        {"Walls": f"{HEAD}|Toe (passive),6,18,30"},
        {"Walls": f"{HEAD},At rest?|{A},Yes"},
        {"Walls": f"{HEAD}|Passive walls|{A}"},
        {"Walls": f"Coulomb pressures|{HEAD}|{A}"},
        {"Walls": f"{HEAD}|{A}||Note: use K0 for basements"},
        {"Passive": f"{HEAD}|{A}"},
        {"Walls": f"{HEAD}|{A}", "Basis": "Design for at-rest pressure"},
        {"Walls": "Wall,Height,Soil|A,6,Fill", "Soils": "Soil,γ,φ,Notes|Fill,18,30,use at rest"},
    ],
)
def test_words_are_found_wherever_they_stand(sheets):
    assert codes(with_sheets(**sheets)) == [["unused_text"]]


def test_words_about_an_input_that_is_given():
    assert codes(lines(f"{HEAD},At rest?|{A},No")) == [[]]
    assert codes(lines(f"{HEAD},State|Toe (passive),6,18,30,passive")) == [[]]
    assert codes(lines(f"Walls with surcharge|{HEAD},Surcharge|{A},10|{B}")) == [[], []]
    assert codes(lines(f"{HEAD},Line load,Offset,Notes|{A},20,2,traffic load")) == [[]]


def test_a_blank_under_an_earlier_chainage():
    rows = "|A,0,6,18,30,10|,20,6,18,30,|,40,6,18,30,|,60,6,18,30,-|,80,6,18,30,|B,0,6,18,30,0|,20,6,18,30,"
    data = lines(f"Wall,Chainage,Height,γ,φ,Surcharge{rows}")
    assert codes(data) == [[], ["doubtful_blank"], ["doubtful_blank"], [], [], [], []]
    assert thrusts(data) == pytest.approx([ACTIVE + 10 * 6 / 3, *[ACTIVE] * 6])


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [("2", "1", ["doubtful_order"]), ("Bottom", "Top", ["doubtful_order"]), ("1", "2", []), ("Top", "Bottom", [])],
)
def test_layers_listed_upward(first, second, expected):
    assert codes(lines(f"Wall,Height,Layer,Thickness,γ,φ|A,6,{first},4,20,35|,,{second},2,17,25")) == [expected]


def test_a_ratio_in_the_place_of_an_angle():
    assert codes(lines(f"{HEAD},δ|{A},0.67|{B},20")) == [["doubtful_unit"], []]
    assert codes(lines(f"{HEAD},δ (deg)|{A},0.67")) == [[]]


def test_a_retained_soil_beside_a_foundation_soil():
    walls, soils = "Wall,Height,Retained soil,Foundation soil|A,6,Fill,Clay", "Soil,γ,φ|Fill,18,30|Clay,20,22"
    assert thrusts(with_sheets(Walls=walls, Soils=soils)) == pytest.approx([ACTIVE])


def test_a_word_in_any_language_that_stands_for_a_number():
    assert codes(lines(f"{HEAD},NA (m)|{A},na superfície|{B},-")) == [["unused_text"], []]
    assert codes(lines(f"{HEAD},NA|{A},na superfície|{B},2")) == [["unused_text"], ["unused_number"]]


INDONESIAN = {"Dinding": "wall", "Tinggi": "height"}


def test_a_word_that_may_be_a_choice_in_a_table_of_another_language():
    data = lines(f"Dinding,Tinggi,γ,φ,Kondisi|{A},diam|{B},-")
    assert codes(data, headers=INDONESIAN) == [["unused_text"], []]
    assert codes(data, headers=INDONESIAN | {"Kondisi": "#"}) == [[], []]
    assert codes(lines(f"{HEAD},Trạng thái|{A},tĩnh")) == [["unused_text"]]
    # The office has said what the word means, but not which column holds it.
    entry, _ = read_schedule(data, headers=INDONESIAN | {"diam": "at_rest"}).entries
    assert [each.code for each in entry.problems] == ["unknown_column"]


@pytest.mark.parametrize(
    ("text", "headers"),
    [
        (f"Wand,Höhe,γ,φ,Bemerkung|{A},Bestand", {"Wand": "wall", "Höhe": "height"}),
        (f"Dinding,Tinggi,γ,φ,Catatan,Gambar|{A},di sebelah jalan masuk utama,S-101", INDONESIAN),
        (f"Dinding,Tinggi,γ,φ,State,Lokasi|{A},active,utara", INDONESIAN),
        (f"{HEAD},Примечание|{A},существующая", {}),
        (
            f"Structure,Exposed height,γ,φ,Surcharge,Cohesion,Finish|{A},0,0,Brick",
            {"Structure": "wall", "Exposed height": "height"},
        ),
        (f"{HEAD},Location|{A},Süd", {}),
    ],
)
def test_ordinary_words_in_any_language_give_no_warning(text, headers):
    assert codes(lines(text), headers=headers) == [[]]


def test_a_short_heading_over_a_second_header_is_no_wall():
    assert thrusts(lines(f"East|{HEAD}|{A}||West|{HEAD}|{B}")) == pytest.approx([ACTIVE, ACTIVE])


def test_refusals_show_the_way_out():
    _, heading, ditto = analyse_schedule(read_schedule(lines(f"{HEAD},q|{A},10|West side|{B},ditto")))
    assert "start it with #" in heading["error"]
    assert "Repeat the value" in ditto["error"]
    with pytest.raises(EarthPressureError, match="outside the table is not read"):
        read_schedule(lines("Unit weight,18||Wall,Height|A,4"))
    with pytest.raises(EarthPressureError, match=r"repeats the column gamma.*start its header with #"):
        read_schedule(lines(f"{HEAD},γ|{A},20"))


def test_a_row_that_speaks_of_the_state_is_noted_once():
    assert read_schedule(lines(f"{HEAD}|{A}|Propped walls (at rest)|{B}")).notes[-1].endswith("rows: 3.")


@pytest.mark.parametrize(
    ("header", "word", "plain"), [("Ground behind", "Sloping", "Level"), ("Loading", "Highway", "Garden")]
)
def test_a_word_is_read_with_its_header(header, word, plain):
    assert codes(lines(f"{HEAD},{header}|{A},{word}|{B},{plain}")) == [["unused_text"], []]


def test_the_foundation_s_columns_beside_those_of_the_retained_soil():
    data = lines(f",,Retained soil,,Foundation soil|{HEAD},γ,φ|{A},20,35")
    assert (thrusts(data), codes(data)) == (pytest.approx([ACTIVE]), [["unused_number"]])


def test_an_amended_standard_is_a_reference():
    assert codes(lines(f"Design to BS EN 1997-1:2004+A1:2013|{HEAD}|{A}")) == [[]]
