"""The button beside a one-time link."""

from django.urls import reverse
from playwright.sync_api import expect

from tests.support.small_ward import small_ward


def test_a_deputys_link_is_copied(page, open_grid, site_url):
    period = open_grid(small_ward())
    page.context.grant_permissions(["clipboard-read"])
    page.goto(site_url + reverse("ward-settings", args=[period.ward_id]))
    with page.expect_navigation():
        page.click("[action$='/invite/'] button")
    page.click("[data-copied]")
    expect(page.locator("[data-copied]")).to_have_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()") == page.input_value("#link")
