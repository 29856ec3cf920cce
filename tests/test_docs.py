"""The README's snippet runs, and the documents' links lead somewhere."""

import re
from pathlib import Path
from urllib.parse import unquote

import pytest

import asf_core
from asf_core.cli import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", ROOT / "data/README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.DOTALL | re.MULTILINE)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def resolves(page, link):
    path, _, anchor = unquote(link).partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


def test_the_readme_snippet_runs_on_the_files_that_its_command_copies(tmp_path, monkeypatch, capsys):
    readme = (ROOT / "README.md").read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    assert main(re.search(r"^ +asf (examples [\w -]+)", readme, re.MULTILINE)[1].split()) == 0
    exec(re.search(r"```python\n(.*?)```", readme, re.DOTALL)[1], {})
    assert re.fullmatch(r"\d+ [\d.]+ (True|False)", capsys.readouterr().out.splitlines()[-1])


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_relative_links_and_anchors_resolve(page):
    links = re.findall(r"\]\((?!\w+:)([^)\s]+)", prose(page))
    assert [link for link in links if not resolves(page, link)] == []


def test_the_rules_page_has_a_row_for_every_rule():
    rows = re.findall(r"^\| `(\w+)` \|", prose(ROOT / "docs/rules.md"), re.MULTILINE)
    assert set(asf_core.Rule) <= set(rows)


def test_the_reference_names_all_that_the_package_exports_and_its_example_runs(capsys):
    page = ROOT / "docs/dev/api.md"
    assert set(asf_core.__all__) <= set(re.findall(r"`(\w+)", prose(page)))
    exec(re.search(r"```python\n(.*?)```", page.read_text("utf-8"), re.DOTALL)[1], {})
    assert capsys.readouterr().out.splitlines()[:2] == ["North 3", "South 7"]
