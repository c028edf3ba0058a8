"""Each line of a wall's working. Where a text has two signs, as in `∓`, the upper one is active."""

from __future__ import annotations

import functools
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Literal, NamedTuple

from earthpress.methods.coulomb import ACTIVE, PASSIVE
from earthpress.report.forms import Form, Operand
from earthpress.units import Kind
from earthpress.wall.coulomb import cited
from earthpress.wall.rankine import SOURCE as RANKINE

Theory = Literal["rankine", "at_rest", "coulomb", "numerical"]

SYMBOLS = (
    "z is the depth below the top of the wall, and zw that of the water. The diagram is cut into pieces of length Δz, "
    "where 1 marks the top and 2 the bottom. σv is the vertical stress, u the pore pressure, p the soil's horizontal "
    "pressure and w the water's. P and U are their forces, V is a downward force and M a moment about the base. "
    "In an undrained layer, c is su and σv′ is σv. More decimals are carried than are shown."
)

_FORCE: Kind = "force/length"
_MOMENT: Kind = "moment/length"


def _operands(unit: Kind, signed: bool = False, **symbols: str) -> dict[str, Operand]:
    return {name: Operand(symbol, unit, signed) for name, symbol in symbols.items()}


OPERANDS = {
    **_operands("", layer="", load="", cover="λ", ocr="OCR", k_given="k0", kq="Kq", kc="Kc", ratio="R", a="A", b="B"),
    **_operands("", kh="kh", kh_soil="kh′", height_ratio="(height ratio)", m="m"),
    **_operands("", True, kv="kv", leaning="i", net_share="", ratio1="R", ratio2="R", k1="K1", k2="K2"),
    **_operands("deg", True, tilt1="ψ", tilt2="ψ"),
    **_operands("stress", True, net="p2 of the net", carried1="σ1", carried2="σ2"),
    **_operands("deg", phi="φ", psi="ψ", beta="β", near="β1", far="β2"),
    **_operands("deg", True, theta="θ", batter="ω", delta="δ", alpha="α"),
    **_operands("length", h="H", z1="z1", z2="z2", dz="Δz", level="zc", x="x", width="b", free="d"),
    **_operands("length", True, height="y", zw="zw"),
    **_operands("unit weight", gamma="γ", gamma_sat="γsat", gamma_w="γw", fluid="Minimum fluid"),
    **_operands("stress", q="q", c="c", adhesion="ca", minimum="Minimum", u_base="u", pressure="qs"),
    **_operands("stress", sigma1="σv1", sigma2="σv2", e1="σv′1", e2="σv′2", u1="u1", u2="u2", r1="r1", r2="r2"),
    **_operands("stress", w1="w1", w2="w2"),
    **_operands("stress", True, p1="p1", p2="p2", s1="p1*", s2="p2*"),
    **_operands(_FORCE, water_force="U", water="Pw", weight="W", line="Q", load_force="P", resultant="Resultant"),
    **_operands(_FORCE, soil_weight="Ws"),
    **_operands(_FORCE, True, whole="Pe", whole_down="Ve"),
    **_operands(_FORCE, True, force="P", down="V", curve="Curve", soil="Ps", soil_down="Vs", water_down="Vw"),
    **_operands(
        _FORCE, True, loads="Pq", loads_down="Vq", shaken="Pe", shaken_down="Ve", extra="Change in loads and water"
    ),
    **_operands(
        _FORCE,
        True,
        seismic="ΔP",
        seismic_down="ΔV",
        extra_down="Change in loads and water",
        horizontal="Ph",
        vertical="Pv",
    ),
    **_operands(_MOMENT, water_turn="Mu", water_moment="Mw", load_turn="M"),
    **_operands(_MOMENT, True, turn="M", curve_turn="Curve", soil_moment="Ms", loads_moment="Mq", moment="M"),
    **_operands(_MOMENT, True, seismic_moment="ΔM"),
    **_operands("force", point="Q"),
}


def form(name: str, title: str, text: str | Mapping[str, str] = "", **more: Any) -> Form:
    return Form(name, title, text, OPERANDS, **more)


def heading(title: str, when: str = "True") -> Form:
    return form("", title, when=when)


def for_state(line: Form, passive: bool, operands: Mapping[str, Operand]) -> Form:
    """The line with one of each pair of signs."""
    signs = str.maketrans("∓±", "+−" if passive else "−+")

    def signed(text: str) -> str:
        return re.sub(r"(^|(?<=\())\+", "", re.sub("^ − ", "−", text.translate(signs)))

    texts = {"True": line.text} if isinstance(line.text, str) else line.text
    return replace(
        line, text={when: signed(text) for when, text in texts.items()} if line.text else "", operands=operands
    )


class Forms(NamedTuple):
    """The lines of one diagram, for each layer and for each piece."""

    layer: tuple[Form, ...]
    first_piece: tuple[Form, ...]
    piece: tuple[Form, ...]


@functools.cache
def forms_for(theory: Theory, state: str, length: str, seismic: bool, floored: bool, dragged: bool) -> Forms:
    """`length` is the label of that unit. With `floored`, something may take the place of the soil's own pressure."""
    passive = state == "passive"
    symbol = "K0" if theory == "at_rest" else ("Kp" if passive else "Ka") + "e" * seismic
    operands = OPERANDS | _operands("", k=symbol, kq="Kq" + "e" * seismic)

    def finished(line: Form, when: str) -> Form:
        return replace(for_state(line, passive, operands), when=f"({when}) and ({line.when}){' and shaking' * seismic}")

    layer = _coulomb(symbol, passive, seismic) if theory == "coulomb" else []
    layer += _rankine(symbol) if theory == "rankine" else _at_rest(symbol) if theory == "at_rest" else []
    piece = _piece(theory, state == "active", length, seismic, floored)
    if dragged:
        piece = [each for line in piece for each in _with_seepage(line, passive, seismic)]
    title, *rest = (finished(line, "dz") for line in piece)
    return Forms(
        tuple(finished(line, "bottom > top") for line in layer),
        (title, *rest) if seismic else (title, _TOP_STRESS, *rest),
        (title, *rest),
    )


# Coefficients

_LEVEL = "(1 ∓ sin {phi}) / (1 ± sin {phi})"
LAYER = "Layer {layer}, "


def _rankine(symbol: str) -> list[Form]:
    root = "√(cos²{theta} − cos²{phi})"
    texts = {"theta": f"cos {{theta}} × (cos {{theta}} ∓ {root}) / (cos {{theta}} ± {root})", "True": _LEVEL}
    return [
        form("k", LAYER + symbol, texts, when="not theta or not (c or seeping)", source=RANKINE),
        form("kc", LAYER + "Kc", "2 × √{k}", when="c and not theta", source="Bell (1915)"),
    ]


def _at_rest(symbol: str) -> list[Form]:
    slope = "[theta? × (1 + sin {theta})]"
    jaky = "[theta or ocr > 1?(]1 − sin {phi}[theta or ocr > 1?)][ocr > 1? × {ocr}^(sin {phi})]"
    texts = {"k_given": "{k_given}" + slope, "True": jaky + slope}
    return [form("k", LAYER + symbol, texts, source="Jaky (1944); EN 1997-1")]


def angle(function: str, first: str, **terms: str) -> str:
    """A function of a sum, which leaves out the terms that are zero. A term is given as its sign, by its name."""
    rest = "".join(f"[{name}? {sign} {{{name}}}]" for name, sign in terms.items())
    return f"{function}[{' or '.join(terms)}?({{{first}}}{rest})|{' ' * (function != 'cos²')}{{{first}}}]"


_LEAN = angle("cos", "delta", batter="±")
_APEX = angle("cos", "theta", batter="−")


def _coulomb(symbol: str, passive: bool, seismic: bool) -> list[Form]:
    tilt = {"psi": "+"} if seismic else {}
    against = {"psi": "−"} if seismic else {}
    plain = f"not (delta or theta or batter{' or psi' * seismic})"
    lean = angle("cos", "delta", batter="±", **tilt)
    ratio = f"{angle('sin', 'phi', delta='+')} × {angle('sin', 'phi', theta='∓', **against)} / "
    ratio += f"[theta or batter?({lean} × {_APEX})|{lean}]"
    below = "[psi?cos {psi} × ]" * seismic + "[batter?cos²{batter} × ]" + lean + " × (1 ± √{ratio})²"
    weight = {plain: _LEVEL, "True": f"{angle('cos²', 'phi', batter='∓', **against)} / ({below})"}
    source = cited(PASSIVE if passive else ACTIVE, seismic)[1]
    lines = [
        form("ratio", LAYER + "R", ratio, when=f"not ({plain})", source=source),
        form("k", LAYER + symbol, weight, source=source),
    ]
    undrained = form("psi", LAYER + "ψ", _tilt("drained and heavier"), when="heavier and not drained")
    return [undrained, *lines] if seismic else lines + _cohesion()


def _cohesion() -> list[Form]:
    """The least of `methods.coulomb.cohesion_coefficient`, multiplied out. Derived."""
    rough = angle("sin", "phi", delta="+", theta="∓", batter="±")
    smooth = f"2 × cos {{phi}}[delta? × cos {{delta}}][theta or batter? × {_APEX}] / "
    smooth += f"[batter?((1 ± {rough}) × cos {{batter}})|(1 ± {rough})]"
    sticky = "(2 × √({a} × ({a} + {b}[delta? × cos {delta}])) ∓ 2 × {a} × sin {alpha} ∓ {b} × "
    sticky += angle("sin", "phi", theta="∓", batter="±")
    sticky += ")[delta? × cos {delta}] / [batter?(cos²{alpha} × cos {batter})|cos²{alpha}]"
    clay = "not (phi or theta or batter)"
    texts = {"not adhesion": smooth, clay: "2 × √(1 + {adhesion} / {c})", "True": sticky}
    when, source = f"adhesion and not ({clay})", "Coulomb's wedge with no weight, at its least resistance"
    words = "the least resistance of a weightless wedge, over all planes"
    return [
        form("alpha", LAYER + "α", "{phi} + {delta}[theta? ∓ {theta}][batter? ± {batter}]", when=when),
        form("a", LAYER + "A", f"cos {{phi}}[theta or batter? × {_APEX}]", when=when),
        form("b", LAYER + "B", "({adhesion} / {c}) × cos {alpha}", when=when),
        form("kc", LAYER + "Kc", texts, when="c", source=source, words=words, general=False),
    ]


COVER = form(
    "cover",
    "Depth of soil over the back, for each unit of z: λ",
    "1 + tan {theta} × tan {batter}",
    when="theta and batter",
)
_SKEW = "[theta and batter? × {cover}]"
_LIGHTER = "[kv? × (1 − {kv})]"


def _tilt(with_water: str) -> dict[str, str]:
    text = "atan[kv?({KH} / (1 − {kv}))| {KH}]"
    return {with_water: text.replace("KH", "kh_soil"), "True": text.replace("KH", "kh")}


TILT = (
    form(
        "kh_soil",
        "Pore water shakes with drained soil, so kh′",
        "{kh} × {weight} / ({weight} − ½ × {gamma_w} × ({h} − {zw})²" + _SKEW + ")",
        when="heavier",
    ),
    form("psi", "Tilt of gravity, ψ", _tilt("heavier"), when="shaking"),
)

TILT_UNDER_WATER = (
    form(
        "soil_weight",
        "Free water does not shake with the soil, so Ws",
        "{weight} − {gamma_w} × {free} × {h}",
        when="heavier",
    ),
    form(
        "kh_soil",
        "Pore water shakes with drained soil, so kh′",
        "{kh} × {soil_weight} / ({soil_weight} − ½ × {gamma_w} × {h}²" + _SKEW + ")",
        when="heavier",
    ),
    TILT[-1],
)


# Pieces


_RESOLVED, _SPREAD = f"[delta or batter? × {_LEAN}]", "[theta and batter? / {cover}]"
_STICKING = (
    f"[c? ∓ {{kc}} × {{c}}[batter? × {_LEAN} / cos {{delta}}]][adhesion and batter? ∓ {{adhesion}} × tan {{batter}}]"
)


def _pressure(theory: Theory, seismic: bool) -> dict[str, str]:
    """The soil's horizontal pressure at the end of a piece that `#` stands for."""
    if theory == "at_rest":
        return {"True": "{k} × {e#}" + _SKEW}
    if theory == "rankine":
        mohr = "(2 × S × cos²{theta} / cos²{phi} − S + 2 × C × tan {phi} ∓ 2 × {r#} / cos {phi})" + _SKEW
        mohr += " × cos²{theta}"
        seeping = mohr.replace("S", "{sigma#}").replace("C", "[u#?({c} − {u#} × tan {phi})|{c}]") + "[u#? − {u#}]"
        return {
            "not theta": "{k} × {e#}[c? ∓ {kc} × {c}]",
            "seeping": seeping,
            "c": mohr.replace("S", "{e#}").replace("C", "{c}"),
            "True": "{k} × {e#}" + _SKEW + " × cos {theta}",
        }
    resolved = _LIGHTER * seismic + _RESOLVED
    weight = "{k} × {e#}" + resolved + _SPREAD
    if theory == "numerical":
        weight = f"[q?({{k}} × ({{e#}} − {{q}}){_SPREAD} + {{kq}} × {{q}}){resolved}|{weight}]"
    return {"True": weight + _STICKING}


def _with_seepage(line: Form, passive: bool, seismic: bool) -> list[Form]:
    """A line of Coulomb's diagram. Under seepage, a pressure takes Mononobe-Okabe's K for the tilt at its depth."""
    if line.name not in ("p1", "p2"):
        return [line]
    end, wet = int(line.name[1]), "u# and phi and known"
    when, load = f"({line.when}) and {wet}", "{carried#}" if seismic else "{e#}"
    toward = "({kh} × {sigma#} ± {u#} × tan {theta})" if seismic else "±{u#} × tan {theta}"
    lighter = "{e#}[kv? − {kv} × ({sigma#} − {u#} / cos²{theta})]"
    lines = [_at(end, "carried#", "Downward load, σ#", {"True": lighter}, when)] * seismic
    lines.append(_at(end, "tilt#", "Tilt with seepage, ψ", {"True": f"atan({toward} / {load})"}, when))
    for each, title in zip(_coulomb("K", passive, True)[1:], ("R", "K#"), strict=True):
        text = each.text if isinstance(each.text, str) else each.text["True"]
        text = text.replace("psi", "tilt#").replace("{ratio}", "{ratio#}")
        lines.append(_at(end, f"{each.name}#", title, {"True": text}, when, source=each.source))
    texts = {wet: f"{{k#}} × {load}{_RESOLVED}{_SPREAD}{_STICKING}"} | _pressure("coulomb", seismic)
    return [*lines, _at(end, "p#", "p#", texts, line.when, words=line.words)]


@functools.cache
def added_coefficients(passive: bool, seismic: bool) -> Form:
    """The pressure at the base by the slip line's three coefficients, to set beside that of its net."""
    operands = OPERANDS | _operands("", k=("Kp" if passive else "Ka") + "e" * seismic, kq="Kq" + "e" * seismic)
    title = "Check on the net, which takes all three together: at the base, p#"
    return for_state(_at(2, "p#", title, _pressure("numerical", seismic), "True"), passive, operands)


NET_OVER_ADDED = form("net_share", "The net over that sum", "{net} / {p2}", when="p2 > 0.05 and net > 0")

_MOHR_RADIUS = {
    "seeping": "√(({c} + ({sigma#} × cos²{theta}[u#? − {u#}]) × tan {phi})² − ({sigma#} × sin {theta} × cos {theta})²)",
    "True": "√(({c} + {e#} × cos²{theta} × tan {phi})² − ({e#} × sin {theta} × cos {theta})²)",
}
_EFFECTIVE = {"seeping": "{sigma#}[u#? − {u#}]", "True": "{sigma#}[u#? − {u#}" + _SKEW + "]"}
_PORE = {
    "seeping": "{gamma_w} × ({z#} − {zw})" + _SKEW + " × cos²{theta}",
    "True": "{gamma_w} × ({z#} − {zw})",
}
_IN_CRACK = "{gamma_w} × ({z#} − {level})"


def _at(end: int, name: str, title: str, texts: Mapping[str, str], when: str, **more: Any) -> Form:
    def here(text: str) -> str:
        return text.replace("#", str(end))

    return form(
        here(name), here(title), {here(key): here(text) for key, text in texts.items()}, when=here(when), **more
    )


def _area(name: str) -> str:
    return f"½ × [abs({name}1) > 1e-6?({{{name}1}} + {{{name}2}})|{{{name}2}}] × {{dz}}"


def _moment(force: str, name: str) -> str:
    ends = f"[abs({name}1) > 1e-6?(2 × {{{name}1}} + {{{name}2}})|{{{name}2}}]"
    return f"[z2 < h?{{{force}}} × ({{h}} − {{z2}}) + ]{ends} × {{dz}}² / 6"


def _downward(theory: Theory, force: str) -> dict[str, str]:
    if theory in ("rankine", "at_rest"):
        text = "[theta? + FORCE × tan {theta}][batter? + ½ × ({e1} + {e2}) × {dz} × tan {batter}]"
        seeping = {"seeping and u2": text.replace("FORCE", f"({force} + {_area('u')})")}
        return (seeping if theory == "rankine" else {}) | {"True": text.replace("FORCE", force)}
    held = f"[adhesion and batter?({force} ± {{adhesion}} × {{dz}} × tan {{batter}})|{force}]"
    scaled = {"leaning": f"{force} × {{leaning}}"} if theory == "numerical" else {}
    return scaled | {"True": f" ± {held} × {angle('tan', 'delta', batter='±')}[adhesion? ± {{adhesion}} × {{dz}}]"}


def _piece(theory: Theory, cracks: bool, length: str, seismic: bool, floored: bool) -> list[Form]:
    title = f"Layer {{layer}}, z = {{z1}} to {{z2}} {length}[wet?, below the water table]"
    title += "[cut?. The soil cracks, and gives no pressure]" * cracks
    title += "[abs(curve) > 0.005?. Curve is the excess over a trapezium]"
    # With the earthquake, stresses are worked out only at depths that the static diagram does not have.
    fresh = "known and z2 < bottom and z2 != zw" if seismic else "known"
    redrained = "known and z1 > zw and drained != drained_above"

    def soil(end: int, when: str) -> list[Form]:
        words, mohr = "from the method's diagram", f"({when}) and known and theta and (c or seeping)"
        radius = [_at(end, "r#", "r#", _MOHR_RADIUS, mohr, source=RANKINE)] if theory == "rankine" else []
        return [*radius, _at(end, "p#", "p#", _pressure(theory, seismic), when, words=words)]

    lines = [heading(title)]
    if not seismic:
        lines += [_at(1, "u#", "u#", _PORE, f"{redrained} and u1"), _at(1, "e#", "σv′#", _EFFECTIVE, redrained)]
    lines += soil(1, "layer != layer_above and (sigma1 or c)" + " and (known or p1)" * (theory == "numerical"))
    if cracks:
        slope = "{k} × G" + (_LIGHTER * seismic + _RESOLVED) * (theory != "rankine")
        zero = {when: "[z1?{z1} ]− {p1} / (" + slope.replace("G", weight) + ")" for when, weight in _NET.items()}
        ends = "known and tension and abs(p2) < 1e-6"
        lines.append(form("z2", "Tension ends at z2", zero, when=ends, words="the depth where p = 0", general=False))
    vertical = "[sigma1?{sigma1} + ][wet?{gamma_sat}|{gamma}] × {dz}" + _SKEW
    lines += [
        form("sigma2", "σv2[not u2? = σv′2]", vertical, when=fresh),
        _at(2, "u#", "u#", _PORE, "u2" if not seismic else f"{fresh} and u2"),
        _at(2, "e#", "σv′#", _EFFECTIVE, f"{fresh} and u2"),
        *soil(2, "True"),
    ]
    if floored:
        least = {"True": "[minimum? + {minimum}][fluid? + {fluid} × {z#}][w#? − {w#}]"}
        lines += [_at(end, "s#", "p#* in its place", least, "floored") for end in (1, 2)]
    return lines + _forces(theory, cracks, seismic, floored)


_NET = {"u2": "({gamma_sat} − {gamma_w})", "True": "{gamma}"}


def _forces(theory: Theory, cracks: bool, seismic: bool, floored: bool) -> list[Form]:
    names = {"floored": "s", "True": "p"} if floored else {"True": "p"}
    areas = {when: _area(name) + "[abs(curve) > 0.005? + {curve}]" for when, name in names.items()}
    turns = {when: _moment("force", name) + "[abs(curve_turn) > 0.005? + {curve_turn}]" for when, name in names.items()}
    downs = _downward(theory, "{force}")
    if floored:
        # A minimum pressure is horizontal, so the soil's own pressure gives the downward force.
        downs = {f"floored and {when}": text for when, text in _downward(theory, _area("p")).items()} | downs
    force = form("force", "P", areas, when="not cut")
    down = form("down", "V", downs, when="abs(down) > 1e-6", words="the downward part of the method's diagram")
    if seismic:
        return [force, down]
    lines = [force, form("turn", "M", turns, when="not cut"), down]
    if cracks:
        title = "Water in the crack stands at zc = {level}, so w#"
        lines += [
            _at(1, "w#", "w#", {"True": _IN_CRACK}, "flooded and w1"),
            _at(2, "w#", title, {"True": _IN_CRACK}, "flooded"),
        ]
    apart = "w2 and not triangle"
    return [
        *lines,
        form("water_force", "U", _area("w"), when=apart),
        form("water_turn", "Mu", _moment("water_force", "w"), when=apart),
    ]


_TOP_STRESS = form("sigma1", "σv1 = σv′1", "{q}", when="q and known")

# Water, loads and the earthquake

WATER_TRIANGLE = (
    form("water", "Water, Pw", "½ × {u_base} × ({h} − {zw})", when="triangle and water"),
    form("water_moment", "Water, Mw", "{water} × ({h} − {zw}) / 3", when="triangle and water"),
)
WATER_DOWN = form("water_down", "Water, Vw", "{water} × tan {batter}", when="water and batter")

_LOAD, _TERZAGHI = "Load {load}, ", "Terzaghi (1954), integrated over the wall's height"
_DISTANCE = (
    form("m", _LOAD + "m", "max({x} / {h}, 0.4)", source=_TERZAGHI),
    form("beta", _LOAD + "β", "atan(1 / {m})"),
)
_FAR, _IN_RADIANS = "m > 0.4 + 1e-12", "{beta} × π / 180°"


def _load(force: str | Mapping[str, str], moment: str | Mapping[str, str]) -> tuple[Form, ...]:
    return (
        form("load_force", _LOAD + "P", force, source=_TERZAGHI),
        form("load_turn", _LOAD + "M", moment),
    )


def _by_distance(far: str, near: str, text: str) -> dict[str, str]:
    return {_FAR: f"{far} × {text}", "True": f"({near} / {{m}}²) × {text}"}


LOADS = {
    "line": (
        *_DISTANCE,
        *_load(
            _by_distance("0.64", "0.1", "{line} / (1 + {m}²)"),
            _by_distance("0.64", "0.1", f"{{line}} × {{h}} × (1 − {{m}} × {_IN_RADIANS})"),
        ),
    ),
    "point": (
        *_DISTANCE,
        *_load(
            _by_distance(
                "1.77", "0.28", f"{{point}} × ({_IN_RADIANS} / {{m}} + (1 − {{m}}²) / (1 + {{m}}²)²) / (8 × {{h}})"
            ),
            _by_distance("1.77", "0.28", f"{{point}} × ({_IN_RADIANS} / {{m}} − 1 / (1 + {{m}}²)) / 8"),
        ),
    ),
    "strip": (
        form("near", _LOAD + "β1", "atan({x} / {h})"),
        form("far", _LOAD + "β2", "atan(({x} + {width}) / {h})"),
        *_load(
            "{pressure} × {h} × ({far} − {near}) / 90°",
            "{pressure} × ({h}² × ({far} − {near}) − ({x} + {width})² × (90° − {far}) + {x}² × (90° − {near})) / 180°"
            " + {pressure} × {h} × {width} / π",
        ),
    ),
}
OTHER_LOAD = tuple(replace(line, words="the integral of its pressure") for line in _load("", ""))
CARRIED_LOADS = tuple(
    form(name, f"Loads, {OPERANDS[name].symbol}", when=name, words="what the loads add to the method's diagram")
    for name in ("loads", "loads_moment", "loads_down")
)

INCREMENT = (
    form("seismic", "Increment, ΔP", "{shaken} − {soil}[abs(extra) > 0.005? + {extra}]", when="shaking"),
    form("seismic_moment", "Increment, ΔM", "{seismic} × {height_ratio} × {h}", when="shaking"),
    form(
        "seismic_down",
        "Increment, ΔV",
        "{shaken_down} − {soil_down}[abs(extra_down) > 0.005? + {extra_down}]",
        when="abs(seismic_down) > 1e-6",
    ),
)
WHOLE_INCREMENT = (
    form("whole", "Soil, water and loads, Pe", words="the method's horizontal thrust in the earthquake"),
    form("seismic", "Increment, ΔP", "{whole} − {soil}[water? − {water}][loads? − {loads}]"),
    INCREMENT[1],
    form("whole_down", "Soil, water and loads, Ve", words="its downward thrust", when="abs(seismic_down) > 1e-6"),
    form(
        "seismic_down",
        "Increment, ΔV",
        "{whole_down} − {soil_down}[water_down? − {water_down}][loads_down? − {loads_down}]",
        when="abs(seismic_down) > 1e-6",
    ),
)
"""For an earthquake whose diagram is not set out."""

RESULTANT = (
    form("height", "Height above the base, y", "{moment} / {horizontal}", when="abs(horizontal) > 1e-9"),
    form("resultant", "Resultant", "√({horizontal}² + {vertical}²)", when="abs(vertical) > 1e-6"),
)
