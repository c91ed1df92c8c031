"""Swaps between nurses: proposed, agreed to by the colleague, approved by the head nurse."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import replace

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from roster.models import Nurse, Period, Publication, Step, Swap, User, Ward
from roster.models.swaps import OPEN
from roster.prepared import Prepared
from roster.problems import problem_of
from roster.published.swap_check import SwapCheck, Verdict, exchanged, following
from roster.published.versions import frozen
from roster.services import cells, publishing
from roster.services.cells import Content
from solver.errors import InputError
from solver.problem import Problem
from solver.violation import Cell

MOST_OPEN = 10
"""Proposed by one nurse in one period."""
_DAY = dt.timedelta(days=1)
_REMEMBERED = dt.timedelta(days=62)

State = Swap.State


def listed() -> QuerySet[Swap]:
    swaps = Swap.objects.select_related("period__ward", "proposer", "colleague__user", "basis")
    return swaps.defer("period__kept")


def of_nurse(nurse: Nurse) -> QuerySet[Swap]:
    """Hers, but for those long past."""
    recent = Q(changed__gte=timezone.now() - _REMEMBERED) | Q(period__start__gte=nurse.ward.today())
    return listed().filter(Q(proposer=nurse) | Q(colleague=nurse), recent)


def awaiting_head(ward: Ward) -> list[Swap]:
    return [swap for swap in _open_in(ward.pk) if swap.awaits_head]


@Prepared
def _open_in(ward: int) -> QuerySet[Swap]:
    return listed().filter(period__ward=ward, state__in=OPEN).defer("basis__ward_file")


def is_news(swap: Swap, nurse: Nurse) -> bool:
    if nurse == swap.proposer:
        return swap.news_to_proposer
    return swap.is_open if swap.state == State.ASKED else swap.news_to_colleague


def count_news(nurse: Nurse) -> int:
    # Each of her pages asks. Mostly there is none, which a query with no joins can tell.
    if not _possible_news(nurse.pk):
        return 0
    return sum(is_news(swap, nurse) for swap in of_nurse(nurse).defer("basis__ward_file"))


@Prepared
def _possible_news(nurse: int) -> QuerySet[Swap, int]:
    asked = Q(news_to_colleague=True) | Q(state=State.ASKED)
    possible = Q(proposer=nurse, news_to_proposer=True) | Q(asked, colleague=nurse)
    return Swap.objects.filter(possible).values_list("pk", flat=True)[:1]


def mark_read(nurse: Nurse, shown: Iterable[Swap]) -> None:
    for swap in shown:
        side = "news_to_proposer" if nurse == swap.proposer else "news_to_colleague"
        if getattr(swap, side):
            Swap.objects.filter(pk=swap.pk, state=swap.state).update(**{side: False})


def check_for(publication: Publication) -> SwapCheck:
    """Judges by the ward's rules as they are now, and by published cells only."""
    period = publication.period
    near = publishing.current(period.ward).filter(period__start__lte=period.end + _DAY)
    problem, later = _ruled(publication), None
    for other in near.reverse()[:3]:
        if other.period.end + _DAY == period.start:
            problem = following(problem, other.problem)
        elif other.period.start > period.end:
            later = _ruled(other)
    return SwapCheck(problem, later)


def verdict_on(swap: Swap, check: SwapCheck) -> Verdict:
    return check.verdict(swap.proposer.code, swap.colleague.code, swap.days)


@transaction.atomic
def propose(
    period: Period, nurse: Nurse, colleague: Nurse, days: Iterable[int], *, seen: int | None = None
) -> Swap:
    """`seen` is the number of the version that she was looking at."""
    publication = _held(period, seen)
    check = check_for(publication)
    days = check.whole_duties(nurse.code, colleague.code, days)
    swap = Swap(period=period, basis=publication, proposer=nurse, colleague=colleague, days=days)
    if obstacles := verdict_on(swap, check).obstacles:
        raise InputError(obstacles[0].discreet)
    if not swap.is_open:
        raise InputError(_("A day that has passed can't be swapped."))
    hers = [each for each in of_nurse(nurse).filter(period=period, state__in=OPEN) if each.is_open]
    for each in hers:
        if {each.proposer, each.colleague} == {nurse, colleague} and each.days == days:
            return each
    if sum(each.proposer == nurse for each in hers) >= MOST_OPEN:
        raise InputError(_("You have %d swaps waiting already. Withdraw one first.") % MOST_OPEN)
    publishing.set_state(swap, State.ASKED, tell=[colleague])
    return swap


@transaction.atomic
def answer(swap: Swap, *, agrees: bool) -> None:
    """The colleague's answer. She may take her yes back until the head nurse has decided."""
    _move(swap, State.AGREED if agrees else State.DECLINED, tell=[swap.proposer])


@transaction.atomic
def withdraw(swap: Swap) -> None:
    _move(swap, State.WITHDRAWN, tell=[swap.colleague])


@transaction.atomic
def refuse(swap: Swap) -> None:
    _move(swap, State.REFUSED, tell=[swap.proposer, swap.colleague])


@transaction.atomic
def approve(swap: Swap, *, by: User | None = None, seen: int | None = None) -> None:
    """Exchange the cells, published and draft alike. The draft's other edits stay unpublished."""
    period = swap.period
    if _reread(swap) is State.APPROVED:
        return
    if swap.is_open and not swap.awaits_head:
        raise InputError(_("%(nurse)s has not agreed yet.") % {"nurse": swap.colleague})
    _move(swap, State.APPROVED, tell=[])
    publication = _held(period, seen)
    if obstacles := verdict_on(swap, check_for(publication)).obstacles:
        raise InputError(
            _("This swap would now break a hard rule: %(rule)s") % {"rule": obstacles[0].sentence}
        )
    problem, pair = publication.problem, (swap.proposer.code, swap.colleague.code)
    roster = exchanged(problem.roster, *pair, swap.days)
    locks = dict(problem.locks)
    for nurse in pair:
        old = locks.get(nurse, (None,) * problem.days)
        locks[nurse] = tuple(roster[nurse][d] if d in swap.days else x for d, x in enumerate(old))
    changes = {
        Cell(nurse, problem.date(day)): Content(roster[nurse][day], locked=True)
        for nurse in pair
        for day in swap.days
    }
    cells.apply_changes(period, changes, action=Step.Action.NURSES_SWAP, by=by)
    swapped = replace(problem, roster=roster, locks=locks)
    publishing.add_version(period, swapped, by=by, by_swap=True)


def _ruled(publication: Publication) -> Problem:
    now = replace(problem_of(publication.period), roster=publication.problem.roster, locks={})
    return replace(now, roster=frozen(now).roster)


def _held(period: Period, seen: int | None) -> Publication:
    cells.hold(period)
    publication = period.publications.last()
    if publication is None or seen not in (None, publication.number):
        raise InputError(_("The published roster has changed since you looked. Look again."))
    return publication


def _reread(swap: Swap) -> State:
    cells.hold(swap.period)
    swap.refresh_from_db(fields=["state"])
    return swap.standing


def _move(swap: Swap, state: State, *, tell: list[Nurse]) -> None:
    """A second press of the same button changes nothing."""
    if _reread(swap) is state:
        return
    if not swap.is_open:
        raise InputError(
            _("This swap is no longer open: %(state)s") % {"state": swap.standing.label}
        )
    publishing.set_state(swap, state, tell=tell)
