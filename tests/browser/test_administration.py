"""The administrator's pages in both languages, and the limit on requests."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from roster.models import User, Worker
from roster.services import accounts, heads
from roster.services.runs import start_run, stop_run
from tests.support.axe import faults
from tests.support.pages import press, wait_until_saved
from tests.support.small_ward import small_ward


@pytest.mark.parametrize("language", ["en", "ja"])
def test_axe_finds_no_serious_fault(page, open_grid, site_url, language):
    period = open_grid(small_ward())
    ward, head = period.ward, User.objects.get()
    User.objects.update(administrator=True)
    deputy = accounts.add_account("suzuki")
    heads.appoint(ward, deputy, deputy=True, by=head)
    ward.nurses.filter(pk=ward.nurses.first().pk).update(user=accounts.add_account("ann"))
    Worker.objects.create(name="ward-pc (412)")
    start_run(period, by=head)
    stop_run(period)
    start_run(period, by=head)
    page.context.add_cookies([{"name": "django_language", "value": language, "url": site_url}])
    found = []

    def check(route, *args, pressing=None):
        page.goto(site_url + reverse(route, args=args))
        if pressing:
            with page.expect_navigation():
                page.locator(pressing).first.click()
        assert page.locator("html").get_attribute("lang") == language
        found.extend(faults(page))

    for listed in ("wards", "accounts", "new-account", "queue", "events"):
        check(f"admin-{listed}")
    check("admin-ward", ward.pk)
    check("admin-account", deputy.pk)
    check("admin-close", head.pk)
    check("admin-account", deputy.pk, pressing="[formaction$='/link/']")
    check("ward-settings", ward.pk, pressing="[action$='/invite/'] button")
    check("ward-settings", ward.pk)
    check("account")
    page.context.clear_cookies(name="sessionid")
    check("set-password", accounts.password_link(deputy))
    check("deputy-link", heads.deputy_link(ward, by=head))
    assert found == []


def test_an_edit_past_the_rate_limit_waits_and_names_the_limit(page, open_grid, settings):
    open_grid(small_ward())
    page.click("#c0-0")
    settings.RATE_LIMIT = 0
    page.keyboard.press("l")
    expect(page.locator("#trouble")).to_contain_text("limit is 0 a minute", use_inner_text=True)
    settings.RATE_LIMIT = 1200
    press(page, "Try again")
    wait_until_saved(page)
