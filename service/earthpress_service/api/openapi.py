"""The OpenAPI 3.1 document. Its routes come from the catalogue of functions and the registry of problems."""

from __future__ import annotations

from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from earthpress import __version__, catalogue
from earthpress.catalogue import Parameter, Spec
from earthpress.declaration import ProblemType
from earthpress.problems import PROBLEMS
from earthpress_service.api import drafts, formulas, refusals, reports, schedules, templates
from earthpress_service.api.context import XLSX
from earthpress_service.api.schemas import FILE, INTEGER, TEXT, Schema, components, described, record, ref, ref_to

JSON = "application/json"

INTRODUCTION = """Lateral earth pressure. Angles are in degrees, and functions take any consistent units.

An argument is one value or nested arrays, which broadcast as in numpy. A refused element is `null`, with an
entry in `errors`. A refusal of the whole request is a problem document with a stable `code`."""

REFUSALS = {
    400: "The request does not parse.",
    401: "The server has API keys, and the request has none of them.",
    403: "The server answers only its own machine.",
    404: "There is nothing of that name.",
    413: "The request is past a limit.",
    415: "The body is compressed.",
    422: "A value is wrong, or the state cannot exist.",
    429: "Too many requests. Wait for Retry-After seconds.",
    503: "The server cannot do this just now. Wait for Retry-After seconds.",
}

_BOUNDS = {"ge": "minimum", "gt": "exclusiveMinimum", "le": "maximum", "lt": "exclusiveMaximum"}


def document() -> dict[str, Any]:
    problem = {refusals.CONTENT_TYPE: {"schema": ref("Problem")}}
    analyses = {path: item for each in PROBLEMS.values() for path, item in _problem(each).items()}
    functions = {f"/api/v1/functions/{name}": _function(spec) for name, spec in catalogue.functions().items()}
    return {
        "openapi": "3.1.0",
        "info": {
            "title": "earthpress",
            "version": __version__,
            "description": INTRODUCTION,
            "license": {"name": "MIT", "identifier": "MIT"},
        },
        # Whether a key is needed is each server's choice.
        "security": [{}, {"key": []}],
        "paths": analyses | _files() | _formulas() | functions | _service(),
        "components": {
            "schemas": components() | {"Report": reports.SCHEMA, "Draft": drafts.SCHEMA} | formulas.SCHEMAS,
            "responses": {
                HTTPStatus(status).name: {"description": words, "content": problem}
                for status, words in REFUSALS.items()
            },
            "securitySchemes": {"key": {"type": "http", "scheme": "bearer"}},
        },
    }


def _operation(
    name: str, tag: str, summary: str, answer: dict[str, Schema], statuses: tuple[int, ...], **more: Any
) -> dict[str, Any]:
    content = {media: {"schema": schema} for media, schema in answer.items()}
    responses = {"200": {"description": "The answer.", "content": content}} | {
        str(status): {"$ref": f"#/components/responses/{HTTPStatus(status).name}"} for status in sorted(statuses)
    }
    return {"operationId": name, "tags": [tag], "summary": summary, "responses": responses, **more}


def _body(schema: Schema, example: Any) -> dict[str, Any]:
    return {"required": True, "content": {JSON: {"schema": schema, "example": example}}}


_GUARD = (401, 403, 429)
_WORK = (*_GUARD, 400, 413, 415, 422, 503)


def _function(spec: Spec) -> dict[str, Any]:
    example = spec.to_dict()["example"]
    about = f"Source: {spec.source}. At most {spec.max_elements:,} elements in one request."
    many = {"type": "array", "items": {}, "description": "Values or nested arrays. A bad element affects no other."}
    arguments = {
        "type": "object",
        "properties": {p.name: described({"anyOf": [_value(p), many]}, _help(p)) for p in spec.parameters},
        "required": [p.name for p in spec.parameters if p.required],
        "additionalProperties": False,
    }
    query = [
        {"name": p.name, "in": "query", "required": p.required, "description": _help(p), "schema": _value(p)}
        | ({"example": example[p.name]} if p.name in example else {})
        for p in spec.parameters
    ]
    form = {"type": "string", "enum": ["json", "text"], "default": "json"}
    query.append({"name": "format", "in": "query", "description": "`text` gives the bare number.", "schema": form})
    result = {JSON: ref("Result")}
    either = result | {"text/plain": TEXT}
    body = _body(arguments, example)
    return {
        "get": _operation(
            f"get_{spec.name}", spec.group, spec.help, either, _WORK, description=about, parameters=query
        ),
        "post": _operation(spec.name, spec.group, spec.help, result, _WORK, description=about, requestBody=body),
    }


def _help(parameter: Parameter) -> str:
    arg = parameter.arg
    return f"{arg.help}{f' [{arg.unit}]' if arg.unit else ''}: {arg.valid}."


def _value(parameter: Parameter) -> Schema:
    arg = parameter.arg
    schema: Schema
    if arg.choices:
        schema = {"type": "string", "enum": list(arg.choices)}
    elif arg.flag:
        schema = {"anyOf": [{"type": "boolean"}, {"type": "integer", "enum": [0, 1]}]}
    else:
        schema = {"type": ["number", "null"] if parameter.takes_none else "number"}
        schema |= {_BOUNDS[key]: limit for key, limit in parameter.to_dict()["range"].items()}
    return schema if parameter.default is None else schema | {"default": parameter.default}


def _problem(problem: ProblemType) -> dict[str, Any]:
    noun, name = problem.input.noun, problem.name.replace("-", "_")
    routes = {
        f"{problem.plural}/{each.verb}": (each.run.__name__, each.help, {JSON: ref_to(each.result)})
        for each in problem.analyses
    }
    for each in problem.analyses:
        summary = f"{each.help} As a report for people, with its drawing."
        routes[reports.route(problem, each)] = f"{each.run.__name__}_report", summary, {JSON: ref("Report")}
    summary = f"A {noun} as it stands in a form, with what cannot be used set aside."
    routes[drafts.route(problem)] = f"answer_{name}_draft", summary, {JSON: ref("Draft")}
    routes[f"{problem.plural}/figure"] = f"draw_{name}", f"The {noun}'s drawing.", {"image/svg+xml": TEXT}
    workbook = f"The {noun}'s calculation workbook.", {XLSX: FILE}
    routes[f"{problem.plural}/workbook"] = f"write_{name}_workbook", *workbook
    summary = f"The workbook of a {noun} as it stands in a form. It lists what was set aside."
    routes[f"{drafts.route(problem)}/workbook"] = f"write_{name}_draft_workbook", summary, {XLSX: FILE}
    if name == "wall":
        routes["workbooks"] = "wall_workbook", *workbook
    body, tag = _body(ref_to(problem.input), problem.example), f"{noun.capitalize()}s"
    body["content"][XLSX] = {"schema": FILE}
    paths = {
        f"/api/v1/{route}": {"post": _operation(operation, tag, summary, answer, _WORK, requestBody=body)}
        for route, (operation, summary, answer) in routes.items()
    }
    switched: dict[str, Mapping[str, str]] = {drafts.route(problem): drafts.SWITCHES}
    for each in problem.analyses:
        switched |= dict.fromkeys((f"{problem.plural}/{each.verb}", reports.route(problem, each)), each.switches)
    for route, switches in switched.items():
        if switches:
            paths[f"/api/v1/{route}"]["post"]["parameters"] = [
                {"name": switch, "in": "query", "description": words, "schema": {"type": "boolean", "default": False}}
                for switch, words in switches.items()
            ]
    return paths


def _files() -> dict[str, Any]:
    tag = "Workbooks"
    name = {"name": "name", "in": "path", "required": True, "schema": TEXT | {"enum": templates.names()}}
    upload = {
        "multipart/form-data": {
            "schema": record(file=FILE, headers=FILE) | {"required": ["file"], "additionalProperties": False}
        },
        "text/csv": {"schema": TEXT, "example": "wall,height,thickness,gamma,phi\nW1,6,6,18,30\n"},
        "application/octet-stream": {"schema": FILE},
    }
    schedule = _operation(
        "run_schedule",
        tag,
        "A CSV file or workbook of many walls in, a workbook for each and a summary out.",
        {"application/zip": FILE},
        _WORK,
        requestBody={"required": True, "content": upload},
        parameters=[
            {"name": option, "in": "query", "description": words, "schema": TEXT}
            for option, words in schedules.OPTIONS.items()
        ],
    )
    schedule["responses"]["200"]["headers"] = {
        "X-Earthpress-Good-Walls": {"description": "Walls that have a workbook.", "schema": INTEGER},
        "X-Earthpress-Bad-Walls": {"description": "Walls refused; the summary says why.", "schema": INTEGER},
    }
    return {
        "/api/v1/schedules": {"post": schedule},
        "/api/v1/inputs": {
            "post": _operation(
                "open_input",
                tag,
                "The input that a JSON file, a TOML file or a calculation workbook holds. It is not checked.",
                {JSON: record(problem=TEXT, input={"type": "object"})},
                _WORK,
                requestBody={"required": True, "content": {"application/octet-stream": {"schema": FILE}}},
            )
        },
        "/api/v1/templates": {
            "get": _operation("list_templates", tag, "Every template.", {JSON: ref("Templates")}, _GUARD)
        },
        "/api/v1/templates/{name}": {
            "get": _operation("template", tag, "One template.", {XLSX: FILE}, (*_GUARD, 404, 503), parameters=[name])
        },
    }


def _formulas() -> dict[str, Any]:
    summary = "The cells that worksheet formulas fill. The Office.js add-in calls this."
    body = _body(ref("Formulas"), formulas.EXAMPLE)
    operation = _operation("calculate_formulas", "Excel", summary, {JSON: ref("Answers")}, _WORK, requestBody=body)
    return {"/api/v1/formulas": {"post": operation}}


def _service() -> dict[str, Any]:
    tag = "Service"
    return {
        "/api/v1/functions": {
            "get": _operation("list_functions", tag, "Every function.", {JSON: ref("Catalogue")}, _GUARD)
        },
        "/healthz": {"get": _operation("health", tag, "Liveness and version.", {JSON: ref("Health")}, (), security=[])},
        "/metrics": {"get": _operation("metrics", tag, "Prometheus metrics.", {"text/plain": TEXT}, (*_GUARD, 503))},
    }
