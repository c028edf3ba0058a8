"""What the page does to keep an answer on the screen, and its tools."""

import json
import re

import openpyxl
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from support.page import SAND, SAND_STATUS, downloaded, field, out_of_date, settle, show
from support.workbooks import named

pytestmark = pytest.mark.slow

ROUGH = SAND | {"method": "coulomb", "layers": [SAND["layers"][0] | {"delta": 20}]}


def status(page):
    return expect(page.locator("#status"))


def test_wall_friction_is_set_aside_and_comes_back(page, no_slow_work, tmp_path):
    """Coulomb's Ka is 0.2973, so the horizontal thrust is 0.2973 * 324 * cos 20 = 90.5."""
    show(page, ROUGH)
    field(page, "method").select_option("Rankine")
    status(page).to_have_text(SAND_STATUS)
    expect(page.locator(".adjustment")).to_have_text(re.compile("^Layer 1, wall friction: set aside. Rankine fixes"))
    expect(page.locator(".unsafe")).to_have_count(0)
    expect(field(page, "layers[0].delta")).to_have_value("20")
    book = openpyxl.load_workbook(downloaded(page, "Download workbook", tmp_path), data_only=True)
    assert named(book, "thrust_horizontal") == pytest.approx(108)
    expect(page.locator("#notice")).to_contain_text("wall friction: set aside")
    field(page, "method").select_option("Coulomb")
    status(page).to_contain_text("90.5")
    expect(page.locator(".adjustment, .tag")).to_have_count(0)


def test_a_change_that_may_be_unsafe_is_said_beside_the_answer(page, no_slow_work):
    show(page, SAND | {"envelope": "peck", "theta": 10})
    expect(page.locator("#summary")).to_contain_text("may be unsafe")
    expect(page.locator(".adjustment")).to_have_text(re.compile("^Envelope: set aside.*on the unsafe side"))


def test_the_last_layer_runs_on_and_a_new_one_changes_nothing(page, no_slow_work, tmp_path):
    show(page, SAND)
    field(page, "height").fill("7")
    status(page).to_contain_text("147.00")
    expect(page.locator(".adjustment")).to_contain_text("thickness: taken as 7 m")
    field(page, "layers[0].thickness").clear()
    page.get_by_role("button", name="Add layer").click()
    expect(field(page, "layers[0].thickness")).to_have_value("3.5")
    saved = json.loads(downloaded(page, "Download wall file", tmp_path).read_text())
    assert saved["layers"] == [{"thickness": 3.5, "gamma": 18, "phi": 30}] * 2
    status(page).to_contain_text("147.00")


def test_a_half_typed_number_keeps_the_last_answer_marked(page, no_slow_work):
    show(page, SAND)
    field(page, "theta").fill("-")
    status(page).to_contain_text("Ground slope")
    out_of_date(page, "108.00")
    page.keyboard.type("0")
    status(page).to_have_text(SAND_STATUS)


def test_undo_and_redo_go_through_edits_and_examples(page, no_slow_work):
    show(page, SAND)
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()
    field(page, "surcharge").fill("10")
    page.get_by_label("Example").select_option("Passive toe")
    expect(page.locator("#context")).to_contain_text("passive")
    page.get_by_role("button", name="Undo").click()
    status(page).to_contain_text("128.00")
    page.keyboard.press("Control+z")
    status(page).to_have_text(SAND_STATUS)
    page.get_by_role("button", name="Redo").click()
    expect(field(page, "surcharge")).to_have_value("10")


def test_a_copied_link_holds_what_was_just_typed(page, no_slow_work):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    show(page, SAND)
    field(page, "surcharge").fill("10")
    page.get_by_role("button", name="Copy link").click()
    expect(page.locator("#notice")).to_contain_text("copied")
    link = page.evaluate("navigator.clipboard.readText()")
    page.evaluate("Object.defineProperty(navigator.__proto__, 'clipboard', {get: () => undefined})")
    page.get_by_role("button", name="Copy link").click()
    expect(page.get_by_label("Link")).to_have_value(link)
    page.goto("about:blank")
    page.goto(link)
    status(page).to_contain_text("128.00")


def test_the_bracket_and_mechanism_follow_the_quick_answer(page):
    held, sent = [], []
    page.route("**/draft?slow=true", lambda route: held.append(route), times=1)
    page.on("request", lambda request: request.method == "POST" and sent.append(request.url.rpartition("/")[2]))
    with page.expect_request("**/draft?slow=true"):
        show(page, SAND)
    status(page).to_have_text(SAND_STATUS)
    expect(page.locator("#further tbody tr", has_text="Slip line")).to_contain_text("108.0")
    held[0].continue_()
    expect(page.locator("#check .headline")).to_contain_text("within that bracket")
    low, high = map(float, re.findall(r"\d+\.\d+", page.locator("#check h2").inner_text()))
    assert 106 < low <= 108 <= high < 110
    expect(page.locator("#check").get_by_role("img", name="Section")).to_be_visible()
    assert sent == ["draft", "draft?slow=true"]
    assert Axe().run(page).response["violations"] == []


@pytest.mark.parametrize("width", [1360, 360])
def test_axe_finds_nothing_in_any_state(page, no_slow_work, width):
    def check():
        settle(page)
        results = Axe().run(page)
        assert results.violations_count == 0, results.generate_report()

    page.set_viewport_size({"width": width, "height": 800})
    show(page, ROUGH | {"method": "rankine", "envelope": "peck", "theta": 10, "supports": [2], "height": 7})
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    check()
    field(page, "height").fill("tall")
    check()
    page.get_by_label("Problem").select_option("slope")
    check()


def test_the_manual_is_served_and_its_links_lead_somewhere(page, no_slow_work):
    show(page, SAND)
    with page.expect_popup() as opening:
        page.get_by_role("link", name="Manual").click()
    manual = opening.value
    expect(manual.locator("h1")).to_have_text("The web page")
    manual.locator("img").evaluate("image => image.decode()")
    for each in (page, manual):
        for link in set(each.locator("a[href]").evaluate_all("all => all.map(one => one.href)")):
            answer, heading = page.request.get(link), link.partition("#")[2]
            assert answer.ok and (not heading or f'id="{heading}"' in answer.text()), link
    assert page.request.get("/manual/nothing.md").status == 404
