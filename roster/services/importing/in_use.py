"""Whether later work rests on something that an import made."""

from collections.abc import Collection, Iterable
from typing import Any, cast

from django.db.models import Model

from roster.models import (
    Assignment,
    Group,
    Membership,
    Nurse,
    Request,
    ShiftType,
    StandingWish,
    Ward,
)
from roster.models.shifts import LINKS
from roster.services.items import Item
from solver.prune import Gone, without


def referred_to(row: Model, *, but: Collection[type[Model]]) -> bool:
    """Whether any other table points at `row`, so that one added later is not forgotten."""
    return any(
        link.related_model._base_manager.filter(**{link.remote_field.name: row}).exists()
        for link in cast(Any, row._meta.get_fields(include_hidden=True))
        if link.auto_created and not link.concrete and link.related_model not in but
    )


class InUse:
    def __init__(self, ward: Ward, *, memberships: Collection[int], rules: Collection[int]) -> None:
        """`memberships` and `rules` are the import's own, which hold on to nothing."""
        self._ward, self._memberships = ward, memberships
        asked = Request.objects.filter(period__ward=ward, period__kept="").select_related("nurse")
        self._rules = [
            *(row.stated() for row in ward.rules.exclude(pk__in=rules)),
            *(row.stated() for row in asked),
        ]

    def _named(self, gone: Gone) -> bool:
        return any(without(rule, gone) != rule for rule in self._rules)

    def spare_nurses(self, items: Iterable[Item]) -> list[Nurse]:
        spare = [
            nurse
            for nurse in items
            if isinstance(nurse, Nurse)
            and not nurse.assignments.filter(shift__isnull=False).exists()
            and not nurse.memberships.exclude(pk__in=self._memberships).exists()
            and not referred_to(nurse, but=(Assignment, Membership))
            and not self._named(Gone(nurses=[nurse.code]))
        ]
        # A roster needs at least one nurse.
        everyone = len(spare) == self._ward.nurses.count()
        return [] if everyone and self._ward.periods.exists() else spare

    def spare_shifts(self, items: Iterable[Item]) -> list[ShiftType]:
        wishes = StandingWish.objects.filter(nurse__ward=self._ward)
        wished = {code for wish in wishes for code in wish.shifts}
        spare = [
            shift
            for shift in items
            if isinstance(shift, ShiftType)
            and shift.code not in wished
            and not referred_to(shift, but=(ShiftType,))
            and not self._named(Gone(shifts=[shift.code]))
        ]
        staying = self._ward.shifts.exclude(pk__in=[shift.pk for shift in spare])
        built_on = {getattr(shift, f"{link}_id") for shift in staying for link in LINKS}
        return [shift for shift in spare if shift.pk not in built_on]

    def spare_groups(self, items: Iterable[Item]) -> list[Group]:
        return [
            group
            for group in items
            if isinstance(group, Group)
            and not group.memberships.exists()
            and not self._named(Gone(groups=[group.code]))
        ]
