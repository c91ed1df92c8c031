"""A nurse's month on her phone: invitation, request, solve, publishing and her calendar."""

import datetime as dt
from zoneinfo import ZoneInfo

import icalendar
from playwright.sync_api import expect

from roster.models import SolveRun, User
from roster.services.solving import perform_run
from solver import words
from tests.support.axe import faults
from tests.support.pages import follow, press, shown_rows, sign_in
from tests.support.requesting import coming_week, on


def check(page):
    """No serious fault, and nothing to scroll sideways to."""
    assert faults(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]


def tap(phone, role, name):
    phone.get_by_role(role, name=name).first.tap()
    phone.wait_for_load_state()


def test_from_an_invitation_to_her_calendar(site_url, page, phone):
    period = coming_week(User.objects.create_user("head", password="secret"))
    desk = f"{site_url}/periods/{period.pk}/requests/"
    page.goto(desk)
    sign_in(page, "secret")
    page.get_by_text("Set a deadline and open requests").click()
    page.get_by_label("Days off").fill("3")
    press(page, "Open requests")
    expect(page.get_by_text("4 nurses have not answered")).to_be_visible()
    follow(page, "Invite nurses")
    expect(page.get_by_text("No access")).to_have_count(4)
    check(page)
    press(page, "Make slips for the 4 not invited")
    link = page.get_by_label("Link for Ann").input_value()
    copy = page.locator("[data-copied]")
    copy.first.click()
    copy.last.click()
    expect(copy).to_have_text(["Copy the link"] * 3 + ["Copied"])
    check(page)

    phone.goto(link)
    check(phone)
    phone.get_by_label("Password", exact=True).fill("a quiet night")
    phone.get_by_label("The password again").fill("a quiet night")
    tap(phone, "button", "Start")
    days_off = on(2, 3, 6)
    for date in days_off:
        tap(phone, "checkbox", words.date(date))
    expect(phone.get_by_role("button", name="Send")).to_be_in_viewport(ratio=1)
    tap(phone, "button", "Send")
    expect(phone.get_by_text("Days off: 0 of 3 left")).to_be_visible()
    tap(phone, "checkbox", words.date(on(7)[0]))
    phone.get_by_label("Ask for", exact=True).select_option(label="Leave")
    phone.get_by_label("Note (optional)").fill("A wedding")
    tap(phone, "button", "Send")
    expect(phone.locator(".own-entries")).to_contain_text("A wedding")
    check(phone)
    tap(phone, "checkbox", words.date(on(3)[0]))
    check(phone)
    tap(phone, "button", "Withdraw")
    expect(phone.get_by_text("Days off: 1 of 3 left")).to_be_visible()
    tap(phone, "link", "Standing wishes")
    expect(phone.get_by_role("heading", name="Add a standing wish")).to_be_visible()
    check(phone)

    tap(phone, "link", "Your account")
    expect(phone.get_by_text("User name: ann")).to_be_visible()
    check(phone)

    page.goto(desk)
    leave = page.get_by_role("row").filter(has_text="A wedding")
    leave.get_by_role("button", name="Guarantee").click()
    expect(leave.get_by_role("button", pressed=True)).to_have_text("Guarantee")
    check(page)
    follow(page, "Open the roster")
    press(page, "Solve", exact=True)
    expect(page.get_by_role("button", name="Stop")).to_be_visible()
    perform_run(SolveRun.objects.get().pk)
    expect(page.get_by_role("button", name="Solve", exact=True)).to_be_visible()
    hers = shown_rows(page)["Ann"]
    assert [hers[day - 1] for day in (2, 6, 7)] == ["–", "–", "有"]

    tap(phone, "link", "My shifts")
    expect(phone.get_by_role("link", name="Calendar and email")).to_be_visible()
    expect(phone.locator(".shift-month")).to_have_count(0)
    follow(page, "Publish")
    with page.expect_navigation():
        press(page, "Publish", exact=True)
    phone.reload()
    expect(phone.locator(".shift-month a")).to_contain_text(hers)
    expect(phone.get_by_text("Granted", exact=True)).to_have_count(3)
    check(phone)

    tap(phone, "link", "Calendar and email")
    tap(phone, "button", "Make my calendar address")
    feed = phone.get_by_label("Or copy the address").input_value()
    tap(phone, "button", "Sign out")
    expect(phone.get_by_role("heading", name="Sign in")).to_be_visible()
    check(phone)
    events = icalendar.Calendar.from_ical(phone.request.get(feed).body()).events
    # The day shift's 8:30 in Tokyo is still yesterday in UTC. The night has no clock times.
    starts = {
        "日": lambda date: dt.datetime.combine(date, dt.time(8, 30), ZoneInfo("Asia/Tokyo")),
        "夜": lambda date: date,
    }
    shown = [event.start for event in events if event["summary"].endswith(("Day", "Night"))]
    worked = [starts[x](*on(day)) for day, x in enumerate(hers, 1) if x in starts]
    assert worked
    assert shown == worked
