import datetime as dt
import re
import threading
from zoneinfo import ZoneInfo

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from roster.models import Nurse, User
from roster.models.requests import Decision
from roster.problems import problem_of
from roster.services import cells, own_requests, periods, removal, requests, windows
from solver.errors import InputError
from solver.formats import ward_file
from solver.rules import Request
from solver.selectors import DAY_OFF, ShiftSet
from solver.violation import Cell
from tests.support.requesting import call_for_requests, coming_week, on, phone_of
from tests.support.small_ward import NIGHT


@pytest.fixture
def period(head):
    period = coming_week(head)
    call_for_requests(period)
    return period


@pytest.fixture
def ann(period):
    return phone_of(period, "ann")


def address(period, **query):
    return reverse("my-period-requests", args=[period.ward_id, period.pk], query=query)


def send(phone, period, *days, what="want:-", **fields):
    return phone.post(address(period), {"days": on(*days), "what": what, **fields}, follow=True)


def asked(period):
    """As the solver gets them: (nurse, day) to (shifts, weight)."""
    return {
        (rule.nurse, (rule.date - period.start).days + 1): (rule.shifts, rule.weight)
        for rule in problem_of(period).rules
        if isinstance(rule, Request)
    }


def wish_weekly(phone, period, *weekdays, **fields):
    data = {"weekdays": weekdays, "what": "avoid:N"} | fields
    assert phone.post(reverse("my-standing", args=[period.ward_id]), data).status_code == 302


def test_a_nurse_lands_on_the_open_period_while_another_is_live(ann, period):
    later = periods.open_period(period.ward)
    assert ann.get("/", follow=True).request["PATH_INFO"] == address(period)
    assert ann.get(address(later)).status_code == 404
    windows.close_requests(period)
    call_for_requests(later)
    assert ann.get("/my/", follow=True).request["PATH_INFO"] == address(later)


@pytest.mark.parametrize(
    ("what", "shifts"),
    [
        ("want:-", DAY_OFF),
        ("want:L", ShiftSet.of("L")),
        ("want:H", ShiftSet.of("H")),
        ("want:N", NIGHT),
        ("avoid:N", NIGHT.opposite()),
    ],
)
def test_each_kind_reaches_the_solver_and_locks_nothing(ann, period, what, shifts):
    send(ann, period, 2, 3, what=what, important="yes")
    assert asked(period) == {("ann", 2): (shifts, 50), ("ann", 3): (shifts, 50)}
    assert not problem_of(period).locks


def test_she_cannot_write_into_the_roster_or_for_another(ann, period):
    assert "Nothing was saved" in send(ann, period, 2, what="fix:L").text
    assert "Nothing was saved" in send(ann, period, 8).text
    send(ann, period, 2, nurse="bea")
    assert set(asked(period)) == {("ann", 2)}


def test_she_changes_and_withdraws_but_leaves_the_head_nurses_locks(ann, period):
    requests.fix(period, Nurse.objects.get(code="ann"), on(4), "L")
    send(ann, period, 2, 3, note="Dentist")
    changing = address(period, days=on(2, 3))
    assert "Dentist</textarea>" in ann.get(changing).text
    ann.post(changing, {"days": on(3, 4), "what": "want:N"})
    assert asked(period) == {("ann", 3): (NIGHT, 10), ("ann", 4): (NIGHT, 10)}
    send(ann, period, 4, action="withdraw")
    assert set(asked(period)) == {("ann", 3)}
    assert problem_of(period).locks["ann"][3] == "L"


def test_others_are_counted_and_nothing_more(ann, period):
    bea = phone_of(period, "bea")
    send(bea, period, 2, what="want:L", note="<b>Private</b> matter")
    send(phone_of(period, "cho"), period, 2, 3)
    send(phone_of(period, "dee"), period, 2, what="avoid:N")
    send(ann, period, 2)
    requests.decide(period, [period.requests.get(date=on(3)[0]).pk], Decision.DECLINED)
    page = ann.get(address(period)).text
    assert re.findall(r'value="([-\d]+)" aria-label="[^"]*away: (\d)', page) == [
        (on(2)[0].isoformat(), "2")
    ]
    assert not re.search("Bea|Cho|Dee|Private", page)
    assert "&lt;b&gt;Private&lt;/b&gt; matter" in bea.get(address(period)).text
    assert "Private" not in ward_file.dumps(problem_of(period))


def test_the_draft_changes_nothing_on_her_page(ann, period):
    def page():
        varying = r'(name="csrfmiddlewaretoken" value|data-left)="\w+"'
        return re.sub(varying, "", ann.get(address(period)).text)

    before = page()
    cells.set_cells(period, {Cell("ann", on(1)[0]): "L", Cell("bea", on(2)[0]): "L"})
    assert page() == before


@pytest.mark.parametrize(
    ("quota", "fields"),
    [
        ("most_days_off", {}),
        ("most_shifts", {"what": "avoid:N"}),
        ("most_important", {"important": "yes"}),
    ],
)
def test_a_quota_refuses_the_whole_and_keeps_what_she_typed(ann, period, quota, fields):
    call_for_requests(period, **{quota: 2})
    assert "<b>1</b> of 2 left" in send(ann, period, 1, **fields).text
    refused = send(ann, period, 2, 3, note="Wedding", **fields).text
    assert "this would make 3, and you can ask for at most 2" in refused
    assert "Wedding</textarea>" in refused
    assert len(re.findall(r'name="days"[^>]* checked', refused)) == 2
    assert set(asked(period)) == {("ann", 1)}
    send(ann, period, 4, 5, 6, what="want:L", important="yes")
    assert len(asked(period)) == 4


def test_what_the_head_nurse_entered_over_the_quota_can_still_be_moved(ann, period):
    call_for_requests(period, most_days_off=1)
    requests.ask(period, Nurse.objects.get(code="ann"), on(1, 2), DAY_OFF)
    ann.post(address(period, days=on(1, 2)), {"days": on(2, 3), "what": "want:-"})
    send(ann, period, 4)
    assert set(asked(period)) == {("ann", 2), ("ann", 3)}


@pytest.mark.parametrize("zone", ["Asia/Tokyo", "America/Los_Angeles"])
def test_the_deadline_is_by_the_wards_clock(owner, ann, period, monkeypatch, zone):
    period.ward.time_zone = zone
    period.ward.save()
    day = dt.date.today() + dt.timedelta(days=2)
    owner.post(reverse("request-window", args=[period.pk]), {"day": day, "time": "23:59"})
    assert "23:59 (" in ann.get(address(period)).text
    nurse, moment = (
        Nurse.objects.get(code="ann"),
        dt.datetime.combine(day, dt.time(23, 59, 59), ZoneInfo(zone)),
    )
    monkeypatch.setattr(timezone, "now", lambda: moment)
    own_requests.send(period, nurse, on(1), DAY_OFF)
    moment += dt.timedelta(seconds=1)
    with pytest.raises(InputError, match="Requests have closed"):
        own_requests.send(period, nurse, on(2), DAY_OFF)
    assert set(asked(period)) == {("ann", 1)}


@pytest.mark.parametrize("action", ["ask", "withdraw", "none"])
def test_nothing_changes_once_requests_are_closed(ann, period, action):
    send(ann, period, 1)
    windows.close_requests(period)
    assert "Requests have closed" in send(ann, period, 1, what="want:N", action=action).text
    assert asked(period) == {("ann", 1): (DAY_OFF, 10)}
    assert not period.no_requests.exists()


def test_requests_sent_at_once_cannot_pass_the_quota(transactional_db):
    period = coming_week(User.objects.create_user("head"))
    call_for_requests(period, most_days_off=2)
    together, refused = threading.Barrier(6), []

    def ask(day):
        nurse, own = Nurse.objects.get(code="ann"), type(period).objects.get(pk=period.pk)
        together.wait()
        try:
            own_requests.send(own, nurse, on(day), DAY_OFF)
        except InputError:
            refused.append(day)
        finally:
            connection.close()

    threads = [threading.Thread(target=ask, args=[day]) for day in range(1, 7)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert (len(asked(period)), len(refused)) == (2, 4)


def test_a_decision_stays_until_she_asks_for_something_else(ann, period):
    send(ann, period, 1)
    requests.decide(period, [period.requests.get().pk], Decision.DECLINED)
    assert "Declined" in send(ann, period, 1, note="Please").text
    assert asked(period) == {}
    send(ann, period, 1, what="avoid:N")
    assert asked(period) == {("ann", 1): (NIGHT.opposite(), 10)}


def test_a_standing_wish_carries_on_and_yields_to_a_date(ann, period):
    weekly = NIGHT.opposite(), 5
    call_for_requests(period, most_shifts=0)
    wish_weekly(ann, period, 2)
    send(ann, period, 3)
    assert asked(period) == {("ann", 3): (DAY_OFF, 10)}
    send(ann, period, 3, action="withdraw")
    assert asked(period) == {("ann", 3): weekly}
    later = periods.open_period(period.ward)
    assert asked(later) == {("ann", day): weekly for day in range(3, later.days + 1, 7)}
    periods.drop_period(later)


def test_a_standing_wish_is_no_way_past_the_deadline(ann, period):
    wish_weekly(ann, period, 2)
    windows.close_requests(period)
    later = periods.open_period(period.ward)
    wish_weekly(ann, period, 2, action="end")
    wish_weekly(ann, period, 0, what="want:-")
    assert set(asked(period)) == {("ann", 3)}
    assert {(day % 7, shifts) for (_, day), (shifts, _) in asked(later).items()} == {(1, DAY_OFF)}


def test_a_standing_wish_goes_with_its_shift_and_keeps_to_her_days(ann, period):
    Nurse.objects.filter(code="ann").update(leaves=on(4)[0])
    wish_weekly(ann, period, 0, 5)
    assert set(asked(period)) == {("ann", 1)}
    Nurse.objects.filter(code="ann").update(leaves=None)
    removal.remove(period.ward, [period.ward.shifts.get(code="N")])
    assert asked(periods.open_period(period.ward)) == {}
    assert ann.get(reverse("my-standing", args=[period.ward_id])).status_code == 200


def test_one_account_on_two_wards_keeps_them_apart(ann, period, head):
    other = coming_week(head, name="5 South")
    call_for_requests(other)
    assert ann.get(address(other)).status_code == 404
    phone_of(other, "bea", User.objects.get(username="ann"))
    assert "5 South" in ann.get(address(period)).text
    send(ann, other, 1)
    assert (asked(period), set(asked(other))) == ({}, {("bea", 1)})
    assert (
        ann.get(reverse("my-period-requests", args=[period.ward_id, other.pk])).status_code == 404
    )


def test_queries_do_not_grow_with_the_ward(owner, ann, period):
    def counts():
        with CaptureQueriesContext(connection) as queries:
            ann.get(address(period))
            owner.get(reverse("requests", args=[period.pk]))
            owner.get(reverse("invitations", args=[period.ward_id]))
        return len(queries)

    requests.ask(period, Nurse.objects.get(code="ann"), on(1), DAY_OFF)
    counts()
    few = counts()
    for number in range(6):
        user = User.objects.create_user(f"n{number}", password="x")
        nurse = Nurse.objects.create(ward=period.ward, code=user.username, user=user)
        if number % 2:
            requests.ask(period, nurse, on(1, 2), DAY_OFF)
    assert counts() == few
