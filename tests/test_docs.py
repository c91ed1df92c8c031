"""The manual's links lead somewhere, and its two languages keep in step."""

import re
from pathlib import Path

import pytest

pytestmark = pytest.mark.run_once

ROOT = Path(__file__).resolve().parent.parent
GUIDE = ROOT / "docs/guide"
PAGES = sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md")])
SOURCES = ("benchmarks/**/*.py", "roster/**/*.py", "solver/**/*.py", "templates/**/*.html", "*.yml")


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def links(page):
    return re.findall(r"\]\((?!https?:)([^)]+)\)", prose(page))


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.+)", prose(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def target(link, page):
    path = link.partition("#")[0]
    return (page.parent / path).resolve() if path else page


def leads_somewhere(link, page):
    found, anchor = target(link, page), link.partition("#")[2]
    return found.exists() and (not anchor or anchor in anchors(found))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    assert [link for link in links(page) if not leads_somewhere(link, page)] == []


def test_every_page_and_picture_is_linked():
    linked = {target(link, page) for page in PAGES for link in links(page)}
    assert {*PAGES, *GUIDE.glob("pictures/*")} - linked == set()


def test_the_source_names_only_pages_that_exist():
    named = {
        link
        for pattern in SOURCES
        for file in ROOT.glob(pattern)
        for link in re.findall(r"docs/[-\w/]+\.md(?:#[-\w]+)?", file.read_text(encoding="utf-8"))
    }
    assert named
    assert [link for link in named if not leads_somewhere(link, ROOT / "README.md")] == []


@pytest.mark.parametrize("guide", ["", "nurses-"])
def test_both_languages_have_the_same_sections_and_pictures(guide):
    def outline(language):
        text = prose(GUIDE / f"{guide}{language}.md")
        return re.findall(rf"^#+ |pictures/[-\w]+(?=-{language}\.png)", text, flags=re.MULTILINE)

    assert outline("en") == outline("ja")
