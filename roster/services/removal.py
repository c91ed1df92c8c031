"""Removing nurses, groups and shifts, with all that names them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from roster.models import Assignment, Group, Membership, Nurse, Period, Request, ShiftType, User
from roster.models.shifts import LINKS
from roster.models.wards import Ward
from roster.problems import ward_problem
from roster.services import cells, standing
from roster.services.items import Item
from roster.services.past import changing
from roster.services.security_events import Kind, record
from roster.services.sessions import end_sessions
from solver import words
from solver.errors import InputError
from solver.prune import Gone, without
from solver.selectors import OFF
from solver.violation import Cell
from solver.words import Names


@dataclass
class Effects:
    """What a removal does besides. Rules are given as sentences."""

    dropped: list[str] = field(default_factory=list)
    reworded: list[tuple[str, str]] = field(default_factory=list)
    requests: int = 0
    cleared: dict[Period, int] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.dropped or self.reworded or self.requests or self.cleared)


@transaction.atomic
def effects_of_removing(ward: Ward, items: Sequence[Item]) -> Effects:
    """A rehearsal, so that what she is told is what will happen."""
    effects = remove(ward, items)
    transaction.set_rollback(True)
    return effects


def remove(ward: Ward, items: Sequence[Item], *, by: User | None = None) -> Effects:
    nurses = {item.code: item for item in items if isinstance(item, Nurse)}
    groups = {item.code: item for item in items if isinstance(item, Group)}
    shifts = {item.code: item for item in items if isinstance(item, ShiftType)}
    gone = Gone(nurses=nurses, groups=groups, shifts=shifts)
    effects = Effects()
    with changing(ward):
        _check_spare(ward, gone)
        _prune_rules(ward, gone, effects)
        effects.requests = _prune_requests(ward, gone)
        standing.forget_shifts(ward, gone.shifts)
        theirs = Q(nurse__in=nurses.values()) | Q(shift__in=shifts.values())
        effects.cleared = clear_cells(Assignment.objects.filter(theirs), by)
        Membership.objects.filter(
            Q(nurse__in=nurses.values()) | Q(group__in=groups.values())
        ).delete()
        for nurse in nurses.values():
            # Her password stays, for she may be moving to another ward.
            if nurse.user and nurse.user != by:
                end_sessions(nurse.user)
                record(Kind.ACCESS_WITHDRAWN, nurse.user, by=by, ward=ward)
        for item in items:
            type(item).objects.filter(pk=item.pk).update(removed=True)
    return effects


def clear_cells(assignments: QuerySet[Assignment], by: User | None) -> dict[Period, int]:
    """Empty these cells, but for those of past rosters. Returns how many in each period."""
    filled = assignments.filter(period__kept="", shift__isnull=False)
    found: dict[int, list[Cell]] = defaultdict(list)
    for period_id, nurse, date in filled.values_list("period", "nurse__code", "date"):
        found[period_id].append(Cell(nurse, date))
    periods = Period.objects.filter(pk__in=found)
    for period in periods:
        cells.set_cells(period, dict.fromkeys(found[period.pk]), by=by)
    return {period: len(found[period.pk]) for period in periods}


def _check_spare(ward: Ward, gone: Gone) -> None:
    if OFF in gone.shifts:
        raise InputError(_("The regular day off can't be removed."))
    if ward.periods.exists() and not ward.nurses.exclude(code__in=gone.nurses).exists():
        raise InputError(_("A roster needs at least one nurse. Add the others first."))
    built_on = Q()
    for link in LINKS:
        built_on |= Q(**{f"{link}__code__in": gone.shifts})
    if others := ward.shifts.filter(built_on).exclude(code__in=gone.shifts):
        raise InputError(
            _("Other shifts are built on this one. First change or remove %s.")
            % words.all_of(map(str, others))
        )


def _prune_rules(ward: Ward, gone: Gone, effects: Effects) -> None:
    names = Names(ward_problem(ward))
    for row in ward.rules.all():
        rule = row.stated()
        left = without(rule, gone)
        if left is None:
            effects.dropped.append(rule.describe(names))
            row.delete()
        elif left != rule:
            effects.reworded.append((rule.describe(names), left.describe(names)))
            row.restate(left)
            row.save()


def _prune_requests(ward: Ward, gone: Gone) -> int:
    void = []
    for row in Request.objects.filter(period__ward=ward, period__kept="").select_related("nurse"):
        if without(row.stated(), gone) is None:
            void.append(row.pk)
        elif any(shift in gone.shifts for shift in row.shifts):
            row.shifts = [shift for shift in row.shifts if shift not in gone.shifts]
            row.save(update_fields=["shifts"])
    Request.objects.filter(pk__in=void).delete()
    return len(void)
