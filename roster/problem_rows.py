"""The queries that `roster.problems` reads a period with. Wards and periods go by their ids."""

import datetime as dt
from typing import Any

from django.db.models import QuerySet, TextField
from django.db.models.functions import Cast

from roster import models
from roster.prepared import Prepared
from solver.rules import Cover

_Rows = QuerySet[Any, Any]


@Prepared
def shifts(ward: int) -> QuerySet[models.ShiftType]:
    return models.ShiftType.objects.filter(ward=ward)


@Prepared
def groups(ward: int) -> _Rows:
    return models.Group.objects.filter(ward=ward).values_list("code", "name", "team")


@Prepared
def nurses(ward: int) -> _Rows:
    listed = models.Nurse.objects.filter(ward=ward)
    return listed.values_list("pk", "code", "name", "contract", "joins", "leaves")


@Prepared
def memberships(ward: int) -> _Rows:
    listed = models.Membership.objects.filter(nurse__ward=ward)
    return listed.values_list("nurse_id", "group__code", "since", "until")


@Prepared
def nurse_codes(ward: int) -> _Rows:
    return models.Nurse.with_removed.filter(ward=ward).values_list("pk", "code")


@Prepared
def shift_codes(ward: int) -> _Rows:
    return models.ShiftType.with_removed.filter(ward=ward).values_list("pk", "code")


@Prepared
def rules(ward: int) -> _Rows:
    """The terms come as text, by which a rule that has been parsed before is known again."""
    listed = models.Rule.objects.filter(ward=ward, enabled=True)
    return listed.values_list("position", "kind", "tier", "weight", Cast("terms", TextField()))


@Prepared
def cover(ward: int) -> _Rows:
    return rules.query(ward).filter(kind=Cover.kind)


@Prepared
def requests(ward: int, period: int) -> _Rows:
    # Naming the ward keeps the database from reading every ward's nurses for the join.
    listed = models.Request.objects.filter(period=period, declined=False, nurse__ward=ward)
    return listed.values_list(
        "position", "tier", "weight", "nurse__code", "date", Cast("shifts", TextField()), "but"
    )


@Prepared
def carryovers(ward: int, first: dt.date, last: dt.date) -> _Rows:
    listed = models.Carryover.objects.filter(period__ward=ward, period__start__range=(first, last))
    return listed.order_by("period__start").values_list(
        "nurse__code", "period__start", "history", "runs"
    )


@Prepared
def cells_between(ward: int, first: dt.date, last: dt.date) -> _Rows:
    listed = models.Assignment.objects.filter(
        nurse__ward=ward, date__range=(first, last), shift__isnull=False
    )
    return listed.values_list("nurse", "date", "shift", "locked")


@Prepared
def cells_in(period: int) -> _Rows:
    listed = models.Assignment.objects.filter(period=period, shift__isnull=False)
    return listed.values_list("nurse", "date", "shift")
