"""The routes of every problem in the registry: its analyses, its figure and its workbook."""

from __future__ import annotations

import json
from collections.abc import Callable, Collection
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from flask import Blueprint, Response

from earthpress.declaration import Analysis, ProblemType
from earthpress.errors import EarthPressureError, shown
from earthpress.problems import PROBLEMS, best_fit
from earthpress_service.api.bodies import read_body
from earthpress_service.api.context import XLSX, download, json_response, query, run_in, server_state, this_request
from earthpress_service.api.costs import effort_of, parse_body
from earthpress_service.calls import to_json
from earthpress_service.inputs import MAX_WORKBOOK_BYTES, WORKBOOK_STARTS, read_content, read_with_extras
from earthpress_service.server.settings import MIB

if TYPE_CHECKING:
    from earthpress_workbooks.calculation.reading import Extras

T = TypeVar("T")

MAX_INPUT_BYTES = MIB

FIGURE_POLICY = "default-src 'none'; style-src 'unsafe-inline'"

blueprint = Blueprint("analyses", __name__, url_prefix="/api/v1")


def read_input(switches: Collection[str] = ()) -> dict[str, Any]:
    """The body, which is JSON or a workbook, as the keys and values of one problem. The query may hold `switches`."""
    return _read(switches)[0]


def _read(switches: Collection[str] = ()) -> tuple[dict[str, Any], Extras | None]:
    query(known=switches)
    body = _body(MAX_WORKBOOK_BYTES if this_request().mimetype == XLSX else MAX_INPUT_BYTES)
    if body.startswith(WORKBOOK_STARTS):
        return run_in(server_state().pools.walls, read_with_extras, body)
    return parse_body(body), None


def _body(limit: int) -> bytes:
    return read_body(this_request(), min(limit, server_state().settings.max_body_bytes))


@blueprint.post("/inputs")
def open_file() -> Response:
    """The input that a file holds, and which problem it is. The page fills its form with this."""
    query(known=())
    return json_response(run_in(server_state().pools.walls, _opened, _body(MAX_WORKBOOK_BYTES)))


def _opened(body: bytes) -> bytes:
    given = read_content(body)
    try:
        return json.dumps({"problem": best_fit(given).name, "input": given}, allow_nan=False, default=str).encode()
    except ValueError:
        raise EarthPressureError("not_finite", "The file holds a number that is not finite.") from None
    except RecursionError:
        raise EarthPressureError("too_deep", "The file is nested too deeply.") from None


def as_asked(analysis: Analysis) -> Analysis:
    """The analysis with the switches that the query sets, as in `?bounds=true`."""
    values = query(known=analysis.switches)
    for name, text in values.items():
        if text.lower() not in ("true", "false", "1", "0"):
            raise EarthPressureError("bad_request", f"{name} is {shown(text)}; it must be true or false.")
    return analysis.switched({name: text.lower() in ("true", "1") for name, text in values.items()})


def in_pool(job: Callable[[Callable[..., Any], dict[str, Any]], T], analysis: Analysis, given: dict[str, Any]) -> T:
    """Run `job(analysis.run, given)` in the pool of processes that suits its effort."""
    pools = server_state().pools
    return run_in(pools.long if effort_of(analysis, given) == "long" else pools.walls, job, analysis.run, given)


def _answer(analysis: Analysis) -> Response:
    analysis, given = as_asked(analysis), read_input(analysis.switches)
    instant = effort_of(analysis, given) == "instant"
    return json_response(_as_json(analysis.run, given) if instant else in_pool(_as_json, analysis, given))


def _figure(analysis: Analysis) -> Response:
    svg = in_pool(_as_svg, analysis, read_input())
    return Response(svg, mimetype="image/svg+xml", headers={"Content-Security-Policy": FIGURE_POLICY})


def _workbook(problem: ProblemType) -> Response:
    given, extras = _read()
    return workbook_download(problem, given, in_pool(partial(_as_xlsx, extras), problem.analysis, given))


def workbook_download(problem: ProblemType, given: dict[str, Any], data: bytes) -> Response:
    from earthpress_tables.filenames import safe_name

    return download(data, safe_name(given.get("name") or "", fallback=problem.name), XLSX)


@blueprint.post("/workbooks")
def workbook() -> Response:
    """The wall's workbook, at its route of version 0.1."""
    return _workbook(PROBLEMS["wall"])


def _as_json(run: Callable[..., Any], given: dict[str, Any]) -> bytes:
    return to_json(run(given).to_dict())


def _as_svg(run: Callable[..., Any], given: dict[str, Any]) -> bytes:
    return run(given).scene().to_bytes("svg")


def _as_xlsx(extras: Extras | None, run: Callable[..., Any], given: dict[str, Any]) -> bytes:
    from earthpress_workbooks import workbook

    warnings, spare_layers = extras or ((), 0)
    return workbook(run(given).with_warnings(warnings), spare_layers)


for _problem in PROBLEMS.values():
    _views = {analysis.verb: partial(_answer, analysis) for analysis in _problem.analyses}
    _views["figure"] = partial(_figure, _problem.analysis)
    _views["workbook"] = partial(_workbook, _problem)
    for _verb, _view in _views.items():
        blueprint.add_url_rule(f"/{_problem.plural}/{_verb}", f"{_problem.name}-{_verb}", _view, methods=["POST"])
