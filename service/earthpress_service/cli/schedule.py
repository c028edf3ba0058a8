"""`earthpress schedule`: a workbook for each wall, slope or design of a schedule, and a summary."""

from __future__ import annotations

import contextlib
import json
import sys
from pathlib import Path

import click

from earthpress_service.cli._files import FILE, on_disk, start_of


@click.command()
@click.argument("file", type=FILE)
@click.option(
    "-o", "--output", metavar="DIR", type=click.Path(file_okay=False, path_type=Path), help="The folder to fill."
)
@click.option("--json", "as_json", is_flag=True, help="Print a list of the results. -o may then be left out.")
@click.option("--force", is_flag=True, help="Overwrite files that exist, keeping a copy of any that was edited.")
@click.option("--workers", type=click.IntRange(min=1), help="How many processes to use.  [default: one per core]")
@click.option("--sheet", metavar="NAME", help="The sheet to read, where several hold a schedule.")
@click.option("--encoding", metavar="NAME", help="The code page of a CSV file, such as cp1250.")
@click.option(
    "--problem", metavar="NAME", help="What FILE holds, such as wall or slope.  [default: told by its headers]"
)
@click.option("--map", "mapped", metavar="HEADER=KEY", multiple=True, help="Read a header of your own as a key.")
@click.option(
    "--ignore", metavar="TEXT", multiple=True, help="Set a column, line or sheet aside. * stands for any text."
)
@click.option(
    "--headers",
    "header_file",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A file of lines 'HEADER = KEY', or 'HEADER = #' to set one aside.",
)
def command(
    file: Path,
    output: Path | None,
    as_json: bool,
    force: bool,
    workers: int | None,
    sheet: str | None,
    encoding: str | None,
    problem: str | None,
    mapped: tuple[str, ...],
    ignore: tuple[str, ...],
    header_file: Path | None,
) -> None:
    """Write a workbook for each wall, slope or design in FILE, and a summary.

    FILE is a CSV file or a workbook with a row for each layer of a wall, or for each slope. The exit status is 1 if any
    is refused; the others are written all the same. For standard input, give -.
    """
    if output is None and not as_json:
        raise click.UsageError("Name a folder for the workbooks with -o, or ask for --json.")
    from earthpress_tables import renaming
    from earthpress_workbooks.schedule import analyse_schedule, limits, read_schedule, write_schedule
    from earthpress_workbooks.schedule.summary import fails, tally

    headers = renaming.read_rules(start_of(header_file, renaming.MAX_BYTES), encoding) if header_file else {}
    headers |= renaming.parse_rules(mapped) | dict.fromkeys(ignore, renaming.ASIDE)
    data = start_of(file, limits.MAX_BYTES)
    schedule = read_schedule(data, sheet=sheet, encoding=encoding, problem=problem, headers=headers)
    for note in schedule.notes:
        click.echo(f"Note: {note}", err=True)
    copies: list[Path] = []
    if output is None:
        items = analyse_schedule(schedule, workers=workers)
    else:
        items = write_schedule(schedule, output, source=on_disk(file), force=force, workers=workers, kept=copies.append)

    noun, total, warned, refused = schedule.noun, len(schedule.entries), 0, []
    failed: list[str] = []
    # On one terminal, the bar and the JSON would overwrite each other.
    hidden = not sys.stderr.isatty() or (as_json and sys.stdout.isatty())
    bar = click.progressbar(items, total, f"{noun.capitalize()}s", hidden=hidden, show_pos=True, file=sys.stderr)
    with contextlib.closing(items), bar as progress:
        for index, item in enumerate(progress):
            if as_json:
                click.echo(("," if index else "[") + json.dumps(item, allow_nan=False))
            if "error" in item:
                refused.append(item)
            failed += [item[noun]] * fails(item)
            warned += bool(item.get("warnings"))
    if as_json:
        click.echo("]")
    for copy in copies:
        click.echo(f"Note: a workbook had been edited, so a copy is kept as {copy.name}.", err=True)
    for item in refused:
        reasons = item["error"].replace("\n", "\n  ")
        click.echo(f"{noun.capitalize()} {item[noun][:80]!r} was refused.\n  {reasons}", err=True)
    for name in failed:
        click.echo(f"{noun.capitalize()} {name[:80]!r} fails a check.", err=True)
    done = "analysed" if output is None else f"written to {click.format_filename(output)}, with a summary"
    counts = tally(len(failed), warned, len(refused))
    click.echo(f"{total - len(refused)} of {total} {noun}s {done}. {counts}", err=True)
    if refused:
        raise SystemExit(1)
