"""A form's contents, answered in one request: what was set aside, the answer, and the analyses that follow it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from flask import Blueprint, Response

from earthpress import EarthPressureError, __version__
from earthpress.declaration import ProblemType
from earthpress.drafts import Settled, settle
from earthpress.errors import Caution
from earthpress.guide import Adjustment
from earthpress.inputs import Input, describe, labels
from earthpress.inputs.sentences import in_labels
from earthpress.once import Postponed, sharing
from earthpress.problems import PROBLEMS
from earthpress.report import Report
from earthpress.units import UNITS
from earthpress_service.api import reports
from earthpress_service.api.analyses import as_asked, read_input, workbook_download
from earthpress_service.api.context import json_response, run_in, server_state
from earthpress_service.api.costs import effort_of
from earthpress_service.api.schemas import TEXT, array, described, record, ref
from earthpress_service.calls import to_json

SWITCHES = {"slow": "Also do the work that takes seconds, such as limit analysis."}

_FLAG = {"type": "boolean"}
_REPORT_OR_NONE = {"anyOf": [ref("Report"), {"type": "null"}]}

SCHEMA = record(
    input=described({"type": "object"}, "The input that was analysed. Every other route takes it as it is."),
    adjustments=described(
        array(record(path=array({"type": ["string", "integer"]}), where=TEXT, action=TEXT, sentence=TEXT, safe=_FLAG)),
        "How it differs from the draft. A change that is not `safe` may have moved the answer to the unsafe side.",
    ),
    answer=described(_REPORT_OR_NONE, "Null if only slow work can give one."),
    provisional=described(_FLAG, "The answer is a quick stand-in for a slow one."),
    check=described(_REPORT_OR_NONE, "A slow, independent check of the answer."),
    further=described(array(ref("Report")), "The problem's other analyses."),
    pending=described(_FLAG, "Asking again with `slow` would give more."),
    version=TEXT,
)

blueprint = Blueprint("drafts", __name__, url_prefix="/api/v1")


def route(problem: ProblemType) -> str:
    return f"{problem.plural}/draft"


def _draft(problem: ProblemType) -> Response:
    slow = bool(as_asked(problem.analysis._replace(switches=SWITCHES)).switched_on)
    pools, draft = server_state().pools, read_input(SWITCHES)
    with reports.worded(problem):
        pool = pools.long if slow or _is_large(problem, draft) else pools.walls
        return json_response(run_in(pool, _as_json, problem.input, draft, slow))


def _is_large(problem: ProblemType, draft: dict[str, Any]) -> bool:
    """Slow solutions are put off unless asked for, so only its size can make a draft long work."""
    return effort_of(problem.analysis._replace(effort=lambda given: "short"), draft) == "long"


def _workbook(problem: ProblemType) -> Response:
    """The workbook of the input that a draft settles to. It lists what was changed on the way."""
    pools, draft = server_state().pools, read_input()
    with reports.worded(problem):
        data = None if _is_large(problem, draft) else run_in(pools.walls, _as_xlsx, problem.input, draft, False)
        return workbook_download(problem, draft, data or run_in(pools.long, _as_xlsx, problem.input, draft, True))


def _problem_of(model: type[Input]) -> ProblemType:
    """A problem cannot be sent to another process, so it is found again there by the class of its input."""
    return next(each for each in PROBLEMS.values() if each.input is model)


def _as_json(model: type[Input], draft: dict[str, Any], slow: bool) -> bytes:
    return to_json(document(_problem_of(model), draft, slow))


def _as_xlsx(model: type[Input], draft: dict[str, Any], slow: bool) -> bytes:
    """It is empty if only slow work can give an answer, and that was not asked for."""
    from earthpress_workbooks import workbook

    problem = _problem_of(model)
    with sharing(slow=slow):
        settled = settle(problem, draft)
    if settled.result is None:
        return b""
    warnings = []
    for change in (_worded(problem, settled, each) for each in settled.adjustments):
        text = f"{change['where']} in the form was {change['action']}. " * bool(change["where"]) + change["sentence"]
        warnings.append(Caution("changed_from_the_form", text + " The answer may be unsafe." * (not change["safe"])))
    return workbook(settled.result.with_warnings(warnings))


def document(problem: ProblemType, draft: dict[str, Any], slow: bool = False) -> dict[str, Any]:
    guide = problem.guide
    with sharing(slow=slow):
        settled = settle(problem, draft)
        answer = settled.result.report() if settled.result else guide.preview(settled.given)
        check, pending = None, settled.result is None
        try:
            check = settled.result and guide.check(settled.result)
        except Postponed:
            pending = True
        further = list(_further(problem, settled, slow))
    if answer:
        first = [replace(table, detail=False) for table in answer.tables if table.name in guide.in_view]
        answer = replace(answer, tables=[*first, *(each for each in answer.tables if each.name not in guide.in_view)])
    return {
        "input": settled.given,
        "adjustments": [_worded(problem, settled, change) for change in settled.adjustments],
        "answer": answer and reports.document(answer),
        "provisional": settled.result is None,
        "check": check and reports.document(check),
        "further": [reports.document(report) for report in further if report],
        "pending": pending or None in further,
        "version": __version__,
    }


def _further(problem: ProblemType, settled: Settled, slow: bool) -> Iterator[Report | None]:
    """None stands for an analysis that would hold up the answer."""
    for analysis in problem.analyses[1:]:
        if not slow and analysis.effort(settled.given) == "long":
            yield None
            continue
        with suppress(EarthPressureError):
            yield analysis.switched(dict.fromkeys(analysis.switches, slow)).run(settled.given).report()


def _worded(problem: ProblemType, settled: Settled, change: Adjustment) -> dict[str, Any]:
    field, action = describe(problem.input).find(change.path), "set aside"
    if field and isinstance(change.value, str):
        action = f"taken as {field.choices.get(change.value, change.value)}"
    elif field and change.value is not None:
        unit = UNITS[settled.given.get("units", "SI")][field.key.unit].label
        action = f"taken as {change.value:.5g}{unit if unit in ('', '°') else f' {unit}'}"
    return {
        "path": change.path,
        "where": labels(problem.input)(change.path),
        "action": action,
        "sentence": in_labels(change.sentence, problem.input, change.path),
        "safe": change.safe,
    }


for _problem in PROBLEMS.values():
    blueprint.add_url_rule(f"/{route(_problem)}", _problem.name, partial(_draft, _problem), methods=["POST"])
    _rule, _view = f"/{route(_problem)}/workbook", partial(_workbook, _problem)
    blueprint.add_url_rule(_rule, f"{_problem.name}-workbook", _view, methods=["POST"])
