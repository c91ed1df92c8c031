"""A ward set up through its pages. `period` is the small ward's first week of March 2027."""

import datetime as dt

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from roster.calendars import events_of, holidays_of
from roster.models import Nurse, User, Ward
from roster.problems import problem_of, ward_problem
from roster.services import first_account, staff
from roster.ward_templates import TEMPLATES
from solver.check import check_problem
from solver.problem import Membership
from solver.rules import Request, Required
from solver.selectors import DAY_OFF
from tests.support.small_ward import NIGHT, march

SHIFT = {"name": "Late", "symbol": "遅", "colour": "#aabbcc", "kind": "work"}


def post(client, route, *args, **data):
    return client.post(reverse(route, args=args), data, follow=True)


def requests_of(period):
    rules = problem_of(period).rules
    return {(r.nurse, r.date.day, r.shifts, r.weight) for r in rules if isinstance(r, Request)}


def test_the_first_account_is_made_once_at_its_link(client, db):
    token = first_account.new_token()
    typed = {"username": "head", "password": "a ward of our own", "again": "a ward of our own"}
    assert post(client, "first-account", token + "x", **typed).status_code == 404
    assert "differ" in post(client, "first-account", token, **typed | {"again": "other"}).text
    assert not User.objects.exists()
    assert "Make the ward" in post(client, "first-account", token, **typed).text
    assert post(client, "first-account", token, **typed | {"username": "b"}).status_code == 404
    assert User.objects.count() == 1


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_template_gives_a_sound_first_period(owner, head, template):
    settings = {"name": "ICU", "country": "JP", "cycle": "from-21", "day": "2027-05-01"}
    post(owner, "new-ward", template=template, **settings)
    problem = problem_of(head.wards.get().periods.get())
    check_problem(problem)
    assert (problem.name, problem.start, problem.days) == ("ICU", dt.date(2027, 4, 21), 30)
    assert dt.date(2027, 5, 3) in problem.holidays


def test_an_empty_ward_says_what_it_needs_and_all_its_pages_open(owner, head):
    page = post(owner, "new-ward", name="ICU", template="empty", cycle="four-weeks")
    ward = head.wards.get()
    assert "Steps to your first roster" in page.text
    for route in ("nurses", "groups", "shifts", "cover", "rules", "holidays", "fairness"):
        assert owner.get(reverse(route, args=[ward.pk])).status_code == 200
    assert "Add your nurses first" in post(owner, "ward", ward.pk, day="2027-03-08").text
    post(owner, "nurses", ward.pk, names="Ann")
    assert post(owner, "ward", ward.pk, day="2027-03-08").status_code == 200
    check_problem(problem_of(ward.periods.get(start=march(8), days=28)))


def test_a_nurses_account_adds_no_ward(client, period):
    user = User.objects.create_user("ann")
    Nurse.objects.filter(code="ann").update(user=user, removed=True)
    client.force_login(user)
    assert post(client, "new-ward", name="X", template="empty", cycle="from-1").status_code == 404


@pytest.mark.parametrize(
    "names",
    ["佐藤 恵子\nEve", "\ufeff佐藤 恵子\r\n\r\n Eve \r\n", "1\t佐藤\t恵子\n2\tEve\t\nＡＮＮ"],
)
def test_names_read_the_same_however_they_were_copied(owner, period, names):
    period.ward.nurses.filter(code="bea").update(placeholder=True)
    post(owner, "nurses", period.ward_id, names=names)
    nurses = problem_of(period).nurses
    assert [nurse.name for nurse in nurses] == ["Ann", "佐藤 恵子", "Cho", "Dee", "Eve"]
    assert nurses[1].groups == (Membership("west"),)


@pytest.mark.parametrize(
    ("route", "typed", "cause"),
    [
        ("nurses", {"names": "Eve\nＥｖｅ"}, "twice"),
        ("new-nurse", {"name": "ａｎｎ", "contract": "80"}, "already in use"),
        ("new-nurse", {"name": "Eve", "contract": "201"}, "200"),
        ("borrow-nurse", {"name": "Eve", "contract": "100"}, "required"),
        ("new-group", {"name": "east"}, "already in use"),
        ("new-shift", SHIFT | {"symbol": "日"}, "already in use"),
        ("new-shift", SHIFT | {"starts": "10:00"}, "both times"),
        (
            "holidays",
            {"name": "X", "first": "2027-03-02", "last": "2027-03-01"},
            "before the first",
        ),
        ("ward-settings", {"name": "Renamed", "cycle": "from-1", "time_zone": ""}, "required"),
        ("delete-ward", {"typed": "3 South"}, "not this ward"),
    ],
)
def test_an_invalid_form_keeps_what_was_typed_and_says_why(owner, period, route, typed, cause):
    before = problem_of(period)
    page = post(owner, route, period.ward_id, **typed).text
    assert cause in page
    assert all(value in page for value in typed.values())
    assert problem_of(period.ward.periods.get()) == before


def test_a_place_beyond_the_list_is_its_end(owner, period):
    post(owner, "new-nurse", period.ward_id, name="Zoe", contract=100, place="9" * 30)
    assert period.ward.nurses.last().name == "Zoe"


def test_a_borrowed_nurse_has_her_days_group_and_place(owner, period):
    east = period.ward.groups.get(code="east").pk
    dates = {"joins": march(2), "leaves": march(4)}
    post(
        owner,
        "borrow-nurse",
        period.ward_id,
        name="Eve",
        contract=100,
        place=2,
        groups=east,
        **dates,
    )
    eve = problem_of(period).nurses[1]
    assert (eve.name, eve.joins, eve.leaves) == ("Eve", march(2), march(4))
    assert eve.groups == (Membership("east"),)


def test_a_last_day_clears_what_comes_after_it(owner, period):
    ann = period.ward.nurses.get(code="ann")
    page = post(owner, "nurse", period.ward_id, ann.pk, name="Ann", contract=100, leaves=march(2))
    assert "not on the ward: 6." in page.text
    assert problem_of(period).roster["ann"] == ("N", "N", None, None, None, None, None)


def test_moving_keeps_the_day_off_first(owner, period):
    night = period.ward.shifts.get(code="N").pk
    for _ in range(2):
        post(owner, "move-shift", period.ward_id, night, way="up")
    assert [shift.id for shift in problem_of(period).shifts] == ["-", "N", "D", "L", "H"]


def test_ticks_hold_from_a_date_and_leave_a_colleagues_change_alone(owner, period):
    ward = period.ward
    (ann, bea, *_), (east, west) = ward.nurses.all(), ward.groups.all()
    shown = owner.get(reverse("groups", args=[ward.pk])).context["ticks"]
    staff.set_memberships(ward, {(bea.pk, east.pk): True})
    moved = shown ^ {f"{ann.pk}-{east.pk}", f"{ann.pk}-{west.pk}"}
    post(owner, "groups", ward.pk, shown=" ".join(shown), ticks=list(moved), since=march(4))
    problem = problem_of(period)
    assert problem.nurse("ann").groups == (
        Membership("east", until=march(3)),
        Membership("west", since=march(4)),
    )
    assert Membership("east") in problem.nurse("bea").groups
    post(owner, "groups", ward.pk, shown=" ".join(moved), ticks=list(shown), since=march(4))
    assert problem_of(period).nurse("ann").groups == (Membership("east"),)


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ({"starts": "16:30", "ends": "01:00", "hours": "7.75"}, (990, 1500, 465)),
        ({"starts": "00:30", "ends": "09:00", "next_day": "on"}, (1470, 1980, 510)),
        ({"starts": "16:30", "ends": "00:00", "hours": "6.83"}, (990, 1440, 410)),
    ],
)
def test_clock_times_are_stored_from_the_column_and_survive_editing(owner, period, typed, stored):
    post(owner, "new-shift", period.ward_id, **SHIFT | typed)
    pk = period.ward.shifts.last().pk
    form = owner.get(reverse("shift", args=[period.ward_id, pk])).context["form"]
    page = post(owner, "shift", period.ward_id, pk, **{f.name: f.value() or "" for f in form})
    assert "Saved" in page.text
    shift = problem_of(period).shifts[-1]
    assert (shift.start, shift.end, shift.paid_minutes) == stored


def test_the_second_day_of_a_night_is_tied_to_the_first(owner, period):
    night = period.ward.shifts.get(code="N").pk
    page = post(owner, "new-shift", period.ward_id, continues=night, **SHIFT)
    assert "A hard rule was added" in page.text
    [tie] = [rule for rule in problem_of(period).rules if isinstance(rule, Required)]
    assert [step.ids for step in tie.sequence] == [("N",), ("s1",)]


def test_removing_says_first_what_will_change(owner, period):
    before = problem_of(period)
    url = reverse("remove-shift", args=[period.ward_id, period.ward.shifts.get(code="N").pk])
    page = owner.get(url)
    assert "7 cells in" in page.text
    assert len(page.context["effects"].dropped) == 3
    assert problem_of(period) == before
    owner.post(url)
    after = problem_of(period)
    check_problem(after)
    assert len(after.rules) == len(before.rules) - 3


@pytest.mark.parametrize(("code", "cause"), [("-", "day off can"), ("L", "remove Half day")])
def test_a_shift_that_is_needed_stays(owner, period, code, cause):
    pk = period.ward.shifts.get(code=code).pk
    assert cause in post(owner, "remove-shift", period.ward_id, pk).text
    assert code in ward_problem(period.ward).shift_index


def test_a_yearly_holiday_comes_again(owner, period):
    dates = {"first": "2026-12-31", "last": "2027-01-01"}
    post(owner, "holidays", period.ward_id, name="Closed", yearly="on", **dates)
    found = holidays_of(period.ward, dt.date(2028, 12, 1), dt.date(2029, 1, 31))
    assert {str(date) for date in found if date.year > 2027} == {"2028-12-31", "2029-01-01"}


def test_only_the_events_that_she_changed_are_saved(owner, period):
    post(owner, "events", period.pk, **{"2027-03-02": "Audit", "2027-03-03": "Drill"})
    post(owner, "events", period.pk, **{"2027-03-03": "", "initial-2027-03-03": "Drill"})
    assert events_of(period) == {march(2): "Audit"}


def test_requests_and_leave_are_entered_changed_and_removed(owner, period):
    anns = requests_of(period)
    days = {"nurse": "bea", "days": [march(4), march(5)]}
    post(owner, "requests", period.pk, what="avoid:N", important="yes", **days)
    assert requests_of(period) - anns == {("bea", d, NIGHT.opposite(), 50) for d in (4, 5)}
    changed = {"nurse": "bea", "days": march(6), "what": "want:-", "important": "no"}
    owner.post(reverse("requests", args=[period.pk], query=days), changed)
    assert requests_of(period) - anns == {("bea", 6, DAY_OFF, 10)}
    post(owner, "requests", period.pk, **changed | {"what": "fix:L"})
    assert (requests_of(period), problem_of(period).locks["bea"][5]) == (anns, "L")
    post(owner, "withdraw-request", period.pk, nurse="bea", days=march(6))
    assert problem_of(period).roster["bea"][5] is None


def test_the_next_period_is_opened_once_and_can_be_taken_back(owner, period):
    for _ in range(2):
        post(owner, "ward", period.ward_id, day=march(8))
    _, second = period.ward.periods.all()
    assert problem_of(second).nurse("dee").history[-2:] == ("-", "N")
    for each in (second, period):
        post(owner, "drop-period", each.pk)
    assert list(period.ward.periods.all()) == [period]


def test_a_ward_is_deleted_with_its_removed_nurses(owner, period):
    post(owner, "remove-nurse", period.ward_id, period.ward.nurses.first().pk)
    post(owner, "delete-ward", period.ward_id, typed="3 North")
    assert (Ward.objects.count(), Nurse.with_removed.count()) == (0, 0)


@pytest.mark.parametrize("route", ["ward", "nurses", "groups", "shifts", "requests"])
def test_queries_do_not_grow_with_the_ward(owner, period, route):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            owner.get(reverse(route, args=[period.pk if route == "requests" else period.ward_id]))
        return len(captured)

    few = queries()
    ward = period.ward
    staff.paste_nurses(ward, [f"Nurse {number}" for number in range(10)])
    staff.set_memberships(ward, {(n.pk, ward.groups.first().pk): True for n in ward.nurses.all()})
    assert queries() == few
