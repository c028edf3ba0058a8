"""A command for each analysis in the registry, such as `earthpress wall` and `earthpress slope`."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import click

from earthpress.declaration import Analysis, ProblemType
from earthpress.figures import FORMATS
from earthpress.inputs import columns, put
from earthpress.problems import PROBLEMS, best_fit
from earthpress.report.text import as_text
from earthpress_service.cli._files import FILE, name_of, on_disk, read_file
from earthpress_service.cli._progress import progress_bars
from earthpress_tables.files import write_whole

ANALYSES = {analysis.command: (problem, analysis) for problem in PROBLEMS.values() for analysis in problem.analyses}

_TYPES = {"number": float, "flag": bool, "text": str}


def command(problem: ProblemType, analysis: Analysis) -> click.Command:
    # A list has no flag, so an input that needs one needs a file.
    needs_file = any(field.required and not field.single for _, field in columns(problem.input).values())
    parameters: list[click.Parameter] = [
        click.Argument(["file"], needs_file, type=FILE),
        click.Option(["--encoding"], metavar="NAME", help="FILE's code page, such as cp1250, if it is not UTF-8."),
        click.Option(["--json", "as_json"], is_flag=True, help="Print the whole result as JSON."),
    ]
    parameters += [click.Option([f"--{name}"], is_flag=True, help=words) for name, words in analysis.switches.items()]
    if analysis is problem.analysis:
        plot = "Draw it to a .png, .svg or .pdf; by default FILE's name with .png."
        parameters += [
            click.Option(["--plot"], is_flag=False, flag_value="", metavar="[IMAGE]", help=plot),
            click.Option(["--force"], is_flag=True, help="Overwrite the image if it exists."),
        ]
    flags = (
        "A flag takes the place of the file's value." if needs_file else "Flags give the same keys, with it or alone."
    )
    return click.Command(
        analysis.command,
        callback=partial(_run, problem, analysis),
        params=[*parameters, *_flags(problem)],
        help=f"{analysis.help}\n\nFILE holds one {problem.input.noun}, as JSON or TOML, or is its workbook. "
        f"For standard input, give -. {flags}",
    )


def _flags(problem: ProblemType) -> Iterator[click.Option]:
    """One for each single value. A key that has a label of one word answers to that as well."""
    fields = {name: field for name, (_, field) in columns(problem.input).items() if field.single and name != "format"}
    offers = problem.input.offers()
    for name, field in fields.items():
        (group, key), label = ("", *columns(problem.input)[name][0])[-2:], field.key.label.lower()
        if group in offers and not any(key in offered for offered in offers[str(group)].defaults.values()):
            continue
        spellings = [
            name.replace("_", "-"),
            *[label] * (label.isalpha() and label not in fields and group not in offers),
        ]
        if field.default is True:
            spellings[0] += f"/--no-{spellings[0]}"
        unit = f" [{field.key.unit}]" if field.key.unit not in ("", "g") else ""
        yield click.Option(
            [*(f"--{spelling}" for spelling in spellings), name],
            type=click.Choice(list(field.choices), case_sensitive=False) if field.choices else _TYPES[field.shape],
            is_flag=field.shape == "flag",
            default=None,
            help=f"{field.key.help}{unit}.",
        )


def _run(
    problem: ProblemType,
    analysis: Analysis,
    /,
    file: Path | None,
    encoding: str | None,
    as_json: bool,
    plot: str | None = None,
    force: bool = False,
    **flags: Any,
) -> None:
    image = None if plot is None else Path(plot or (on_disk(file) or Path(problem.name)).with_suffix(".png"))
    kind = image.suffix[1:].lower() if image else ""
    if image and kind not in FORMATS:
        raise click.BadParameter(f"{image} must end in .png, .svg or .pdf.", param_hint="--plot")
    analysis = analysis.switched({name: flags.pop(name) for name in analysis.switches})
    with progress_bars():
        result = analysis.run(_input(problem, file, encoding, flags))
    if image:
        write_whole(image, result.scene().to_bytes(kind), force)
        click.echo(f"Wrote {image}", err=True)
    if as_json:
        click.echo(json.dumps(result.to_dict(), indent=2, allow_nan=False))
        return
    report = result.report()
    click.echo(as_text(report))
    if not sys.stdout.isatty():
        # Whoever sends the results to a file should still see the warnings.
        for warning in report.warnings:
            click.echo(f"Warning: {warning.message}", err=True)


def _input(problem: ProblemType, file: Path | None, encoding: str | None, flags: Mapping[str, Any]) -> dict[str, Any]:
    given = read_file(file, encoding) if file else {}
    if file and given and (meant := best_fit(given)) is not problem:
        click.echo(
            f"Note: {name_of(file)} looks like a {meant.input.noun}, for `earthpress {meant.analysis.command}`.",
            err=True,
        )
    values = {name: value for name, value in flags.items() if value is not None}
    if not file and not values:
        raise click.UsageError("Give a FILE, or the values as flags.")
    for name, value in values.items():
        put(given, columns(problem.input)[name][0], value)
    return given
