"""What every input is made of: checked parts, the kinds of number, and the keys that all inputs share."""

from __future__ import annotations

import inspect
import textwrap
from collections.abc import Iterable, Iterator, Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal, NamedTuple, Self

from pydantic import BaseModel, ConfigDict, Field

from earthpress.errors import Caution, Path, Problem
from earthpress.inputs.fields import describe
from earthpress.inputs.parsing import parse
from earthpress.keys import Key
from earthpress.units import GAMMA_WATER, LABELS, UNITS, System

# The outer bounds are far beyond any wall, and keep every product of these numbers finite.
Number = Annotated[float, Field(strict=True, allow_inf_nan=False)]
Size = Annotated[Number, Field(ge=1e-6, le=1e6)]
Distance = Annotated[Number, Field(ge=0, le=1e6)]
Coordinate = Annotated[Number, Field(ge=-1e6, le=1e6)]
Amount = Annotated[Number, Field(ge=0, le=1e9)]
Angle = Annotated[Number, Field(gt=-90, lt=90)]
Friction = Annotated[Number, Field(ge=0, lt=90)]
Text = Annotated[str, Field(strict=True, max_length=500)]
Flag = Annotated[bool, Field(strict=True)]

TITLE_BLOCK = "Title block"

BETWEEN_SYSTEMS = 35.0
"""No soil weighs this much in kN/m³, and only lightweight fill weighs this little in pcf."""

IN_KCF = 0.05, 0.17
"""In kcf, soil lies between these. In SI, foam is as light, and earns the same question."""


class Part(BaseModel):
    """A set of keys and values. Making a faulty one raises EarthPressureError."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    noun: ClassVar[str] = "part"
    """What messages call it."""
    refused: ClassVar[Mapping[str, str]] = MappingProxyType({})
    """Keys that a user may well expect it to have, each with a sentence on why it does not."""

    def contradictions(self) -> Iterable[Problem]:
        """Values that cannot all be true. `parse` says how to write such a check."""
        return ()

    @classmethod
    def __pydantic_init_subclass__(cls, **options: Any) -> None:
        """Have `help()` give each key's meaning, unit and range."""
        lines = [inspect.cleandoc(cls.__doc__ or ""), "", "Parameters", "----------"]
        for name, field in describe(cls).fields.items():
            unit = " or ".join(dict.fromkeys(units[field.key.unit].label for units in UNITS.values()))
            facts = {"": field.key.help or field.key.label, "Unit: ": unit, "Allowed: ": field.allowed}
            facts["If omitted: "] = field.if_omitted
            words = " ".join(f"{title}{fact}." for title, fact in facts.items() if fact)
            lines += [name, *textwrap.wrap(words, 100, initial_indent="    ", subsequent_indent="    ")]
        cls.__doc__ = "\n".join(lines)
        cls.__pydantic_on_complete__()

    @classmethod
    def __pydantic_on_complete__(cls) -> None:
        """pydantic's own signature spells out every annotation, which fills screens of `help()`."""
        kind = inspect.Parameter
        cls.__signature__ = inspect.Signature(
            [
                kind(name, kind.KEYWORD_ONLY, default=kind.empty if field.required else field.default)
                for name, field in describe(cls).fields.items()
            ]
        )

    def replace(self, **values: Any) -> Self:
        """A copy with other values for some keys, checked as a new one is."""
        return parse(type(self), {name: getattr(self, name) for name in self.model_fields_set} | values)

    if not TYPE_CHECKING:
        # Hidden from type checkers, which derive each class's arguments from its keys.
        def __init__(self, /, **values: Any) -> None:
            self.__setstate__(parse(type(self), values).__getstate__())

        def __setattr__(self, name: str, value: Any) -> None:
            raise AttributeError(f"A {self.noun} cannot be changed. Make a copy with replace({name}=...).")

        # Without this mark pydantic would call the method above again for the parts that it validates.
        __init__.__pydantic_base_init__ = True


class Offer(NamedTuple):
    """Which keys of a group apply, as that follows from a choice beside the group."""

    choice: str
    """The key that decides."""
    defaults: Mapping[str, Mapping[str, float]]
    """For each of its values, the keys that apply and their defaults."""


class Input(Part):
    """The whole input of one problem."""

    format: Annotated[Literal[1], Key("Format", "The version of the file format")] = 1
    name: Annotated[Text | None, Key("Name", "A name for the results and their workbook")] = None
    project: Annotated[
        Text | None, Key("Project", "The project's name", headers=("project name",), section=TITLE_BLOCK)
    ] = None
    by: Annotated[
        Text | None, Key("By", "Who made the calculation", headers=("designed by", "prepared by"), section=TITLE_BLOCK)
    ] = None
    checked: Annotated[Text | None, Key("Checked", "Who checked it", headers=("checked by",), section=TITLE_BLOCK)] = (
        None
    )
    date: Annotated[Text | None, Key("Date", "The date of the calculation", section=TITLE_BLOCK)] = None
    job: Annotated[
        Text | None, Key("Job", "The job's number", headers=("job no", "job number"), section=TITLE_BLOCK)
    ] = None
    revision: Annotated[
        Text | None, Key("Revision", "The revision of the calculation", headers=("rev",), section=TITLE_BLOCK)
    ] = None
    units: Annotated[
        System,
        Key(
            "Units",
            "SI is m, kN and kPa; US is ft, lb and psf",
            choices={"SI": "SI: m, kN, kPa", "US": "US: ft, lb, psf"},
            headers=("unit system",),
        ),
    ] = "SI"

    @classmethod
    def offers(cls) -> Mapping[str, Offer]:
        """By its key, each group whose keys depend on a choice. A form shows only those that apply."""
        return {}

    def to_dict(self) -> dict[str, Any]:
        """The input with its defaults filled in. It is itself a valid input."""
        return self.model_dump(mode="json", exclude_none=True)


def foreign_weight(units: System, weights: Iterable[tuple[Path, float]]) -> Iterator[Caution]:
    """A warning for the first of these unit weights that looks as if it were in the other system."""
    other: System = "US" if units == "SI" else "SI"
    for path, weight in weights:
        if IN_KCF[0] < weight < IN_KCF[1]:
            sentence = (
                f"{weight:g} {LABELS[units].unit_weight} looks like a unit weight in kcf, which is neither system's. "
                f"With units 'US', give it as {1000 * weight:g} pcf, and stresses in psf."
            )
            yield Caution("unit_weight_units", sentence, path)
            return
        if (weight > BETWEEN_SYSTEMS) == (units == "SI"):
            sentence = (
                f"{weight:g} {LABELS[units].unit_weight} looks like a unit weight in {LABELS[other].unit_weight} "
                f"(water is {GAMMA_WATER[units]:g}). Should units be '{other}'?"
            )
            yield Caution("unit_weight_units", sentence, path)
            return
