"""Going from one period to the next."""

import datetime as dt
from dataclasses import replace
from typing import NamedTuple

from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from roster.calendars import first_span, span_after
from roster.models import Assignment, Period, Ward
from roster.prepared import Prepared
from roster.problems import plain_problem_of
from roster.services.past import changing
from roster.services.wards import add_period
from solver.errors import InputError
from solver.rules import Tier
from solver.score import score
from solver.violation import Cell
from solver.words import Names


class Clash(NamedTuple):
    """A period whose opening days break hard or SP rules, given how the one before it ends."""

    period: Period
    sentences: list[str]
    cells: list[Cell]


def open_period(ward: Ward, day: dt.date | None = None) -> Period:
    """Open the next period, or a ward's first: the one that `day` is in.

    Where a period has `day` already, that is returned, so a second press opens nothing more.
    """
    with changing(ward):
        last = ward.periods.last()
        if last and day and day <= last.end:
            return ward.periods.filter(start__lte=day).last() or last
        if not ward.nurses.exists():
            raise InputError(_("A roster needs at least one nurse. Add your nurses first."))
        span = span_after(ward, last) if last else first_span(ward.cycle, ward.today(), day)
        return add_period(ward, *span)


def drop_period(period: Period) -> None:
    """Take back a ward's latest period, opened by mistake."""
    with changing(period.ward):
        asked = period.requests.filter(standing=False).exists()
        used = asked or period.assignments.filter(shift__isnull=False).exists()
        if used or period.publications.exists() or period != period.ward.periods.last():
            raise InputError(
                _("Only the latest period can be removed, and only while it is empty.")
            )
        period.delete()


def clashes(ward: Ward, *, after: Period | None = None) -> list[Clash]:
    """Among the rosters that have not ended: all of them, or the one that follows `after`."""
    if after:
        rosters = _drafts_from(ward.pk, after.end + dt.timedelta(days=1))
    else:
        earlier = Period.objects.filter(ward=ward, start__lt=OuterRef("start"))
        rosters = [p for p in _drafts(ward.pk).filter(Exists(earlier)) if p.end >= ward.today()]
    return [clash for clash in map(_clash, rosters) if clash.sentences]


def _drafts(ward: int) -> QuerySet[Period]:
    filled = Assignment.objects.filter(period=OuterRef("pk"), shift__isnull=False)
    return Period.objects.filter(Exists(filled), ward=ward, kept="").select_related("ward")


@Prepared
def _drafts_from(ward: int, start: dt.date) -> QuerySet[Period]:
    return _drafts(ward).filter(start=start)


def _clash(period: Period) -> Clash:
    problem = plain_problem_of(period)
    names = Names(problem)
    firm = replace(problem, rules=tuple(r for r in problem.rules if r.tier is not Tier.SOFT))
    across = [each for each in score(firm, firm.roster).violations if each.first < period.start]
    return Clash(
        period,
        [violation.rule.explain(violation, names) for violation in across],
        sorted({cell for violation in across for cell in violation.cells}),
    )
