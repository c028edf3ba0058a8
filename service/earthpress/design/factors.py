"""Every factor that a code can have. A user gives one in place of the code's own, as a national annex does."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from earthpress.inputs.model import Number, Part
from earthpress.keys import Key

OnAction = Annotated[Number, Field(gt=0, le=10)] | None
OnLoad = Annotated[Number, Field(ge=0, le=10)] | None
OnStrength = Annotated[Number, Field(ge=1, le=10)] | None
OnResistance = Annotated[Number, Field(ge=0.1, le=10)] | None
OfWidth = Annotated[Number, Field(gt=0, le=0.5)] | None


def _key(label: str, help: str, symbol: str = "") -> Key:
    return Key(label, help, symbol=symbol, blank="the code's value")


class Factors(Part):
    """Factors in place of the code's own. Each code has only some of them."""

    noun = "factors"

    permanent: Annotated[OnAction, _key("Permanent action", "EN 1997 set A1, unfavourable", "γG")] = None
    favourable: Annotated[OnAction, _key("Favourable action", "EN 1997 set A1, permanent", "γG,fav")] = None
    variable: Annotated[OnLoad, _key("Variable action", "EN 1997 set A1, or AASHTO's LS", "γQ")] = None
    permanent_a2: Annotated[OnAction, _key("Permanent action, A2", "EN 1997 set A2, unfavourable", "γG")] = None
    favourable_a2: Annotated[OnAction, _key("Favourable action, A2", "EN 1997 set A2, permanent", "γG,fav")] = None
    variable_a2: Annotated[OnLoad, _key("Variable action, A2", "EN 1997 set A2", "γQ")] = None
    permanent_equ: Annotated[OnAction, _key("Permanent action, EQU", "EN 1997, destabilising", "γG,dst")] = None
    favourable_equ: Annotated[OnAction, _key("Favourable action, EQU", "EN 1997, stabilising", "γG,stb")] = None
    variable_equ: Annotated[OnLoad, _key("Variable action, EQU", "EN 1997, destabilising", "γQ,dst")] = None
    variable_seismic: Annotated[OnLoad, _key("Variable action, earthquake", "The share that is present")] = None

    dc_max: Annotated[OnAction, _key("DC, maximum", "AASHTO, on the wall's weight")] = None
    dc_min: Annotated[OnAction, _key("DC, minimum", "AASHTO, on the wall's weight")] = None
    dc_alone: Annotated[OnAction, _key("DC, Strength IV", "AASHTO, on the wall's weight with no live load")] = None
    ev_max: Annotated[OnAction, _key("EV, maximum", "AASHTO, on the weight of soil that the wall carries")] = None
    ev_min: Annotated[OnAction, _key("EV, minimum", "AASHTO, on the weight of soil that the wall carries")] = None
    eh_max: Annotated[OnAction, _key("EH, maximum", "AASHTO, on active earth pressure")] = None
    eh_at_rest: Annotated[OnAction, _key("EH at rest, maximum", "AASHTO, on earth pressure at rest")] = None
    eh_min: Annotated[OnAction, _key("EH, minimum", "AASHTO, on earth pressure")] = None
    es_max: Annotated[OnAction, _key("ES, maximum", "AASHTO, on permanent loads on the ground")] = None
    es_min: Annotated[OnAction, _key("ES, minimum", "AASHTO, on permanent loads on the ground")] = None
    wa: Annotated[OnAction, _key("WA", "AASHTO, on water pressure")] = None

    tan_phi: Annotated[OnStrength, _key("On tan φ′", "Divides tan φ′; EN 1997 set M2", "γφ′")] = None
    c: Annotated[OnStrength, _key("On c′", "Divides c′; EN 1997 set M2", "γc′")] = None
    su: Annotated[OnStrength, _key("On su", "Divides su; EN 1997 set M2", "γcu")] = None
    tan_phi_m1: Annotated[OnStrength, _key("On tan φ′, M1", "Divides tan φ′; EN 1997 set M1", "γφ′")] = None
    c_m1: Annotated[OnStrength, _key("On c′, M1", "Divides c′; EN 1997 set M1", "γc′")] = None
    su_m1: Annotated[OnStrength, _key("On su, M1", "Divides su; EN 1997 set M1", "γcu")] = None
    tan_phi_equ: Annotated[OnStrength, _key("On tan φ′, EQU", "Divides tan φ′", "γφ′")] = None
    c_equ: Annotated[OnStrength, _key("On c′, EQU", "Divides c′", "γc′")] = None
    su_equ: Annotated[OnStrength, _key("On su, EQU", "Divides su", "γcu")] = None
    tan_phi_seismic: Annotated[OnStrength, _key("On tan φ′, earthquake", "Divides tan φ′", "γφ′")] = None
    c_seismic: Annotated[OnStrength, _key("On c′, earthquake", "Divides c′", "γc′")] = None
    su_seismic: Annotated[OnStrength, _key("On su, earthquake", "Divides su", "γcu")] = None

    sliding: Annotated[OnResistance, _key("Sliding", "On the base's resistance to sliding")] = None
    sliding_passive: Annotated[
        OnResistance, _key("Sliding with passive", "The factor of safety where passive resistance is counted")
    ] = None
    overturning: Annotated[OnResistance, _key("Overturning", "On the resisting moment")] = None
    bearing: Annotated[OnResistance, _key("Bearing", "On the bearing resistance")] = None
    passive: Annotated[OnResistance, _key("Passive", "On the passive resistance")] = None
    eccentricity: Annotated[OfWidth, _key("Eccentricity limit", "The greatest e, over the base's width", "e/B")] = None
    sliding_seismic: Annotated[OnResistance, _key("Sliding, earthquake", "On the resistance to sliding")] = None
    overturning_seismic: Annotated[OnResistance, _key("Overturning, earthquake", "On the resisting moment")] = None
    bearing_seismic: Annotated[OnResistance, _key("Bearing, earthquake", "On the bearing resistance")] = None
    passive_seismic: Annotated[OnResistance, _key("Passive, earthquake", "On the passive resistance")] = None
    eccentricity_seismic: Annotated[
        OfWidth, _key("Eccentricity limit, earthquake", "The greatest e, over the base's width", "e/B")
    ] = None

    uplift: Annotated[OnAction, _key("Uplift", "On the water's lift, against flotation")] = None
    uplift_weight: Annotated[OnAction, _key("Weight against uplift", "On the weight, against flotation")] = None
    heave: Annotated[OnAction, _key("Seepage force", "On the upward seepage force, against heave")] = None
    heave_weight: Annotated[OnAction, _key("Weight against heave", "On the soil's buoyant weight")] = None
