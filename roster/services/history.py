"""The last days before a roster that has no stored one before it."""

import datetime as dt
from collections.abc import Mapping, Sequence

from django.db import transaction

from roster.models import Carryover, Period
from roster.services import cells


def takes_history(period: Period) -> bool:
    """Whether the day before it is in no other period, whose cells would say what was worked."""
    before = period.ward.periods.filter(start__lt=period.start).defer("kept").last()
    return before is None or before.end < period.start - dt.timedelta(days=1)


@transaction.atomic
def set_history(period: Period, rows: Mapping[str, Sequence[str | None]]) -> None:
    """Each row has a nurse's last days, oldest first. What a file said of earlier days stays."""
    cells.hold(period)
    stored = {each.nurse_id: each for each in period.carryovers.all()}
    changed = []
    for pk, code in period.nurses.filter(code__in=rows).values_list("pk", "code"):
        old, typed = stored[pk].history if pk in stored else [], list(rows[code])
        if ([None] * len(typed) + old)[-len(typed) :] != typed:
            # Runs that a file stated outright no longer follow from these days.
            history = [*old[: -len(typed)], *typed]
            changed.append(Carryover(period=period, nurse_id=pk, history=history, runs=None))
    Carryover.objects.bulk_create(
        changed,
        update_conflicts=True,
        unique_fields=["period", "nurse"],
        update_fields=["history", "runs"],
    )
