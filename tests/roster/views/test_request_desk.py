import datetime as dt
import re
from dataclasses import replace

import pytest
from django.urls import reverse
from django.utils import timezone

from roster.demo import demo_months, demo_problem
from roster.models import Nurse
from roster.models.requests import Decision
from roster.problems import problem_of
from roster.services import cells, demo_requests, own_requests, periods, requests, standing
from roster.services.wards import import_ward
from roster.wishes import Kind, Result, outcomes
from solver.rules import Request, Tier
from solver.search import Settings, solve
from solver.selectors import DAY_OFF, ShiftSet
from tests.support.requesting import call_for_requests, coming_week, on
from tests.support.small_ward import NIGHT, SOUND

LEAVE = ShiftSet.of("L")


@pytest.fixture
def period(head):
    return coming_week(head)


def nurse(code):
    return Nurse.objects.get(code=code)


def desk(owner, period, **query):
    return owner.get(reverse("requests", args=[period.pk], query=query))


def post(owner, route, period, **data):
    return owner.post(reverse(route, args=[period.pk]), data, follow=True)


def tiers(period):
    return [rule.tier for rule in problem_of(period).rules if isinstance(rule, Request)]


def test_requests_open_close_and_pass_their_terms_on(owner, period):
    today = period.ward.today()
    terms = {"time": "17:00", "most_days_off": 3}
    refused = post(owner, "request-window", period, day=today - dt.timedelta(days=1), **terms)
    assert "The deadline has passed already" in refused.text
    assert refused.context["window"] is None
    day = today + dt.timedelta(days=5)
    assert post(owner, "request-window", period, day=day, **terms).context["window"].is_open
    assert not post(owner, "request-window", period, close="").context["window"].is_open
    suggested = desk(owner, periods.open_period(period.ward)).context["window_form"].initial
    assert (suggested["day"] - day, suggested["most_days_off"]) == (dt.timedelta(days=7), 3)


def test_who_has_not_answered(owner, period):
    def waiting():
        return [each.code for each in desk(owner, period).context["unanswered"]]

    call_for_requests(period)
    Nurse.objects.create(ward=period.ward, code="eve", joins=on(8)[0])
    standing.set_wish(nurse("ann"), [0], DAY_OFF)
    assert waiting() == ["ann", "bea", "cho", "dee"]
    own_requests.send(period, nurse("ann"), on(2), DAY_OFF)
    own_requests.answer_none(period, nurse("bea"))
    requests.fix(period, nurse("cho"), on(2), "L")
    assert waiting() == ["dee"]
    assert "Everyone has answered" in post(owner, "no-requests", period, nurse="dee").text
    own_requests.take_back(period, nurse("ann"), on(2))
    assert waiting() == ["ann"]


@pytest.mark.parametrize("changed_since", [False, True])
def test_the_head_nurse_ends_a_standing_wish_after_the_deadline(owner, period, changed_since):
    def days_asked(period):
        return {row.date.weekday() for row in period.requests.all()}

    ended, kept = (date.weekday() for date in on(1, 2))
    standing.set_wish(nurse("ann"), [ended, kept], DAY_OFF)
    call_for_requests(period)
    post(owner, "request-window", period, close="")
    if changed_since:
        standing.set_wish(nurse("ann"), [ended], NIGHT)
    assert "End this weekly wish" in desk(owner, period, nurse="ann", days=on(1)[0]).text
    post(owner, "withdraw-request", period, standing="", nurse="ann", days=on(1))
    assert days_asked(period) == {kept}
    later = days_asked(periods.open_period(period.ward))
    assert later == ({ended, kept} if changed_since else {kept})


def test_a_day_is_oversubscribed_by_its_cover_or_by_her_own_number(owner, period):
    def crowded():
        days = desk(owner, period).context["crowded"]
        return [(each.day.date, each.away, each.room) for each in days]

    for code, days in {"ann": (1, 2), "bea": (1, 2), "cho": (1,)}.items():
        requests.ask(period, nurse(code), on(*days), DAY_OFF)
    requests.ask(period, nurse("dee"), on(2), NIGHT)
    assert crowded() == [(*on(1), 3, 2)]
    call_for_requests(period, most_away=1)
    assert crowded() == [(*on(1), 3, 1), (*on(2), 2, 1)]


def test_decisions_reach_the_solver_one_day_at_a_time(owner, period):
    requests.ask(period, nurse("ann"), on(1, 2), DAY_OFF, note="=1+1\n<b>x</b>")
    page = desk(owner, period, day=on(2)[0]).text
    assert "=1+1<br>&lt;b&gt;x&lt;/b&gt;" in page
    [ids] = re.findall(r'name="requests" value="([\d,]+)"', page)
    for decision, expected in {
        "guaranteed": [Tier.SOFT, Tier.HARD],
        "declined": [Tier.SOFT],
        "open": [Tier.SOFT, Tier.SOFT],
    }.items():
        post(owner, "decide-requests", period, requests=ids, decision=decision)
        assert tiers(period) == expected


def test_a_decision_on_a_changed_or_foreign_request_is_refused(owner, period, head):
    requests.ask(period, nurse("ann"), on(1), DAY_OFF)
    seen = period.requests.get().pk
    requests.ask(period, nurse("ann"), on(1), NIGHT)
    other = coming_week(head, name="5 South")
    requests.ask(other, other.nurses.first(), on(1), DAY_OFF)
    for pk in (seen, other.requests.get().pk):
        reply = post(owner, "decide-requests", period, requests=pk, decision="guaranteed")
        assert "has changed since you looked" in reply.text
    assert tiers(period) == tiers(other) == [Tier.SOFT]


@pytest.mark.parametrize("ending", ["declined", "withdrawn"])
def test_requested_leave_is_granted_by_a_solve_and_goes_with_its_request(period, ending):
    call_for_requests(period)
    own_requests.send(period, nurse("ann"), on(3), LEAVE)
    roster = solve(problem_of(period), Settings(time_limit=120, workers=1, method="cpsat")).roster
    cells.apply_solved(period, roster, since=period.revision)
    assert problem_of(period).roster["ann"][2] == "L"
    if ending == "declined":
        requests.decide(period, [period.requests.get().pk], Decision.DECLINED)
    else:
        own_requests.take_back(period, nurse("ann"), on(3))
    assert problem_of(period).roster["ann"][2] is None


def test_a_note_on_leave_that_she_enters_is_kept(owner, period):
    reply = post(owner, "requests", period, nurse="ann", days=on(2), what="fix:L", note="Exam")
    [entry] = reply.context["entries"]
    assert (entry.terms.note, problem_of(period).locks["ann"][1]) == ("Exam", "L")


def test_changing_a_nurses_entry_keeps_its_decision(owner, period):
    requests.ask(period, nurse("ann"), on(1, 2), LEAVE)
    requests.decide(period, period.requests.values_list("pk", flat=True), Decision.GUARANTEED)
    address = reverse("requests", args=[period.pk], query={"nurse": "ann", "days": on(1, 2)})
    owner.post(address, owner.get(address).context["form"].initial | {"days": on(2, 3)})
    assert [(row.date, row.decision) for row in period.requests.all()] == [
        (*on(2), Decision.GUARANTEED),
        (*on(3), Decision.OPEN),
    ]


def test_an_entry_is_removed_from_its_form(owner, period):
    requests.ask(period, nurse("ann"), on(1, 2), DAY_OFF)
    page = desk(owner, period, nurse="ann", days=on(2)).text
    [(action, fields)] = re.findall(r'<form id="remove" [^>]*action="(.+?)"(.+?)</form>', page)
    owner.post(action, dict(re.findall(r'name="(\w+)" value="(.+?)"', fields)))
    assert [row.date for row in period.requests.all()] == on(1)


def test_what_became_of_each_request(period):
    for code, day, shifts in [
        ("ann", 3, DAY_OFF),
        ("ann", 1, NIGHT.opposite()),
        ("bea", 1, LEAVE),
        ("dee", 7, NIGHT),
    ]:
        requests.ask(period, nurse(code), on(day), shifts)
    requests.decide(period, [period.requests.get(nurse__code="bea").pk], Decision.DECLINED)
    problem = replace(problem_of(period), roster={code: SOUND[code] for code in ("ann", "bea")})
    assert [(each.kind, each.result) for each in outcomes(period.requests.all(), problem)] == [
        (Kind.DAY_OFF, Result.GRANTED),
        (Kind.UNWANTED, Result.REFUSED),
        (Kind.LEAVE, Result.DECLINED),
        (Kind.WANTED, Result.UNDECIDED),
    ]


@pytest.mark.parametrize("days_on", [0, 9, 100])
def test_the_demo_has_open_requests_whenever_it_is_started(period, monkeypatch, days_on):
    demo_requests.keep_open(period.ward)
    later = timezone.now() + dt.timedelta(days=days_on)
    monkeypatch.setattr(timezone, "now", lambda: later)
    demo_requests.keep_open(period.ward)
    assert period.ward.periods.filter(start__gt=period.ward.today()).first().window.is_open


def test_the_demos_nurse_has_notes_to_read_and_quota_to_spend(db):
    period = import_ward(demo_problem(demo_months(dt.date.today() + dt.timedelta(days=2))[1]))
    own = nurse("n08")
    demo_requests.add_particulars(period, own)
    demo_requests.keep_open(period.ward)
    period = period.ward.periods.get()
    assert len({row.note for row in period.requests.exclude(note="")}) == 4
    free = {period.start + dt.timedelta(days=day) for day in range(period.days)}
    free -= {row.date for row in own.requests.all()}
    own_requests.send(period, own, sorted(free)[:3], DAY_OFF)
