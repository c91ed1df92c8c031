"""A ward computer that is left alone."""

import pytest
from playwright.sync_api import expect

from roster.models import User
from roster.services.sessions import end_sessions
from tests.support.pages import follow, press
from tests.support.small_ward import small_ward


@pytest.fixture
def page(own_page):
    return own_page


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
    follow(page, "Wardroster")
    expect(page.get_by_role("heading", name="Your wards")).to_be_visible()
    page.wait_for_load_state()
    end_sessions(User.objects.get())
    page.clock.fast_forward("01:01")
    expect(page.get_by_text("Your sign-in has expired")).to_be_visible()
