"""A report as a calculation sheet, for any problem.

`listing` arranges the input by its declaration, `inputs` lays it out, `page` is the sheet with its title block,
`sections` writes the report's parts, `setting` arranges its working, and `reading` turns the sheet back into its input.
"""

from __future__ import annotations

from collections.abc import Collection

from earthpress.errors import Caution
from earthpress.report import Report
from earthpress_workbooks.calculation.inputs import Inputs
from earthpress_workbooks.calculation.listing import list_input
from earthpress_workbooks.calculation.sections import Calculation


def as_xlsx(report: Report, heading: str, lasting: Collection[Caution] = ()) -> bytes:
    """The whole report on one sheet. Every result is a plain value, and is flagged once an input changes."""
    inputs = Inputs(list_input(report.input), report)
    page = Calculation(report, heading, inputs)
    page.widens, page.most_pages, page.shorter = True, report.most_pages, ("close",)
    answers = [table for table in report.tables if not table.detail]
    page.answer([*answers[:1], *(table for table in answers[1:] if table.leading and table.rows)])
    page.warnings(lasting=lasting)
    page.figure()
    page.inputs()
    for table in report.tables:
        if table.name not in page.tables:
            page.table(table)
    page.notes()
    page.steps()
    return page.finish()
