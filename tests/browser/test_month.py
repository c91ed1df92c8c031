"""A real ward's month from end to end, on the real server and its worker."""

import re

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.support.accounts import add_head
from tests.support.pages import follow, press, shown_rows, sign_in, wait_until_saved

PASSWORD = "a ward of our own"


def stop_when(page, progress):
    """Let the solve run until it reports `progress`, then press Stop unless it has ended."""
    expect(page.locator("#status").get_by_role("status")).to_have_text(re.compile(progress))
    page.evaluate("document.querySelector('[data-solving] button')?.click()")
    expect(page.get_by_role("button", name="Solve", exact=True)).to_be_visible()


@pytest.mark.usefixtures("migrated_site")
def test_solve_edit_solve_again_and_download(shared_dir, site, page):
    add_head(site, "head", PASSWORD)
    ward = shared_dir / "benchmarks/ros/Ikegami-3Shift-DATA1.ros"
    site.run("import-ward", ward, "--hard-from", 100)
    page.goto(site.serve())
    sign_in(page, PASSWORD)
    follow(page, "November 1995")
    expect(page.locator("#status").get_by_role("status")).to_have_text(
        "This roster is not made yet"
    )

    press(page, "Solve")
    expect(page.get_by_role("button", name="Stop")).to_be_visible()
    address, closed, page = page.url, page, page.context.new_page()
    closed.close()
    page.goto(address)
    stop_when(page, "[Aa]ll hard rules hold")
    solved = shown_rows(page)
    assert len(solved) == 25
    assert all(len(row) == 30 and all(row) for row in solved.values())
    expect(page.locator("#grid [data-tier=hard]")).to_have_count(0)

    # A day shift straight after a night is forbidden. Without a request there, it can be mended.
    nurse, day = next(
        (name, day)
        for name, row in solved.items()
        for day in range(7, 30)
        if row[day - 1] == "N"
        and not page.locator(f"[data-nurse={name}] .cell").nth(day).get_attribute("data-wish")
    )
    cell = page.locator(f"[data-nurse={nurse}] .cell").nth(day)
    cell.click()
    page.locator("#menu [data-shift=D]").click()
    expect(cell).to_have_attribute("data-tier", "hard")
    expect(page.locator("#findings [data-tier=hard]")).to_contain_text("Night → Day")
    wait_until_saved(page)
    edited = shown_rows(page)

    press(page, "Solve")
    stop_when(page, "[Aa]ll hard rules hold")
    expect(cell).to_have_text("D")
    expect(cell).to_have_class(re.compile("locked"))
    expect(page.locator("#grid [data-tier=hard]")).to_have_count(0)
    final = shown_rows(page)
    moved = {
        name: [new for old, new in zip(edited[name], row, strict=True) if old != new]
        for name, row in final.items()
    }
    assert moved[nurse]
    assert shown_rows(page, ".changed") == moved

    page.get_by_text("Print and files").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download for Excel").click()
    with download.value.path().open("rb") as file:
        sheet = load_workbook(file, data_only=True)["Roster"]
    hidden = {letter for letter, column in sheet.column_dimensions.items() if column.hidden}
    saved = {
        name.value: [str(cell.value) for cell in row if cell.column_letter not in hidden]
        for name, *row in sheet
        if name.value in final
    }
    assert saved == shown_rows(page, ".cell, .count")
