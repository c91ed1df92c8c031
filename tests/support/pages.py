"""What browser tests do on the pages, again and again."""

from urllib.parse import urlsplit

from django.conf import settings
from django.test import Client
from playwright.sync_api import expect


def open_as(page, user, url):
    """As one who has signed in already."""
    client = Client()
    client.force_login(user)
    cookie = client.cookies[settings.SESSION_COOKIE_NAME]
    place = {"domain": urlsplit(url).hostname, "path": "/", "httpOnly": True}
    page.context.add_cookies([{"name": cookie.key, "value": cookie.value, **place}])
    page.goto(url)


def sign_in(page, password):
    page.get_by_label("User name").fill("head")
    page.get_by_label("Password").fill(password)
    press(page, "Sign in")


def press(page, name, **options):
    _click(page, "button", name, options)


def follow(page, name, **options):
    _click(page, "link", name, options)


def _click(page, role, name, options):
    """A click that leads to another page returns when that has only begun to arrive."""
    page.get_by_role(role, name=name, **options).first.click()
    page.wait_for_load_state()


def wait_until_saved(page):
    expect(page.locator("[data-pending], [data-unsaved]")).to_have_count(0)


def shown_rows(page, cells=".cell"):
    """Each nurse's name, with the text of her cells."""
    page.wait_for_load_state()
    return page.evaluate(
        """(cells) => Object.fromEntries([...document.querySelectorAll("[data-nurse]")].map(
            (row) => [row.cells[0].textContent,
                      [...row.querySelectorAll(cells)].map((cell) => cell.textContent)]))""",
        cells,
    )
