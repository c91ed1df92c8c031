"""What browser tests do on the pages, again and again."""

from playwright.sync_api import expect


def sign_in(page, password):
    page.get_by_label("User name").fill("head")
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Sign in").click()


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def wait_until_saved(page):
    expect(page.locator("[data-pending], [data-unsaved]")).to_have_count(0)


def shown_rows(page, cells=".cell"):
    """Each nurse's name, with the text of her cells."""
    return page.evaluate(
        """(cells) => Object.fromEntries([...document.querySelectorAll("[data-nurse]")].map(
            (row) => [row.cells[0].textContent,
                      [...row.querySelectorAll(cells)].map((cell) => cell.textContent)]))""",
        cells,
    )
