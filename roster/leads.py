"""Fair shares that carry on from the rosters stored before a period."""

import datetime as dt
from collections.abc import Callable, Iterable
from dataclasses import replace
from hashlib import sha256
from typing import Any

from django.core.cache import cache
from django.db.models import Count, Q, QuerySet, Sum

from roster.models import Period
from roster.prepared import Prepared
from solver.fairness.shares import carried, leads_in
from solver.problem import Problem
from solver.rules import Eligibility, Request, Share

MEMORY = dt.timedelta(days=366)
"""How long ago a period may have started and still count."""
KINDS_READ = (Eligibility.kind, Request.kind)
"""Of an earlier period's rules, only these bear on its leads."""
_CACHE_SECONDS = 60 * 60


def with_leads(
    problem: Problem, period: Period, read: Callable[[list[Period]], Iterable[Problem]]
) -> Problem:
    """`problem` with each fair share's leads. `read` gives earlier periods, without their own.

    This runs on every edit, so a period is read again only once it or the ward has changed.
    """
    shares = {i: rule for i, rule in enumerate(problem.rules) if isinstance(rule, Share)}
    if not shares:
        return problem
    setting = _digest(problem)
    stamps = _stamps(period.ward_id, period.start - MEMORY, period.start)
    keys = {stamp[0]: ":".join(map(str, ("leads", *stamp, setting))) for stamp in stamps}
    if not keys:
        return problem
    known = cache.get_many(keys.values())
    if unread := [pk for pk, key in keys.items() if key not in known]:
        others = list(Period.objects.filter(pk__in=unread).select_related("ward"))
        for other, worked in zip(others, read(others), strict=True):
            known[keys[other.pk]] = leads = leads_in(worked, *shares.values())
            cache.set(keys[other.pk], leads, _CACHE_SECONDS)
    rules = list(problem.rules)
    for place, (index, rule) in enumerate(shares.items()):
        rules[index] = carried(rule, (known[key][place] for key in keys.values()), problem)
    return replace(problem, rules=tuple(rules))


@Prepared
def _stamps(ward: int, since: dt.date, before: dt.date) -> QuerySet[Period, Any]:
    earlier = Period.objects.filter(ward=ward, start__gte=since, start__lt=before)
    counted = Q(requests__declined=False)
    return earlier.values_list("pk", "start", "revision").annotate(
        asked=Count("requests", filter=counted), which=Sum("requests__pk", filter=counted)
    )


def _digest(problem: Problem) -> str:
    """Of all that an earlier period's leads depend on, apart from its own cells and requests."""
    rules = [rule for rule in problem.rules if isinstance(rule, Share | Eligibility)]
    nurses = [(n.id, n.groups, n.contract, n.joins, n.leaves) for n in problem.nurses]
    setting = (problem.name, problem.shifts, problem.holidays, nurses, rules)
    return sha256(repr(setting).encode()).hexdigest()
