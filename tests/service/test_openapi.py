"""The OpenAPI document: true to the routes, proof against schemathesis, and browsable with no internet."""

import json
import os
import re
import subprocess
import sys

import jsonschema_rs
import pytest
import schemathesis
from playwright.sync_api import expect

from earthpress import catalogue
from earthpress.problems import PROBLEMS
from earthpress.wall.scope import METHODS
from support.browser import chromium, visit
from support.server import serve
from support.workbooks import load

KEY = "open-sesame"
CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


@pytest.fixture(scope="module")
def url():
    with serve({"EARTHPRESS_API_KEYS": KEY, "EARTHPRESS_LOG_LEVEL": "error"}) as address:
        yield address


def test_the_document_is_valid_and_has_every_route(client):
    document = client.get("/openapi.json").json
    assert document["openapi"].startswith("3.1")
    schemathesis.openapi.from_dict(document).validate()
    served = set()
    for rule in client.application.url_map.iter_rules():
        if rule.rule.startswith(("/api", "/healthz", "/metrics")):
            names = catalogue.functions() if rule.endpoint == "functions.call" else ["{name}"]
            methods = rule.methods - {"HEAD", "OPTIONS"}
            served |= {(rule.rule.replace("<name>", name), method.lower()) for name in names for method in methods}
    assert {(path, method) for path, item in document["paths"].items() for method in item} == served


@pytest.mark.parametrize("method", METHODS)
def test_answers_for_a_sound_wall_fit_their_schemas(client, method):
    """Random walls are nearly all refused, so fuzzing seldom sees these answers."""
    components = client.get("/openapi.json").json["components"]
    layer = {"thickness": 6, "gamma": 18, "phi": 30, "c": 5, "delta": 0 if method == "rankine" else 15}
    wall = {"height": 6, "state": "passive", "method": method, "surcharge": 10, "layers": [layer]}
    for route, name in (("analyse", "Analysis"), ("compare", "Comparison")):
        schema = {"$ref": f"#/components/schemas/{name}", "components": components}
        jsonschema_rs.validate(schema, client.post(f"/api/v1/walls/{route}", json=wall).json)


@pytest.mark.slow
def test_schemathesis_finds_no_server_error_and_no_broken_schema(url, tmp_path):
    """One function of each kind by default. With FUZZ_EXAMPLES=50, every function, and that many cases of each."""
    command = [sys.executable, "-m", "schemathesis.cli", "run", f"{url}/openapi.json", "--checks", CHECKS]
    command += ["--header", f"Authorization: Bearer {KEY}", "--seed", "1", "--suppress-health-check", "all"]
    command += ["--max-examples", os.environ.get("FUZZ_EXAMPLES", "8"), "--request-timeout", "200", "--no-color"]
    if "FUZZ_EXAMPLES" not in os.environ:
        kinds = {
            (spec.costly, frozenset((p.arg.kind, p.takes_none) for p in spec.parameters)): name
            for name, spec in catalogue.functions().items()
        }
        left_out = f"/templates/|/functions/(?!({'|'.join(kinds.values())})$)"
        command += ["--exclude-path-regex", left_out, "--phases", "examples,fuzzing"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout[-8000:] + result.stderr
    assert " passed" in result.stdout


@pytest.mark.slow
def test_the_api_browser_calls_a_function_without_leaving_the_server(url):
    with chromium() as browser, visit(browser, url) as page:
        page.goto(f"{url}/docs")
        page.get_by_role("button", name="Authorize").click()
        page.locator(".auth-container input").fill(KEY)
        page.get_by_role("button", name="Apply credentials").click()
        page.locator(".auth-btn-wrapper").get_by_text("Close").click()
        page.locator("h3[data-tag=Rankine]").click()
        operation = page.locator("#operations-Rankine-get_rankine_kp")
        operation.locator(".opblock-summary-control").click()
        operation.get_by_placeholder("phi").fill("0")
        operation.get_by_placeholder("theta").fill("0")
        operation.get_by_role("button", name="Execute").click()
        expect(operation.locator(".live-responses-table")).to_contain_text('"value": 1,')


CLIENT = """
import json, sys
from generated import AuthenticatedClient
from generated.api.rankine import get_rankine_kp, rankine_ka
from generated.api.slopes import analyse_slope
from generated.api.walls import analyse_wall, compare_methods
from generated.models import Layer, LineLoad, RankineKaBody, Slope, Wall

with AuthenticatedClient(sys.argv[1], sys.argv[2], raise_on_unexpected_status=True) as client:
    wall = Wall(height=6, layers=[Layer(thickness=6, gamma=18, phi=30)], loads=[LineLoad(force=0, x=3)])
    many = rankine_ka.sync(client=client, body=RankineKaBody(phi=[0, 95]))
    refused = analyse_wall.sync(client=client, body=Wall(height=7, layers=wall.layers))
    answers = [
        get_rankine_kp.sync(client=client, phi=30).value,
        many.value,
        many.errors[0].code,
        analyse_wall.sync(client=client, body=wall).thrust.horizontal,
        compare_methods.sync(client=client, body=wall).methods[1].thrust.height,
        analyse_slope.sync(client=client, body=Slope(c=0, phi=45, gamma=18, theta=45, h=8)).fs,
        refused.problems[0].path,
    ]
print(json.dumps(answers))
"""


@pytest.mark.slow
def test_a_generated_client_gets_typed_answers(client, url, tmp_path):
    (tmp_path / "openapi.json").write_bytes(client.get("/openapi.json").data)
    (tmp_path / "settings.json").write_text('{"post_hooks": []}')
    command = [sys.executable, "-m", "openapi_python_client", "generate", "--path", "openapi.json", "--meta", "none"]
    command += ["--config", "settings.json", "--output-path", "generated"]
    made = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    # The generator passes over downloads, whose media types it does not know. It must drop no schema.
    complaints = re.findall(r"^(?:WARNING|ERROR).*\n+(.*)", made.stdout + made.stderr, re.MULTILINE)
    assert [text for text in complaints if not re.search("Unsupported content.type", text)] == []
    run = subprocess.run([sys.executable, "-c", CLIENT, url, KEY], cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    kp, many, code, thrust, height, fs, path = json.loads(run.stdout)
    assert (kp, thrust, height, fs) == pytest.approx((3, 108, 2, 1))
    assert (many, code, path) == ([pytest.approx(1), None], "out_of_range", ["layers"])


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_each_problems_example_is_answered_as_its_schema_says(client, problem):
    document = client.get("/openapi.json").json
    for analysis in problem.analyses:
        route = f"/api/v1/{problem.plural}/{analysis.verb}"
        schema = document["paths"][route]["post"]["responses"]["200"]["content"]["application/json"]["schema"]
        answer = client.post(route, json=problem.example).json
        assert answer == analysis.run(problem.example).to_dict()
        jsonschema_rs.validate(schema | {"components": document["components"]}, answer)
        assert answer.keys() == document["components"]["schemas"][schema["$ref"].split("/")[-1]]["properties"].keys()
    assert client.post(f"/api/v1/{problem.plural}/figure", json=problem.example).data.startswith(b"<svg")
    workbook = client.post(f"/api/v1/{problem.plural}/workbook", json=problem.example)
    assert load(workbook.data).active["A1"].value == problem.title
