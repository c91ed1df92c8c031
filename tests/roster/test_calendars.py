import datetime as dt

import pytest

from roster.calendars import Span, cycle_of, first_span, span_from

day = dt.date.fromisoformat


@pytest.mark.parametrize(
    ("cycle", "start", "days"),
    [
        ("from-1", "2028-02-01", 29),
        ("from-21", "2026-12-21", 31),
        ("from-21", "2027-02-21", 28),
        ("four-weeks", "2027-03-08", 28),
    ],
)
def test_a_period_runs_to_the_next_turn_and_shows_its_cycle(cycle, start, days):
    span = span_from(cycle, day(start))
    assert (span.days, cycle_of(span)) == (days, cycle)


def test_a_change_of_cycle_makes_one_short_period():
    assert span_from("from-21", day("2027-04-01")).days == 20


@pytest.mark.parametrize(
    ("today", "start"), [("2027-01-20", "2027-01-21"), ("2026-12-21", "2027-01-21")]
)
def test_a_new_ward_begins_with_the_next_period(today, start):
    assert first_span("from-21", day(today)) == Span(day(start), 31)
