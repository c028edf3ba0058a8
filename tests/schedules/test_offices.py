"""Whole schedules in the habits of many offices. Each thrust is checked by adding up Rankine's pressure in slices."""

import math

import pytest

from earthpress import EarthPressureError
from earthpress_workbooks.schedule import analyse_schedule, read_schedule
from support.schedules import lines, with_sheets


def thrust(height, *layers, q=0, water=math.inf, theta=0, gamma_water=9.81, state="active"):
    """Horizontal. A layer is its thickness, gamma, phi and c, and one with no phi is taken by total stress."""
    total, top, stress, slope = 0, 0, q, math.cos(math.radians(theta))
    for thickness, gamma, phi, c in ((*layer, 0)[:4] for layer in layers):
        step, root = min(thickness, height - top) / 1000, math.sqrt(slope**2 - math.cos(math.radians(phi)) ** 2)
        k = {"active": slope**2 * (slope - root) / (slope + root), "at rest": 1 - root}.get(
            state, (1 + root) / (1 - root)
        )
        for depth in ((n + 0.5) * step for n in range(1000)):
            u = gamma_water * max(top + depth - water, 0) * bool(phi)
            cohesion = 2 * c * math.sqrt(k) * (1 if state == "passive" else -1)
            total += (max(k * (stress + gamma * depth - u) + cohesion, 0) + u) * step
        top, stress = top + 1000 * step, stress + gamma * 1000 * step
    return total


FILL, CLAY, SAND = (18, 32), (19, 24, 5), (20, 35)
TWO = thrust(6, (2.5, *FILL), (9, *CLAY), q=10)
LOW = thrust(4, (9, *SAND))
SOILS = "Soil,γ (kN/m3),φ' (deg),c' (kPa),cu (kPa)|Fill,18,32,0,-|Clay,19,24,5,60|Soft clay,17,22,0,12|Sand,20,35,0,0"
WALLS = "Wall,Height (m),Surcharge (kPa)|RW1,6,10|RW2,4,"
LAYERS = "Wall,Layer,Thickness (m),γ,φ,c|RW1,1,2.5,18,32,0|,2,3.5,19,24,5|RW2,1,4,20,35,0"
US = {"gamma_water": 62.4}

# Each is a file, its thrusts or the code that refuses a wall, the warnings that it must give, and any mapped headers.
OFFICES = {
    "layers on a second sheet": (with_sheets(Walls=WALLS, Layers=LAYERS), {"RW1": TWO, "RW2": LOW}),
    "the layers' sheet first": (with_sheets(Layers=LAYERS, Walls=WALLS), {"RW1": TWO, "RW2": LOW}),
    "layers under the walls": (lines(f"Depot walls|{WALLS}||Layers|{LAYERS}"), {"RW1": TWO, "RW2": LOW}),
    "a title and headings between the tables": (
        lines(f"{WALLS}||Ground||Details,,Values|{LAYERS}"),
        {"RW1": TWO, "RW2": LOW},
    ),
    "layers above the walls": (lines(f"{LAYERS}||{WALLS}", "xlsx"), {"RW1": TWO, "RW2": LOW}),
    "walls across, layers down": (
        with_sheets(Walls="Wall,RW1,RW2|Height (m),6,4|Surcharge (kPa),10,0", Layers=LAYERS),
        {"RW1": TWO, "RW2": LOW},
    ),
    "walls, layers and soils": (
        with_sheets(
            Walls="Wall,Case,H,q|RW1,Long term,6,10|RW1,Short term,6,10",
            Layers="Wall,Stratum,From (m),To (m)|RW1,Fill,0,2.5|RW1,Clay,2.5,12",
            Soils=SOILS,
        ),
        {"RW1 Long term": TWO, "RW1 Short term": thrust(6, (2.5, *FILL), (9, 19, 0, 60), q=10)},
    ),
    "boreholes by level": (
        with_sheets(
            Walls="Wall ref,Top of wall (mOD),Formation (mOD),Surcharge (kPa),Slope,Borehole|RW1,24,18,10,level,BH1"
            "|RW2,20,16,,0,BH2",
            Logs="Borehole,Stratum,Top (mOD),Base (mOD),γ,φ',c'|BH1,Topsoil,25,24.6,16,25,0|,Fill,24.6,21.5,18,32,0"
            "|,Clay,21.5,10,19,24,5|BH2,Sand,20,5,20,35,0|BH3,Peat,20,5,11,15,0",
        ),
        {"RW1": TWO, "RW2": LOW},
    ),
    "one wall in two boreholes": (
        with_sheets(Walls="Wall,H,BH|A,4,1|A,4,2|B,4,3", Logs="BH,Thickness,γ,φ|1,9,20,35|2,9,18,32"),
        {"A 1": LOW, "A 2": thrust(4, (9, *FILL)), "B": "missing_key"},
    ),
    "layers by chainage": (
        with_sheets(
            Geometry="Chainage,Height,q|0+000,6,10|0+020,4,0",
            Ground="Chainage,Thickness,γ,φ,c|0+000,2.5,18,32,|,5,19,24,5|0+020,8,20,35,",
        ),
        {"0+000": TWO, "0+020": LOW},
    ),
    "cases that only the layers have": (
        with_sheets(Walls="Wall,H|A,4", Layers="Wall,Case,Thickness,γ,φ|A,peak,4,20,35|A,residual,4,20,15"),
        {"A": "conflicting_rows"},
    ),
    "layers of a misspelt wall": (
        with_sheets(Walls="Wall,H|RW2,4", Layers="Wall,Thickness,γ,φ|RW-2,1,18,20|RW2,4,20,35"),
        {"RW2": LOW},
        {"unused_number"},
    ),
    "a stratum above the wall": (
        lines("Wall,TOW RL,BOW RL,q,Top RL,γ,φ,c|RW1,24,18,10,24.8,18,32,0|,,,,21.5,19,24,5"),
        {"RW1": TWO},
        {"soil_above_wall"},
    ),
    "bases above the wall": (
        lines("Wall,TOW RL,BOW RL,q,Base RL,γ,φ,c|RW1,24,18,10,24.3,16,20,0|,,,,21.5,18,32,0|,,,,9,19,24,5"),
        {"RW1": TWO},
        {"soil_above_wall"},
    ),
    "depths of tops": (lines("Wall,H,q,Depth (m),γ,φ,c|RW1,6,10,0,18,32,0|,,,2.5,19,24,5"), {"RW1": TWO}),
    "depths of bases": (lines("Wall,H,q,Depth (m),γ,φ,c|RW1,6,10,2.5,18,32,0|,,,15,19,24,5"), {"RW1": TWO}),
    "one depth": (lines("Wall,H,Depth (m),γ,φ|A,4,4 m,20,35"), {"A": LOW}),
    "one depth of something else": (lines("Wall,H,Depth (m),γ,φ|A,4,1,20,35"), {"A": LOW}, {"unused_number"}),
    "depths that may be thicknesses": (
        lines("Wall,H,Depth,γ,φ|A,6,2.5,18,32|,,3.5,19,24|B,6,2,18,32|,,4,19,24|,,10,20,35"),
        {"A": "ambiguous_depth", "B": "ambiguous_depth"},
    ),
    "drainage for each layer": (
        with_sheets(Walls="Wall,H,q,Soil,Thickness,Drainage|RW1,6,10,Fill,2.5,U|,,,Clay,3.5,D", Soils=SOILS),
        {"RW1": TWO},
    ),
    "a row for each condition": (
        with_sheets(Walls="Wall,H,Soil,Condition|A,5,Soft clay,Drained|A,5,Soft clay,Undrained", Soils=SOILS),
        {"A Drained": thrust(5, (9, 17, 22)), "A Undrained": thrust(5, (9, 17, 0, 12))},
    ),
    "two strengths and no word": (
        with_sheets(Walls="Wall,H,State,Soil|A,6,,Clay|B,6,,Soft clay|C,2,passive,Clay|D,4,,Sand", Soils=SOILS),
        {
            "A": thrust(6, (9, *CLAY)),
            "B": thrust(6, (9, 17, 0, 12)),
            "C": thrust(2, (9, *CLAY), state="passive"),
            "D": LOW,
        },
        {"two_strengths"},
    ),
    "two strengths in the wall's own row": (
        lines("Wall,H,γ,φ,cu,Notes|A,6,17,22,12,drained backfill|B (short term),6,17,22,12"),
        {"A": "conflict", "B (short term)": thrust(6, (9, 17, 0, 12))},
    ),
    "slopes of the ground": (
        lines("Wall,Height,Slope,γ,φ|A,4,1V:3H,20,35|B,4,15,20,35|C,4,1:3,20,35|D,4,10%,20,35"),
        {
            "A": thrust(4, (9, *SAND), theta=math.degrees(math.atan(1 / 3))),
            "B": thrust(4, (9, *SAND), theta=15),
            "C": "not_a_number",
            "D": thrust(4, (9, *SAND), theta=math.degrees(math.atan(0.1))),
        },
        {"rankine_wall_friction"},
    ),
    "a slope that may be a ratio": (
        lines("Wall,Height,Slope,γ,φ|A,4,2,20,35"),
        {"A": thrust(4, (9, *SAND), theta=2)},
        {"doubtful_unit"},
    ),
    "a slope beside the ground's": (
        lines("Wall,Height,Slope,Backfill slope,γ,φ|A,4,85,0,20,35"),
        {"A": LOW},
        {"unused_number"},
    ),
    "a highway department": (
        lines(
            "RETAINING WALL SCHEDULE|Project No. 0412-07,,Sheet 3 of 9||Wall No.,Sta.,Max. Design Height (ft),"
            "LL Surcharge (psf),Moist Unit Wt. (pcf),Friction Angle (deg)|RW-1,10+00,12,0,120,34|,10+50,16,250,120,34"
        ),
        {"RW-1 10+00": thrust(12, (99, 120, 34)), "RW-1 10+50": thrust(16, (99, 120, 34), q=250)},
    ),
    "elevations in feet": (
        lines(
            "Wall ID,T.O.W. Elev. (ft),B.O.W. Elev. (ft),GWT Elev. (ft),Top Elev. (ft),Bottom Elev. (ft),γ (pcf),φ'"
            "|W1,112,100,104,112,106,120,30|,,,,106,80,125,34"
        ),
        {"W1": thrust(12, (6, 120, 30), (99, 125, 34), water=8, **US)},
    ),
    "Hong Kong": (
        lines(
            "Wall,Top of wall (mPD),Base of wall (mPD),Design GWL (mPD),Soil type,γt,c' (kPa),φ'cv (deg)"
            "|RW1,+35.5,+29.5,+31.5,CDG,19,5,35"
        ),
        {"RW1": thrust(6, (9, 19, 35, 5), water=4)},
    ),
    "tonnes": (
        lines("Loads in t/m2|Sl. No.,Wall Mark,Ht. (m),Density of soil (t/m3),φ,Surcharge,SBC (t/m2)|1,A,5,2,30,1,15"),
        {"A": thrust(5, (9, 19.6133, 30), q=9.80665)},
        {"unused_number"},
    ),
    "units in the headings": (
        lines(",Sizes (ft),Pressures (ksf),,Soil|Wall,Height,Surcharge,c,γ (pcf),φ|A,12,0.25,0.05,120,30"),
        {"A": thrust(12, (99, 120, 30, 50), q=250)},
    ),
    "a heading's unit over other columns": (
        lines(",,Stem (mm)|Wall,Height,Width,Thickness 1,γ1,φ1|A,4,300,4,20,35"),
        {"A": LOW},
        {"unused_number"},
    ),
    "depths in the title's unit": (
        lines("All dimensions in cm|Wall,H,q,From,To,γ,φ,c|RW1,600,10,0,250,18,32,0|,,,250,900,19,24,5"),
        {"RW1": TWO},
    ),
    "units after the values": (
        lines("Parameter,Value,Unit|Wall,A|Height,4000,mm|Unit weight,20,kN/m3|Phi,35,deg|Surcharge,0.01,MPa"),
        {"A": thrust(4, (9, *SAND), q=10)},
    ),
    "a unit in a column of its own": (
        lines("Wall,Height,Surcharge,UoM,γ,φ|A,4,1,t/m2,20,35"),
        {"A": thrust(4, (9, *SAND), q=1)},
        {"doubtful_unit"},
    ),
    "the founding soil first": (
        lines("Wall,H,Soil,Thickness,γ,φ|A,4,Foundation,3,20,35|,,Backfill,4,20,35"),
        {"A": LOW},
        {"doubtful_order"},
    ),
    "a wall by level in a borehole by depth": (
        with_sheets(Walls="Wall,TOW RL,Formation,Borehole|A,20,16,BH1", Logs="Borehole,From,To,γ,φ|BH1,0,9,20,35"),
        {"A": LOW},
        {"level_or_depth"},
    ),
    "Germany, mapped": (
        "Wand;Höhe [m];Erddruck;Grundwasser [m];Bohrung|W1;4,0;Ruhedruck;trocken;B1|W2;4,0;aktiv;1,5;B1"
        "||Bohrung;Unterkante [m];Wichte [kN/m³];φ' [°]|B1;9,5;20,0;35,0".replace("|", "\r\n").encode(),
        {"W1": thrust(4, (9, *SAND), state="at rest"), "W2": thrust(4, (9, *SAND), water=1.5)},
        set(),
        {"Wand": "wall", "Höhe": "height", "Erddruck": "state", "Grundwasser": "water_depth", "Bohrung": "borehole"}
        | {
            "Unterkante": "bottom_depth",
            "Wichte": "gamma",
            "Ruhedruck": "at_rest",
            "aktiv": "active",
            "trocken": "dry",
        },
    ),
}


@pytest.mark.parametrize("name", OFFICES)
def test_an_office(name):
    check(*OFFICES[name])


def check(data, expected, warnings=frozenset(), headers=None):
    items = list(analyse_schedule(read_schedule(data, headers=headers)))
    found = {item["wall"]: item.get("code") or item["thrust"]["horizontal"] for item in items}
    assert found == {name: it if isinstance(it, str) else pytest.approx(it, rel=1e-5) for name, it in expected.items()}
    assert {each["code"] for item in items for each in item.get("warnings", ())} == warnings


def test_loads_by_wall_on_a_second_sheet():
    loads = "Wall,Line load (kN/m),Offset (m)|B,40,2|B,25,4"
    first, second = read_schedule(with_sheets(Walls="Wall,H,γ,φ|A,4,20,35|B,4,20,35", Loads=loads)).entries
    assert (first.given.get("loads"), first.warnings, second.warnings) == (None, [], [])
    assert second.given["loads"] == [{"type": "line", "force": 40, "x": 2}, {"type": "line", "force": 25, "x": 4}]


def test_faults_in_a_second_table_name_its_sheet():
    first, _ = analyse_schedule(read_schedule(with_sheets(Walls=WALLS, Layers=LAYERS.replace("24", "94"))))
    assert first["problems"][0]["where"] == "Cell E3 of sheet 'Layers' (row 3, phi)"
    with pytest.raises(EarthPressureError, match="'Layers' and sheet 'Old'"):
        read_schedule(with_sheets(Walls=WALLS, Layers=LAYERS, Old=LAYERS))
