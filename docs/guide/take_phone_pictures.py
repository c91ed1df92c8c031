"""Retake the pictures of the nurses' guide, on a demo server of its own, in one language.

python docs/guide/take_phone_pictures.py ja
"""

import argparse
import os
import secrets
import shutil
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright
from take_pictures import NEXT_MONTH, WARD, Camera, demo_site

PHONE = {"width": 375, "height": 760}
PUBLIC_URL = "https://roster.example.org"
HERS = "/my/wards/1/"


def invite(head: Page, phone: Page, language: str) -> None:
    """The demo's nurse starts afresh, so that the pictures begin where a newcomer does."""
    head.goto(f"{WARD}nurses/access/")
    name = head.locator("tbody tr:has(.done) th").inner_text()
    head.locator("tbody a.danger").click()
    head.locator("main button.danger").click()
    head.locator("tr", has_text=name).locator("button").click()
    Camera(head, language).take("nurse-slip", head.locator(".slips li"))
    phone.goto(head.locator(".copy input").input_value().removeprefix(PUBLIC_URL))
    password = secrets.token_urlsafe()
    phone.fill("[name=password]", password)
    phone.fill("[name=again]", password)
    phone.locator("main .primary").click()
    phone.wait_for_selector(".pick-days")


def take(phone: Page, language: str, name: str) -> None:
    """What the screen shows, with the tab bar at its foot."""
    phone.mouse.move(0, 0)
    Camera(phone, language).take(f"nurse-{name}", whole_page=False)


def her_pages(phone: Page, language: str) -> None:
    phone.reload()
    for day in (14, 15):
        phone.locator(".pick-days label:not(.asked) input").nth(day).check()
    take(phone, language, "requests")
    for name, page in (("shifts", "shifts/"), ("swaps", "swaps/"), ("calendar", "calendar/")):
        phone.goto(HERS + page)
        take(phone, language, name)


def desk(head: Page, language: str) -> None:
    head.goto(f"{NEXT_MONTH}requests/")
    head.locator(".crowded-days a").first.click()
    head.wait_for_url("**day=**")
    head.evaluate("scrollTo(0, 0)")
    Camera(head, language).take("desk", head.locator(".window"), head.locator(".desk"), height=620)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("language", choices=("en", "ja"))
    language = parser.parse_args().language
    os.environ["WARDROSTER_PUBLIC_URL"] = PUBLIC_URL
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as data:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-lcd-text"]
        )
        with demo_site(browser, language, Path(data)) as head:
            phone = browser.new_page(base_url=head.url, locale=language, viewport=PHONE)
            invite(head, phone, language)
            her_pages(phone, language)
            desk(head, language)


if __name__ == "__main__":
    main()
