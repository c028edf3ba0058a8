"""A program, a sheet or a file that was made with the release keeps working. Additions pass; changes do not."""

import json
from fnmatch import fnmatchcase

import pytest

from earthpress import EarthPressureError, analyse_wall
from release import RECORD
from release.cases import CASES, source_text
from release.comparing import contract, differences

CORRECTIONS: dict[str, str] = {
    **dict.fromkeys(
        [
            *(f"wall {name}/compare/methods/2/*" for name in ("rankine layers", "rankine point load")),
            *(f"wall {name}/compare/methods/2/*" for name in ("coulomb cohesion", "slipline layers")),
            *(f"example {name}.toml/compare/json/methods/2/*" for name in ("buried-clay-us", "layered-fill")),
            "saved functions-addin.xlsx/WALL_COMPARE/rows/2/*",
        ],
        "The trial wedge refused layers of differing strength and point loads; see walls/wedge/test_layers.py.",
    ),
    "wall rankine no thrust/compare/methods/2/warnings/tension_below_crack": "The tension was a rounding error.",
    "wall wedge cohesion/*": "The wedge counted adhesion where it pulls on the wall; see walls/wedge/test_cracks.py.",
    **dict.fromkeys(
        [
            *(
                f"wall {name}/compare/methods/[12]/side"
                for name in ("rankine steep", "coulomb active", "coulomb *earthquake", "slipline active")
            ),
            "wall formulas/every argument/WALL_COMPARE/rows/[12]/6",
        ],
        "Where the stress jumps, a right plane wedge was called unsafe; see walls/test_compare.py.",
    ),
    **dict.fromkeys(
        ["example berm-and-footing.json/*/warnings", "example passive-toe.json/*/warnings/0/message"],
        "A warning rests on a check of the whole wall, and names a method that takes it; see walls/test_safety.py.",
    ),
    **dict.fromkeys(
        ["example seeping-slope.json/compare/json/methods/[12]/*", "wall rankine seepage/compare/methods/[12]/*"],
        "Coulomb and the trial wedge refused seepage; see walls/test_seepage.py.",
    ),
    "example seeping-slope.json/*/warnings": "Rankine's wall friction went unchecked; see walls/test_seepage.py.",
    "saved functions-addin.xlsx/WALL_COMPARE/rows/[01]/5": "A smooth wall's slip line is Rankine's; it was 0.002% out.",
    "slope refused/json": "With --json a refusal printed no JSON; see service/test_command.py.",
    # "wall coulomb passive/analyse/thrust/*": "Why the release was wrong, and the test that holds the right value.",
    **{
        f"wall wedge passive/{place}": "The passive seismic increment acts at H/3: walls/test_shared_steps.py."
        for place in ("*/moment", "*/height", "*/height_ratio", "analyse/profile/*/seismic", "analyse/profile/*/total")
    },
}
"""Where today's answer is meant to differ: the path that the failing test prints, with * for any text, and why."""

RELEASED = json.loads(RECORD.read_text(encoding="utf-8"))


def faults(name, observed, corrections):
    found = dict(differences(RELEASED[name], observed, name))
    listed = [pattern for pattern in corrections if fnmatchcase(name, pattern.partition("/")[0])]
    unlisted = [f"{path} {how}" for path, how in found.items() if not any(fnmatchcase(path, p) for p in listed)]
    idle = [f"{p} is listed, but nothing differs" for p in listed if not any(fnmatchcase(path, p) for path in found)]
    return unlisted + idle


@pytest.mark.parametrize("name", CASES)
def test_it_is_as_released(name):
    found = faults(name, CASES[name](), CORRECTIONS)
    assert not found, "\n".join(["Mend this or, if the release was wrong, list it in CORRECTIONS:", *found[:30]])


def test_no_code_has_left_the_source():
    """The cases provoke the common codes. This holds the names of the rest."""
    source = source_text()
    unspelt = {code for code in RELEASED["codes"] if f'"{code}"' not in source}
    with pytest.raises(EarthPressureError) as caught:
        analyse_wall({"height": 0})
    # This one is put together from the name of its problem.
    assert unspelt == {caught.value.code}


def test_every_recorded_case_is_run_and_every_correction_names_one():
    assert {*CASES, "codes"} == set(RELEASED)
    for pattern, reason in CORRECTIONS.items():
        assert reason
        assert any(fnmatchcase(name, pattern.partition("/")[0]) for name in CASES), pattern


@pytest.mark.parametrize(
    ("old", "new", "breaks"),
    [
        ({"a": 1}, {"a": 1 + 1e-9, "b": 2}, False),
        ({"a": 1}, {"a": 1.00001}, True),
        ({"a": 1}, {"a": float("nan")}, True),
        ({"a": 1}, {"a": True}, True),
        ({"a": None}, {"b": None}, True),
        ({"a": [1, 2]}, {"a": [1, 2, 3]}, True),
        ({"a": [0] * 30}, {"a": [0] * 31}, True),
        ({"methods": ["a", "b"]}, {"methods": ["a", "b", "c"]}, False),
        ({"methods": ["a", "b"]}, {"methods": ["c", "a", "b"]}, True),
        ({"warnings": [{"code": "a"}]}, {"warnings": [{"code": "b"}, {"code": "a"}]}, False),
        ({"warnings": [{"code": "a"}]}, {"warnings": [{"code": "b"}]}, True),
        ({"message": "One."}, {"message": "Two."}, False),
        ({"message": "One."}, {"message": None}, True),
    ],
)
def test_what_counts_as_a_break(old, new, breaks):
    assert any(differences(contract(old), contract(new))) == breaks


def test_a_correction_excuses_its_own_path_and_only_while_it_differs():
    name, listed = "defined names", {"defined names/thrust_*": "A reason."}
    corrected = RELEASED[name] | {"thrust_moment": 1}
    assert faults(name, corrected, {})
    assert not faults(name, corrected, listed)
    assert faults(name, corrected | {"height": 1}, listed)
    assert faults(name, RELEASED[name], listed)
