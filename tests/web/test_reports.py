"""The routes that give the page its results, and the same HTML in a notebook."""

import jsonschema_rs
import pytest
from playwright.sync_api import expect

import earthpress as ep
from earthpress.problems import PROBLEMS
from earthpress_service.api.reports import route

pytestmark = pytest.mark.slow

ANALYSES = {route(problem, each): (problem, each) for problem in PROBLEMS.values() for each in problem.analyses}


@pytest.mark.parametrize("path", ANALYSES)
def test_a_report_fits_its_schema_and_is_what_a_notebook_shows(page, path):
    problem, analysis = ANALYSES[path]
    report = page.request.post(f"/api/v1/{path}", data=problem.example).json()
    components = page.request.get("/openapi.json").json()["components"]
    jsonschema_rs.validate({"$ref": "#/components/schemas/Report", "components": components}, report)
    assert "<table>" in report["html"]["answer"]
    assert report["html"]["answer"] in analysis.run(problem.example)._repr_html_()
    assert bool(report["panels"]) == (analysis is problem.analysis)


def test_a_refusal_keeps_its_code_and_path_and_names_the_place_by_labels(page):
    wall = {"height": 6, "layers": [{"thickness": 6, "gamma": 18, "phi": 95}]}
    answer = page.request.post("/api/v1/walls/analyse/report", data=wall)
    (problem,) = answer.json()["problems"]
    assert (answer.status, answer.json()["code"]) == (422, "out_of_range")
    assert (problem["path"], problem["where"]) == (["layers", 0, "phi"], "Layer 1, friction angle")


def test_in_a_notebook_text_stays_text_and_the_style_stays_inside(page):
    name = '"><b>x</b>&amp;'
    wall = {"name": name, "height": 6, "layers": [{"name": name, "thickness": 6, "gamma": 18, "phi": 30}]}
    page.set_content(ep.analyse_wall(wall)._repr_html_() + "<table><tr><td id=other>1</td></tr></table>")
    expect(page.locator("b")).to_have_count(0)
    expect(page.locator("details tbody th").first).to_have_text(name)
    expect(page.locator("tr.strong td").first).to_have_text("108.00")
    expect(page.locator("tr.strong td").first).to_have_css("text-align", "right")
    expect(page.locator("#other")).to_have_css("text-align", "start")
