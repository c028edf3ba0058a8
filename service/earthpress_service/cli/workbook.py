"""`earthpress workbook`: one problem's calculation as an .xlsx file."""

from __future__ import annotations

from pathlib import Path

import click

from earthpress_service.cli._files import FILE, name_of, on_disk, start_of


@click.command("workbook")
@click.argument("file", type=FILE)
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="OUT.xlsx",
    help="The workbook to write; FILE's name with .xlsx if not given.",
)
@click.option("--force", is_flag=True, help="Overwrite a file of that name.")
@click.option("--problem", metavar="NAME", help="The kind of problem, such as slope; told by FILE's keys if not given.")
@click.option("--encoding", metavar="NAME", help="FILE's code page, such as cp1250, if it is not UTF-8.")
def command(file: Path, output: Path | None, force: bool, problem: str | None, encoding: str | None) -> None:
    """Write the calculation workbook for the wall or other problem in FILE, which is JSON or TOML.

    FILE may also be such a workbook, which is then written afresh from the inputs that it now shows. A copy is kept
    of any edited workbook that --force replaces. For standard input, give - and name the workbook with -o.
    """
    from earthpress.problems import best_fit, lookup
    from earthpress_service.inputs import MAX_WORKBOOK_BYTES, read_with_extras
    from earthpress_tables.files import write_whole
    from earthpress_workbooks import workbook
    from earthpress_workbooks.edits import keep_if_edited

    if not (output or on_disk(file)):
        raise click.UsageError("Name the workbook with -o, since standard input has no name.")
    output = output or file.with_suffix(".xlsx")
    if output.suffix.lower() != ".xlsx":
        raise click.BadParameter("The name must end in .xlsx, or Excel will not open it.", param_hint="'-o'")
    given, extras = read_with_extras(start_of(file, MAX_WORKBOOK_BYTES), name_of(file), encoding)
    warnings, spare_layers = extras or ((), 0)
    result = (best_fit(given) if problem is None else lookup(problem)).analysis.run(given).with_warnings(warnings)
    data = workbook(result, spare_layers)
    output.parent.mkdir(parents=True, exist_ok=True)
    if force and (copy := keep_if_edited(output)):
        click.echo(f"Note: {output.name} had been edited, so a copy is kept as {copy.name}.", err=True)
    write_whole(output, data, force)
    for warning in result.report().warnings:
        click.echo(f"Warning: {warning.message}", err=True)
    click.echo(output)
