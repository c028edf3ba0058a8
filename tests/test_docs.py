"""The manual matches the product."""

import re
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from earthpress_service.cli import main
from manual import DOCS, pages

PAGES = [DOCS.parent / "README.md", *sorted(DOCS.rglob("*.md"))]
NUMBER = re.compile(r"[+-]?\d+\.\d+")


def test_generated_pages_are_current():
    for name, text in pages().items():
        stored = (DOCS / name).read_text(encoding="utf-8")
        assert NUMBER.sub("#", stored) == NUMBER.sub("#", text), "run `python3 run.py docs`"
        for old, new in zip(NUMBER.findall(stored), NUMBER.findall(text), strict=True):
            # Another processor may round the last digit the other way.
            last_digit = 10.0 ** -len(old.partition(".")[2])
            assert float(old) == pytest.approx(float(new), abs=1.5 * last_digit), "run `python3 run.py docs`"


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!https?:)([^)\s]+)\)", page.read_text(encoding="utf-8")):
        path, _, anchor = target.partition("#")
        linked = Path(page.parent, path) if path else page
        assert linked.exists(), target
        assert not anchor or anchor in anchors(linked), target


def test_the_readmes_commands_run_and_give_its_number(tmp_path, monkeypatch):
    text = PAGES[0].read_text(encoding="utf-8")
    for folder in ("examples", "docs/examples"):
        shutil.copytree(DOCS.parent / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    lines = [line.split() for line in re.findall(r"^python3 run\.py (.*?)#", text, re.MULTILINE)]
    runs = {words[0]: CliRunner().invoke(main, words) for words in lines if words[1:] and words[0] != "addin"}
    assert {name: run.exit_code for name, run in runs.items()} == dict.fromkeys(
        ("calc", "workbook", "wall", "gravity-wall", "embedded-wall"), 0
    )
    assert f"gives **{float(runs['calc'].output):.2f}**" in text
