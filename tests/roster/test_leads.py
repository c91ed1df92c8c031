import datetime as dt
from collections import Counter
from itertools import pairwise

import pytest
from django.core.cache import cache
from django.db import connection
from django.test.utils import CaptureQueriesContext

from roster.models import Period
from roster.models.requests import Decision
from roster.problems import plain_problem_of, problem_of, setting_of
from roster.services.cells import apply_solved, load_roster, set_cells
from roster.services.requests import decide
from roster.services.wards import add_period, add_rules, import_ward
from solver.formats.ward_file import dumps
from solver.problem import Nurse
from solver.rules import Cover, FairRefusals, FairShare, Forbidden, Lead, Request, Run, Tier
from solver.search import Settings, Status, solve
from solver.selectors import DAY_OFF, NIGHTS, WORK
from solver.violation import Cell
from tests.support.small_ward import DAY, NIGHT, SOUND, march, small_ward


@pytest.fixture(autouse=True)
def _fresh(db):
    cache.clear()


def leads(period):
    return {lead.nurse: lead.amount for lead in problem_of(period).rules[0].leads}


def test_leads_follow_what_was_worked_and_add_to_stated_ones():
    first = import_ward(small_ward(rules=(FairShare(shifts=NIGHTS, leads=(Lead("dee", 2),)),)))
    second = add_period(first.ward, march(8), 7)
    assert leads(first) == {"dee": 2}
    assert leads(second) == {"ann": 0.25, "bea": 0.25, "cho": 0.25, "dee": 1.25}
    set_cells(first, {Cell("ann", march(3)): "N"})
    assert leads(second) == {"ann": 1, "dee": 1}
    assert leads(add_period(first.ward, march(1).replace(year=2029), 7)) == {"dee": 2}


def test_leads_follow_a_request_that_is_declined_afterwards():
    refused = Request(nurse="bea", date=march(1), shifts=DAY_OFF)
    granted = Request(nurse="dee", date=march(1), shifts=DAY_OFF)
    first = import_ward(small_ward(rules=(FairRefusals(), refused, granted)))
    second = add_period(first.ward, march(8), 7)
    assert leads(second) == {"bea": 0.5, "dee": -0.5}
    decide(first, [first.requests.get(nurse__code="bea").pk], Decision.DECLINED)
    assert leads(second) == {}


def test_earlier_periods_cost_one_query_once_they_have_been_read():
    ward = import_ward(small_ward(rules=(FairShare(shifts=NIGHTS),))).ward
    for day in (8, 15, 22):
        load_roster(last := add_period(ward, march(day), 7), SOUND, {})
    assert leads(last)["dee"] == -2.25
    with CaptureQueriesContext(connection) as plain:
        plain_problem_of(last)
    with CaptureQueriesContext(connection) as full:
        problem_of(last)
    assert len(full) == len(plain) + 1


def test_a_year_leaves_nights_and_weekend_breaks_within_one():
    hard = Tier.HARD
    ward = small_ward(
        start=dt.date(2027, 4, 1),
        days=30,
        nurses=tuple(Nurse(id=name) for name in ("ann", "bea", "cho", "dee", "eve")),
        holidays=(),
        roster={},
        rules=(
            Cover(tier=hard, shifts=NIGHT, low=1, high=1),
            Cover(tier=hard, shifts=DAY, low=1, high=2),
            Forbidden(tier=hard, sequence=(NIGHT, DAY)),
            Run(tier=hard, shifts=NIGHT, longest=2),
            Run(tier=hard, shifts=WORK, longest=4),
            FairShare(shifts=NIGHTS),
            FairShare(usual=1.2),
        ),
    )
    period = import_ward(ward)
    year, nights, breaks = dict.fromkeys(ward.nurse_index, ""), Counter(), Counter()
    for _ in range(12):
        result = solve(problem_of(period), Settings(time_limit=60, workers=1, method="sat"))
        assert result.status is Status.OPTIMAL
        apply_solved(period, result.roster, since=period.revision)
        stored = problem_of(period)
        for nurse, row in stored.roster.items():
            year[nurse] += "".join(row)
            nights[nurse] += row.count("N")
            weekends = (
                two
                for two, day in zip(pairwise(row), stored.dates, strict=False)
                if day.weekday() == 5
            )
            breaks[nurse] += list(weekends).count(("-", "-"))
        assert max(nights.values()) - min(nights.values()) <= 1
        assert max(breaks.values()) - min(breaks.values()) <= 1
        start = period.end + dt.timedelta(days=1)
        period = add_period(
            period.ward, start, ((start + dt.timedelta(days=31)).replace(day=1) - start).days
        )
    assert nights.total() == 366
    assert min(breaks.values()) >= 12
    for row in year.values():
        assert "ND" not in row
        assert "NNN" not in row
        assert max(map(len, row.split("-"))) <= 4


def test_whoever_was_refused_last_month_is_not_refused_again():
    """Someone must work the 3rd, and both ask for it off."""

    def asking(date):
        return [Request(nurse=nurse, date=date, shifts=DAY_OFF) for nurse in ("ann", "bea")]

    rules = (FairRefusals(), Cover(tier=Tier.HARD, shifts=DAY, low=1))
    nurses = (Nurse(id="ann"), Nurse(id="bea"))
    roster = {"ann": ("D",) * 7, "bea": ("-",) * 7}
    first = import_ward(small_ward(nurses=nurses, rules=rules, roster=roster))
    second = add_period(first.ward, march(8), 7)
    load_roster(second, roster, {})
    assert leads(second) == {}
    add_rules(first, asking(march(3)))
    assert leads(second) == {"ann": 0.5, "bea": -0.5}
    add_rules(second, asking(march(10)))
    solved = solve(problem_of(second), Settings(time_limit=60, workers=1, method="sat")).roster
    assert (solved["ann"][2], solved["bea"][2]) == ("-", "D")


def test_a_past_period_that_has_not_been_read_costs_one_query():
    def queries(weeks):
        period = import_ward(small_ward(name=f"{weeks} weeks", rules=(FairShare(shifts=NIGHTS),)))
        for _ in range(weeks):
            Period.objects.filter(pk=period.pk).update(kept=dumps(setting_of(period)))
            period = add_period(period.ward, period.end + dt.timedelta(days=1), 7)
            load_roster(period, SOUND, {})
        with CaptureQueriesContext(connection) as made:
            assert leads(period)["dee"] == -0.75 * weeks
        return len(made)

    assert queries(12) - queries(2) == 10
