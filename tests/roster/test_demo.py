import datetime as dt
from dataclasses import replace

import pytest
from django.urls import reverse

from roster.demo import demo_months, demo_problem
from roster.models import User
from roster.services import demo, swaps
from solver.check import check_problem
from solver.rules import Cover, Request, Tier
from solver.score import score
from solver.selectors import DAY_OFF, OFF
from tests.support.solved_months import solved_april
from tests.support.solving import solve_until_no_hard_rule_is_broken

DECEMBER, JANUARY = dt.date(2026, 12, 1), dt.date(2027, 1, 1)


def ward_rules(problem):
    return [rule for rule in problem.rules if not isinstance(rule, Request)]


@pytest.mark.parametrize(
    ("today", "months"),
    [
        (dt.date(2026, 12, 31), (DECEMBER, JANUARY)),
        (dt.date(2027, 1, 31), (JANUARY, dt.date(2027, 2, 1))),
        (dt.date(2028, 2, 29), (dt.date(2028, 2, 1), dt.date(2028, 3, 1))),
    ],
)
def test_the_months_are_this_one_and_the_next(today, months):
    assert demo_months(today) == months


def test_it_says_that_it_is_fictional():
    assert "fictional" in demo_problem(JANUARY, language="en").name
    assert "架空" in demo_problem(JANUARY, language="ja").name


def test_a_month_is_the_same_each_time_and_comes_with_no_roster():
    assert demo_problem(JANUARY) == demo_problem(JANUARY.replace(day=20))
    assert demo_problem(JANUARY).roster == {}


@pytest.mark.parametrize("month", range(1, 13))
def test_every_month_is_the_same_ward_with_requests_and_leave_of_its_own(month):
    problem, other = demo_problem(dt.date(2028, month, 1)), demo_problem(JANUARY)
    check_problem(problem)
    assert (problem.nurses, ward_rules(problem)) == (other.nurses, ward_rules(other))
    assert len(problem.nurses) == 25
    assert {rule.tier for rule in problem.rules} == set(Tier)
    assert len(problem.rules) - len(ward_rules(problem)) > 50
    entered = {shift for row in problem.locks.values() for shift in row}
    assert entered == {None, "leave", "half-leave", "seminar"}
    assert score(problem, problem.locks).violations == ()


def test_new_year_can_be_rostered_after_december():
    december = solve_until_no_hard_rule_is_broken(demo_problem(DECEMBER))
    january = demo_problem(JANUARY, december.roster)
    assert january.nurses[0].history[-3:] == december.roster["n01"][-3:]
    assert december.penalty.hard == solve_until_no_hard_rule_is_broken(january).penalty.hard == 0


def test_more_days_off_are_asked_for_than_the_ward_can_give():
    problem = demo_problem(JANUARY)
    granted = {nurse.id: [None] * problem.days for nurse in problem.nurses}
    for rule in problem.rules:
        if isinstance(rule, Request) and rule.shifts == DAY_OFF and rule.date.weekday() == 5:
            granted[rule.nurse][problem.day(rule.date)] = OFF
    # Each cover could be met alone, so it takes a search to see that they can't all be.
    covers = [rule for rule in problem.rules if isinstance(rule, Cover)]
    firm = [replace(rule, tier=Tier.HARD) for rule in covers if rule.tier is not Tier.SOFT]
    locks = {nurse: tuple(row) for nurse, row in granted.items()}
    tight = replace(problem, rules=tuple(firm), locks=locks)
    assert solve_until_no_hard_rule_is_broken(tight).impossible


def test_each_visitor_meets_a_ward_of_her_language_with_things_to_try(
    db, client, settings, monkeypatch
):
    settings.DEMO = True
    april = solved_april("three-shifts")
    monkeypatch.setattr(demo, "_solved", lambda problem: april.roster)
    demo.create_demo(april.start)
    demo.call_for_requests()
    demo.set_demo_password("as at every start")
    head, nurse = (User.objects.get(username=name) for name in (demo.HEAD, demo.NURSE))
    for language in ("en", "ja"):
        browser = {"Accept-Language": language}
        client.force_login(head)
        ward = client.get(reverse("wards"), headers=browser).context["wards"][0][0]
        assert ward.name == demo_problem(april.start, language=language).name
        assert any(hasattr(p, "window") and p.window.is_open for p in ward.periods.all())

        client.force_login(nurse)
        her = client.get(reverse("my"), headers=browser, follow=True).context["nurse"]
        assert her.ward == ward
        [agreed] = swaps.awaiting_head(ward)
        swaps.approve(agreed, by=head)
        [asked] = swaps.of_nurse(her)
        assert (asked.colleague, asked.standing) == (her, asked.State.ASKED)
