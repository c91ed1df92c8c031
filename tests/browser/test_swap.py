"""A swap, from one nurse's phone over her colleague's to the head nurse, with axe on each page."""

import pytest
from icalendar import Calendar
from playwright.sync_api import expect

from roster.models import User
from roster.services import requests
from roster.services.wards import add_rules
from solver.rules import Count, Tier
from solver.selectors import DAY_OFF, Who
from tests.support.axe import faults
from tests.support.pages import follow, open_as, press, shown_rows
from tests.support.published import WEEK, drafted, edit, nurse, shown
from tests.support.requesting import on, phone_of
from tests.support.small_ward import NIGHT, rows

PHONE, PC = {"width": 390, "height": 844}, {"width": 1366, "height": 768}


@pytest.fixture
def as_user(site_url, page):
    def open_(name, path):
        page.set_viewport_size(PC if name == "head" else PHONE)
        open_as(page, User.objects.get(username=name), site_url + path)

    return open_


def arrived(page, text):
    """The page says `text`, fits the screen's width and has no serious fault."""
    expect(page.get_by_role("main")).to_contain_text(text)
    assert faults(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]


def test_from_publishing_through_a_swap_to_her_calendar(page, as_user, settings):
    settings.MAIL_URL = "smtp://127.0.0.1"
    period = drafted()
    grid = f"/periods/{period.pk}/"
    period.ward.nurses.filter(code="dee").update(name="Dee" * 30)
    add_rules(period, [Count(tier=Tier.HARD, who=Who(nurses=("fay",)), shifts=NIGHT, high=0)])
    for code in ("ann", "eve"):
        phone_of(period, code)
    requests.ask(period, nurse(period, "ann"), on(3, 5), DAY_OFF)

    as_user("head", grid)
    follow(page, "Publish… Draft")
    arrived(page, "2 nurses will be told in the site")
    press(page, "Publish")
    arrived(page, "The roster is published")
    edit(period, fay="-......")

    as_user("ann", "/my/")
    arrived(page, "Your next shift")
    follow(page, "Calendar and email")
    press(page, "Make my calendar address")
    arrived(page, "This is your private address")
    feed = page.get_by_label("Or copy the address").input_value()
    follow(page, "Ward roster")
    arrived(page, "Leave of every kind")
    follow(page, f"{on(5)[0].day} Fr")
    arrived(page, "Working with you")
    follow(page, "Ask for a swap")
    page.get_by_text("Why not the others?").click()
    arrived(page, "2. Choose a colleague")
    press(page, "Ask Eve")
    arrived(page, "Waiting for the colleague")

    as_user("eve", "/my/")
    follow(page, "Swaps New: 1")
    arrived(page, "Ann asks you for a swap")
    press(page, "Agree")
    expect(page.get_by_text("Waiting for the head nurse")).to_be_visible()
    assert shown(period) == WEEK

    as_user("head", "/")
    follow(page, "waits for your decision")
    arrived(page, "It breaks no hard or priority rule")
    press(page, "Approve", exact=True)
    expect(page.get_by_text("The swap is approved")).to_be_visible()
    follow(page, "Back to the roster")
    expect(page.get_by_role("link", name="Publish… Changed since")).to_be_visible()
    assert shown_rows(page)["Eve"] == list("DDDDNM–")
    follow(page, "Publish… Changed since")
    arrived(page, "No account: tell her yourself")
    follow(page, "Versions and history")
    arrived(page, "By a swap")
    assert shown(period) == WEEK | rows(ann="NM-D--D", eve="DDDDNM-")

    as_user("ann", "/my/")
    arrived(page, "Changed since you last looked")
    expect(page.locator(".shift-month .changed")).to_have_count(3)
    press(page, "I have seen this")
    expect(page.locator(".shift-month .changed")).to_have_count(0)
    events = Calendar.from_ical(page.request.get(feed).body()).events
    assert [event["summary"] for event in events] == ["Night", "Day", "Day"]
