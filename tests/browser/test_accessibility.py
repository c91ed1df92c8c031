"""axe finds no serious fault on any page, and the month can be made without a mouse."""

from dataclasses import replace

import pytest
from django.template.loader import render_to_string
from django.urls import get_resolver, reverse
from playwright.sync_api import expect

from roster.models import User
from roster.problems import problem_of
from roster.services import first_account
from roster.services.answering import answering
from solver.rules import Count, Request, Tier
from solver.selectors import DAY_OFF
from tests.support.axe import faults, unfold
from tests.support.pages import press, shown_rows, wait_until_saved
from tests.support.small_ward import NIGHT, SOUND, march, rows, small_ward

MOST_TABS = 80


def troubled_ward(**changes):
    """It has violations of every tier, a refused request and a lock."""
    ward = small_ward(roster=SOUND | rows(ann="NNDNDD-"), locks=rows(ann="..D...."), **changes)
    return replace(ward, rules=(*ward.rules, Request(nurse="bea", date=march(1), shifts=DAY_OFF)))


def addresses(period):
    """Of every route whose parts the ward can supply, so that a new page is not forgotten."""
    ward = period.ward
    items = {"nurse": ward.nurses, "group": ward.groups, "shift": ward.shifts}
    routes = get_resolver().reverse_dict
    for name in sorted(name for name in routes if isinstance(name, str)):
        values = {"ward_id": ward.pk, "period_id": period.pk, "example": "forbidden"}
        values["rule_id"] = ward.rules.get(kind="count").pk
        if listed := items.get(name.split("-")[-1]):
            values["item_id"] = listed.last().pk
        [(_pattern, parts)] = routes[name][0]
        if set(parts) <= set(values):
            yield reverse(name, kwargs={part: values[part] for part in parts})


def tab_to(page, target):
    element = target.element_handle()
    for _ in range(MOST_TABS):
        if element.evaluate("(element) => element === document.activeElement"):
            return
        page.keyboard.press("Tab")
    pytest.fail(f"Tab does not reach {target}")


def enter(page, role, name):
    tab_to(page, page.get_by_role(role, name=name, exact=True).first)
    page.keyboard.press("Enter")


def go(page, role, name):
    with page.expect_navigation():
        enter(page, role, name)


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)


def test_the_check_sees_a_fault(page):
    page.set_content("<html lang=en><title>A page</title><main><input></main>")
    assert [fault for _url, fault, _target in faults(page)] == ["label"]


def test_every_page_of_a_ward(page, open_grid, site_url):
    period = open_grid(troubled_ward())
    page.goto(site_url + reverse("versions", args=[period.pk]))
    page.get_by_label("Name for the present roster").fill("First draft")
    press(page, "Save this version")
    found, checked = [], []
    for address in addresses(period):
        reply = page.request.get(site_url + address, max_redirects=0)
        if reply.ok and reply.body().startswith(b"<!doctype"):
            page.goto(reply.url)
            unfold(page)
            found += faults(page)
            checked.append(address)
    assert found == []
    assert len(checked) >= 30, checked


def test_the_pages_for_those_with_no_ward(page, site_url):
    found = []
    for address in (reverse("first-account", args=[first_account.new_token()]), "/nowhere/", "/"):
        page.goto(site_url + address)
        found += faults(page)
    User.objects.create_user("nurse", password="secret")
    for password, heading in (("wrong", "Sign in"), ("secret", "No ward is yours")):
        page.get_by_label("User name").fill("nurse")
        page.get_by_label("Password").fill(password)
        with page.expect_navigation():
            press(page, "Sign in")
        expect(page.get_by_role("heading", name=heading)).to_be_visible()
        found += faults(page)
    page.route(
        "**/broken/",
        lambda route: route.fulfill(content_type="text/html", body=render_to_string("500.html")),
    )
    page.goto(site_url + "/broken/")
    assert found + faults(page) == []


def test_the_grid_with_its_menus_and_dialogs_open(page, open_grid):
    open_grid(troubled_ward())
    press(page, "日本語")
    page.click("#c1-3")
    expect(page.locator("#shifts .breaks").first).to_be_visible()
    page.hover("[data-shift=D]")
    expect(page.locator("#effects")).to_be_visible()
    found = faults(page)
    keys(page, "Escape", "?")
    expect(page.locator("#key-list")).to_be_visible()
    found += faults(page)
    keys(page, "Escape")
    page.locator("#findings [data-marks]").first.click()
    expect(page.locator("[data-lit]").first).to_be_visible()
    found += faults(page)
    page.locator("[data-accept]").first.click()
    expect(page.locator("#accepting")).to_be_visible()
    assert found + faults(page) == []


def test_the_answers(page, open_grid):
    ward = small_ward()
    too_few = Count(tier=Tier.HARD, shifts=NIGHT, high=1)
    with answering():
        period = open_grid(replace(ward, rules=(*ward.rules, too_few)))
        site = page.url.removesuffix(reverse("period", args=[period.pk]))
        cell = "?nurse=cho&date=2027-03-06"
        found = []
        for route, query, button, answer in (
            ("answers", "", "Look for a conflict", ".clashes"),
            ("answers", "", "Show other rosters", ".side-by-side"),
            ("sick-call", cell, "Find cover", ".replacements"),
        ):
            page.goto(site + reverse(route, args=[period.pk]) + query)
            found += faults(page)
            press(page, button)
            expect(page.locator(answer)).to_be_visible()
            unfold(page)
            found += faults(page)
    assert found == []


def test_setting_up_by_keyboard_alone(page, open_grid):
    period = open_grid(small_ward())
    go(page, "link", "Nurses")
    tab_to(page, page.get_by_label("Names, one to a line"))
    page.keyboard.type("Eve")
    go(page, "button", "Add these names")
    go(page, "link", "Rules")
    go(page, "link", "Add a rule")
    go(page, "link", "At most 5 working days in a row")
    go(page, "button", "Save")
    switch = page.get_by_role("switch", name="at most 5 working days")
    tab_to(page, switch)
    keys(page, "Space")
    expect(switch).not_to_be_checked()
    expect(switch).to_be_focused()

    go(page, "link", "Rosters")
    go(page, "link", "Requests and leave")
    tab_to(page, page.get_by_label("Nurse", exact=True))
    keys(page, "E")
    tab_to(page, page.get_by_label("Thu 4 Mar"))
    keys(page, "Space")
    go(page, "button", "Save")
    assert period.requests.filter(nurse__name="Eve", date=march(4)).exists()


def test_editing_and_asking_by_keyboard_alone(page, open_grid):
    ward = small_ward()
    wish = Request(nurse="ann", date=march(1), shifts=DAY_OFF)
    with answering():
        period = open_grid(replace(ward, rules=(*ward.rules, wish)))
        keys(page, "Tab")
        expect(page.get_by_role("link", name="Skip to the content")).to_be_in_viewport()
        keys(page, "Enter", "ArrowRight", "ArrowRight", "Enter", "ArrowDown", "Enter")
        wait_until_saved(page)
        assert shown_rows(page)["Ann"][2] == "日"

        tab_to(page, page.locator("#findings [data-tier=hard] [data-marks]"))
        keys(page, "Enter", "Tab", "Enter")
        page.keyboard.type("Agreed\n")
        expect(page.locator("#accepted")).to_contain_text("Agreed")
        keys(page, "Control+z")
        expect(page.locator("#c0-2")).not_to_have_text("日")

        tab_to(page, page.get_by_role("button", name="asked for a day off"))
        keys(page, "Enter")
        go(page, "link", "Why not?")
        expect(page.get_by_label("As requested")).to_be_checked()
        enter(page, "button", "Find out")
        expect(page.locator(".proposal").first).to_be_visible()
        assert faults(page) == []
        go(page, "button", "Use this")
    expect(page.locator("#notices")).to_contain_text("Undo takes it back")
    assert problem_of(period).roster["ann"][0] == "-"

    enter(page, "button", "Solve")
    stop = page.get_by_role("button", name="Stop")
    expect(stop).to_be_focused()
    keys(page, "Enter")
    expect(page.get_by_role("button", name="Solve", exact=True)).to_be_focused()
