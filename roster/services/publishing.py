"""Publishing a roster: freezing a version, and telling the nurses whom it affects."""

import datetime as dt

from django.db import transaction
from django.db.models import Exists, Min, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.utils import timezone
from django.utils.translation import gettext as _

from roster.models import Notice, Nurse, Period, Publication, Snapshot, Step, Swap, User, Ward
from roster.models.requests import RequestWindow
from roster.models.swaps import OPEN
from roster.prepared import Prepared
from roster.problems import plain_problem_of
from roster.published.versions import affected, changes_for, digest_of, frozen
from roster.services import cells, letters, log
from solver.errors import InputError
from solver.formats import ward_file
from solver.problem import Problem


def current(ward: Ward) -> QuerySet[Publication]:
    """The latest version of each of the ward's published periods, in order."""
    return _current(ward.pk)


def _current(ward: int) -> QuerySet[Publication]:
    later = Publication.objects.filter(period=OuterRef("period"), number__gt=OuterRef("number"))
    versions = Publication.objects.filter(~Exists(later), period__ward=ward)
    return versions.select_related("period").defer("period__kept").order_by("period__start")


@Prepared
def headings(ward: int) -> QuerySet[Publication]:
    """Those of `current`, without their rosters."""
    return _current(ward).defer("ward_file")


@Prepared
def current_of(ward: int, period: int) -> QuerySet[Publication]:
    return _current(ward).filter(period=period)


def since(ward: Ward, date: dt.date) -> list[Publication]:
    """Those of `current` whose periods end on `date` or later."""
    return [version for version in _current_from(ward.pk, date) if version.period.end >= date]


@Prepared
def _current_from(ward: int, date: dt.date) -> QuerySet[Publication]:
    return _current(ward).filter(period__start__gte=_start_of_period_at(ward, date))


@transaction.atomic
def publish(period: Period, *, by: User | None = None, seen: str | None = None) -> Publication:
    """Freeze the draft, which must still have the digest `seen`.

    If nurses have just that already, as when two people press at once, nothing more is stored.
    """
    cells.hold(period)
    latest = period.publications.last()
    problem = frozen(plain_problem_of(period))
    digest = digest_of(problem)
    if seen is not None and seen != digest:
        raise InputError(
            _("The roster has changed since you looked, so it was not published. Look again.")
        )
    if latest and latest.digest == digest:
        return latest
    if not any(map(any, problem.roster.values())):
        raise InputError(_("The roster is empty, so there is nothing to publish yet."))
    publication = add_version(period, problem, by=by)
    RequestWindow.objects.filter(period=period).update(closed=True)
    log.note(period, Step.Action.PUBLISH, f"#{publication.number}", by=by)
    return publication


def add_version(
    period: Period, problem: Problem, *, by: User | None, by_swap: bool = False
) -> Publication:
    """Make `problem` what nurses see of a period that is being held."""
    latest = period.publications.last()
    publication = period.publications.create(
        number=latest.number + 1 if latest else 1,
        ward_file=ward_file.dumps(problem),
        digest=digest_of(problem),
        by=by,
        by_swap=by_swap,
    )
    before = latest.problem if latest else None
    changes = affected(before, problem)
    nurses = list(period.ward.nurses.filter(code__in=changes))
    Notice.objects.bulk_create(Notice(publication=publication, nurse=nurse) for nurse in nurses)
    letters.of_publication(publication, before, {nurse: changes[nurse.code] for nurse in nurses})
    _lapse_swaps(period, problem)
    return publication


def unseen(nurse: Nurse) -> QuerySet[Notice]:
    """Her news. Rosters before the present one are none, as to a nurse who is invited late."""
    return _unseen(nurse.pk, nurse.ward_id, nurse.ward.today())


def _unseen(nurse: int, ward: int, today: dt.date) -> QuerySet[Notice]:
    present = _start_of_period_at(ward, today)
    return Notice.objects.filter(nurse=nurse, seen=False, publication__period__start__gte=present)


def count_news(nurse: Nurse) -> int:
    """How many periods have news for her."""
    return len(set(_unseen_periods(nurse.pk, nurse.ward_id, nurse.ward.today())))


@Prepared
def _unseen_periods(nurse: int, ward: int, today: dt.date) -> QuerySet[Notice, int]:
    return _unseen(nurse, ward, today).values_list("publication__period", flat=True)


def last_seen(nurse: Nurse, period: Period) -> Publication | None:
    """The version from which her changes are counted, while there are any that she has not seen."""
    later = nurse.notices.filter(publication__period=period, seen=False, publication__number__gt=1)
    first = later.aggregate(first=Min("publication__number"))["first"]
    return period.publications.get(number=first - 1) if first else None


def acknowledge(nurse: Nurse, period_id: int, number: int) -> None:
    """She has seen the period as far as version `number`. Anything later is still news."""
    nurse.notices.filter(publication__period=period_id, publication__number__lte=number).update(
        seen=True
    )


def as_snapshot(publication: Publication) -> Snapshot:
    """Unsaved, to be compared and restored like any version."""
    problem = publication.problem
    return Snapshot(
        period=publication.period,
        name=str(publication),
        shifts=dict(problem.roster),
        locks=dict(problem.locks),
    )


def set_state(swap: Swap, state: Swap.State, *, tell: list[Nurse]) -> None:
    swap.state, swap.changed = state, timezone.now()
    swap.news_to_proposer = swap.proposer in tell
    swap.news_to_colleague = swap.colleague in tell
    swap.save()
    letters.of_swap(swap, tell)


def _start_of_period_at(ward: int, date: dt.date) -> Coalesce:
    begun = Period.objects.filter(ward=ward, start__lte=date).order_by("-start")
    return Coalesce(Subquery(begun.values("start")[:1]), date)


def _lapse_swaps(period: Period, problem: Problem) -> None:
    """End the swaps whose shifts are no longer the ones that were offered."""
    swaps = period.swaps.filter(state__in=OPEN).select_related("basis", "proposer", "colleague")
    lapsed = [
        swap
        for swap in swaps
        if swap.is_open
        and any(
            change.date in swap.dates
            for nurse in (swap.proposer, swap.colleague)
            for change in changes_for(nurse.code, swap.basis.problem, problem)
        )
    ]
    for swap in lapsed:
        set_state(swap, Swap.State.STALE, tell=[swap.proposer, swap.colleague])
