"""The form shows the factors of the chosen code, with their defaults."""

from playwright.sync_api import expect


def test_the_factors_follow_the_code_and_one_that_no_longer_applies_is_set_aside(page):
    page.goto("/#none")
    page.get_by_label("Problem").select_option("gravity-wall")
    page.get_by_text("Your own factors").click()
    code, own, other = (page.locator(f'[name="{name}"]') for name in ("code", "factors.permanent", "factors.dc_max"))
    expect(own).to_have_attribute("placeholder", "1.35")
    expect(other).to_be_hidden()
    expect(page.locator(".answer")).to_contain_text("EN 1997-1:2004")
    own.fill("3")
    expect(page.locator("#status")).to_contain_text("The wall fails")

    code.select_option("aashto-lrfd")
    expect(other).to_have_attribute("placeholder", "1.25")
    expect(page.locator(".adjustment")).to_contain_text("It does not apply with this code.")
    expect(own).to_be_visible()
    own.fill("")
    code.focus()
    code.select_option("none")
    expect(page.get_by_text("Your own factors")).to_be_hidden()
