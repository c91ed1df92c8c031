"""What later changes do to earlier rosters, and earlier ones to later."""

import pytest
from django.urls import reverse

from roster.models import Period, Ward
from roster.problems import problem_of
from roster.services import cells, periods
from solver.check import check_problem
from solver.violation import Cell
from tests.support.small_ward import march


@pytest.fixture
def today(monkeypatch, period):
    Period.objects.update(opened=march(1))
    return lambda day: monkeypatch.setattr(Ward, "today", lambda _: march(day))


def stored(period):
    return problem_of(Period.objects.get(pk=period.pk))


def change_everything(owner, ward):
    def post(route, *args, **data):
        assert owner.post(reverse(route, args=[ward.pk, *args]), data).status_code == 302

    post("ward-settings", name="Renamed", country="JP", cycle="from-1", time_zone="UTC")
    post("nurse", ward.nurses.get(code="bea").pk, name="Beatrice", contract=50, leaves=march(2))
    post("remove-nurse", ward.nurses.get(code="ann").pk)
    post("remove-group", ward.groups.get(code="west").pk)
    post("remove-shift", ward.shifts.get(code="N").pk)
    post(
        "shift",
        ward.shifts.get(code="D").pk,
        name="Early",
        symbol="早",
        colour="#112233",
        kind="work",
    )
    post("holidays", name="Closed", first=march(4))
    post("nurses", names="Eve")


def test_a_past_roster_stays_as_it_was(owner, period, today):
    today(8)
    before = stored(period)
    change_everything(owner, period.ward)
    assert stored(period) == before
    following = stored(periods.open_period(period.ward))
    check_problem(following)
    assert [nurse.name for nurse in following.nurses] == ["Beatrice", "Cho", "Dee", "Eve"]
    assert following.nurse("dee").history[-2:] == ("-", None)


def test_a_roster_follows_the_ward_until_its_last_day_is_over(owner, period, today):
    today(7)
    change_everything(owner, period.ward)
    problem = stored(period)
    check_problem(problem)
    assert (problem.name, "ann" in problem.roster) == ("Renamed", False)


def test_one_opened_after_its_end_is_past_once_another_follows(owner, period, today):
    today(20)
    Period.objects.update(opened=march(20))
    url = reverse("nurses", args=[period.ward_id])
    owner.post(url, {"names": "Eve"})
    periods.open_period(period.ward)
    owner.post(url, {"names": "Fay"})
    assert stored(period).nurses[-1].name == "Eve"


def test_a_past_cell_can_still_be_corrected_with_what_was_removed(owner, period, today):
    today(8)
    change_everything(owner, period.ward)
    period = Period.objects.get()
    cells.set_cells(period, {Cell("ann", march(7)): "N"})
    assert stored(period).roster["ann"][6] == "N"
    assert "This roster is past" in owner.get(reverse("period", args=[period.pk])).text


def test_she_is_told_when_a_late_change_breaks_the_next_period(owner, period, today):
    today(5)
    cells.set_cells(periods.open_period(period.ward), {Cell("ann", march(8)): "D"})
    pages = ("/", reverse("ward", args=[period.ward_id]), reverse("period", args=[period.pk]))
    assert not any("The first days of" in owner.get(page).text for page in pages)
    cells.set_cells(period, {Cell("ann", march(7)): "N"})
    for page in pages:
        assert "The first days of" in owner.get(page).text
        assert "Night → Day" in owner.get(page).text


def test_a_changed_rule_leaves_a_past_roster_alone(owner, period, today):
    today(8)
    before = stored(period)
    owner.post(reverse("remove-rule", args=[period.ward.rules.first().pk]))
    assert period.ward.rules.count() == 4
    assert stored(period) == before
