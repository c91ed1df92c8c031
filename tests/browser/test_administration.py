"""The administrator's pages in both languages, and a ward computer that is left alone."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from roster.models import User, Worker
from roster.services import accounts, heads
from roster.services.runs import start_run, stop_run
from roster.services.sessions import end_sessions
from tests.browser.test_accessibility import faults
from tests.support.pages import press, wait_until_saved
from tests.support.small_ward import small_ward


@pytest.mark.parametrize("language", ["en", "ja"])
def test_axe_finds_no_serious_fault(page, open_grid, live_server, language):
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
    page.context.add_cookies(
        [{"name": "django_language", "value": language, "url": live_server.url}]
    )
    found = []

    def check(route, *args, pressing=None):
        page.goto(live_server.url + reverse(route, args=args))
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


@pytest.fixture
def left_alone(page, open_grid):
    """The grid, on a computer whose clock the test moves."""
    page.clock.install()
    open_grid(small_ward())
    expect(page.locator(".cell").first).to_be_visible()
    page.wait_for_load_state()


def test_she_is_warned_may_stay_and_is_signed_out_in_the_end(page, left_alone, settings):
    warning = page.get_by_text("you will be signed out within a minute")
    settings.IDLE_SECONDS = 59
    page.clock.fast_forward("01:01")
    expect(warning).to_be_visible()
    settings.IDLE_SECONDS = 900
    with page.expect_request(lambda sent: sent.method == "POST" and "/session/" in sent.url):
        press(page, "I am still here")
    expect(warning).to_be_hidden()

    # With the server out of reach, the screen is cleared all the same.
    page.route("**/my/session/", lambda route: route.abort())
    page.clock.fast_forward("16:00")
    page.wait_for_url("**/sign-in/?next=*")
    expect(page.locator(".cell")).to_have_count(0)


def test_a_page_that_does_not_poll_leaves_when_access_is_withdrawn(page, left_alone):
    page.get_by_role("link", name="Wardroster").click()
    expect(page.get_by_role("heading", name="Your wards")).to_be_visible()
    page.wait_for_load_state()
    end_sessions(User.objects.get())
    page.clock.fast_forward("01:01")
    expect(page.get_by_text("Your sign-in has expired")).to_be_visible()
