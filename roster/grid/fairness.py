"""The fairness page's chart, and its words for the guideline."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from solver import words
from solver.fairness.totals import Measure, Totals
from solver.guideline import Point
from solver.problem import Problem
from solver.words import Names


class Bar(NamedTuple):
    """Lengths are percent of the column's width, written out so that no locale touches them."""

    amount: str
    share: str
    length: str
    mark: str


def measures() -> dict[Measure, str]:
    return {
        Measure.NIGHTS: _("Nights worked"),
        Measure.WEEKEND_DAYS: _("Weekend days worked"),
        Measure.HOLIDAYS: _("Public holidays worked"),
        Measure.BREAKS: _("Weekend breaks"),
        Measure.HOURS: _("Paid hours"),
        Measure.REFUSED: _("Requests refused"),
    }


def chart(problem: Problem, totals: Totals) -> list[tuple[str, list[Bar]]]:
    """A row of bars for each of the period's nurses. Each column has its own scale, from 0."""
    names = Names(problem)
    shown = {nurse.id: totals[nurse.id] for nurse in problem.nurses if nurse.id in totals}
    widest = {
        measure: max([1, *(value for hers in shown.values() for value in hers[measure])])
        for measure in Measure
    }
    return [
        (
            names.nurse(nurse),
            [
                Bar(
                    *(words.number(round(value, 1)) for value in hers[measure]),
                    *(f"{98 * value / widest[measure]:.1f}" for value in hers[measure]),
                )
                for measure in measures()
            ],
        )
        for nurse, hers in shown.items()
    ]


def points() -> dict[Point, str]:
    return {
        Point.REST: _("At least 11 hours between shifts"),
        Point.DUTY_LENGTH: _("At most 13 hours on duty"),
        Point.NIGHTS_A_MONTH: _("At most 8 nights a month on three shifts"),
        Point.NIGHTS_IN_A_ROW: _("At most 2 nights in a row"),
        Point.DAYS_IN_A_ROW: _("At most 5 working days in a row"),
        Point.BREAK: _("A break of at least an hour in a night"),
        Point.NAP: _("A nap in a night"),
        Point.REST_AFTER_NIGHTS: _("About 24 hours of rest after one night, 48 after two"),
        Point.WEEKEND: _("A Saturday and Sunday off each month, with no night before or after"),
        Point.ROTATION: _("Shifts rotate forward"),
        Point.EARLY_START: _("No start before 7:00"),
    }
