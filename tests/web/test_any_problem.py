"""The page with a problem that it has never met. The weights are sums that can be checked by eye."""

import json
import re
import sys
from pathlib import Path
from urllib.parse import unquote

import pytest
from playwright.sync_api import expect

from earthpress.problems import PROBLEMS
from earthpress_service import web
from support.server import free_port, running

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def url():
    port = free_port()
    command = [sys.executable, "-c", "import stack; stack.main()", "serve", "--port", str(port)]
    settings = {"PYTHONPATH": Path(__file__).parent, "EARTHPRESS_WORKERS": 1, "WITH_STACK": 1}
    with running(command, port, settings) as server:
        yield server.url


@pytest.fixture
def stack(page):
    page.goto("/#none")
    page.get_by_label("Problem").select_option("Weight of a stack")
    expect(page.locator("#status")).to_have_text("It weighs 123.5.")
    return page


def field(page, name):
    return page.locator(f'#input [name="{name}"]')


def test_every_shape_of_key_goes_from_the_form_to_the_answer_and_the_address(stack):
    expect(field(stack, "cargo.items[1].bags[0]")).to_have_accessible_name("Bag (kN)")
    stack.get_by_role("button", name="Remove item 1").click()
    stack.get_by_role("button", name="Add bag").click()
    stack.keyboard.type("4")
    stack.get_by_role("button", name="Add slab").click()
    stack.keyboard.type("30")
    stack.get_by_role("button", name="Remove extra 1").click()
    stack.get_by_label("Code", exact=False).first.select_option("<b>First</b>")
    stack.get_by_label("Copies").select_option("3")
    stack.get_by_label("Count the base").select_option("No")
    stack.get_by_text("Seldom needed").click()
    stack.get_by_label("On weight").fill("1,5")
    stack.get_by_label("Doubled").select_option("Yes")
    expect(stack.locator("#status")).to_have_text("It weighs 333.")
    expect(stack.locator(".answer tr")).to_have_text("Total (kN)333.00")
    name, _, text = stack.url.partition("#")[2].partition("=")
    assert name == "tall-stack"
    assert json.loads(unquote(text)) == {
        "format": 1,
        "code": "a",
        "copies": 3,
        "with_base": False,
        "cargo": {
            "base": {"weight": 100, "corner": [-1, 2]},
            "items": [{"type": "pallet", "bags": [1, 2, 4]}, {"type": "slab", "weight": 30}],
        },
        "factors": {"weight": 1.5, "doubled": True},
    }
    stack.reload()
    expect(stack.locator("#status")).to_have_text("It weighs 333.")
    expect(stack.get_by_label("On weight")).to_be_visible()


def test_a_problem_at_any_depth_stands_beside_its_field(stack):
    faults = {
        "cargo.items[1].bags[1]": ("-2", "Cargo, Item 2, Bag 2", "at least 0"),
        "cargo.base.weight": ("", "Cargo, base, own weight", "required"),
        "cargo.base.corner[1]": ("", "Cargo, base, corner, y", "blank"),
        "extras[0]": ("", "Extra 1", "blank"),
    }
    for name, (text, _, _) in faults.items():
        field(stack, name).fill(text)
    field(stack, "code").select_option("")
    expect(stack.locator("#status")).to_contain_text("and 1 more")
    expect(field(stack, "code")).to_have_accessible_description("Code is required.")
    field(stack, "code").select_option("b")
    expect(stack.locator("#status")).not_to_contain_text("Code")
    for name, (_, label, words) in faults.items():
        expect(field(stack, name)).to_have_accessible_description(re.compile(words))
        stack.locator("#status").get_by_role("button", name=label, exact=True).click()
        expect(field(stack, name)).to_be_focused()


def test_the_page_has_no_code_for_one_problem():
    """A schedule's headers end in -Walls whatever it holds."""
    sources = [path for path in Path(web.__file__).parent.rglob("*") if path.suffix in (".py", ".js", ".html", ".css")]
    assert sources
    for path in sources:
        assert not re.findall(rf"(?<!-)\b(?:{'|'.join(PROBLEMS)})s?\b", path.read_text("utf-8"), re.IGNORECASE), (
            path.name
        )
