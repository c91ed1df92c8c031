"""How much of her quotas a nurse has used."""

from collections.abc import Iterable
from typing import NamedTuple

from django.utils.translation import pgettext

from roster.models import Request, RequestWindow
from roster.wishes import Kind, kind_of
from solver.problem import Problem


class Quota(NamedTuple):
    label: str
    used: int
    most: int

    @property
    def left(self) -> int:
        return max(0, self.most - self.used)


def quotas(window: RequestWindow, hers: Iterable[Request], problem: Problem) -> list[Quota]:
    """Those that are set. Leave, seminars, standing wishes and declined days use none."""
    counted = [
        (kind, request.important)
        for request in hers
        if not (request.declined or request.standing)
        and (kind := kind_of(request.wanted, problem)) not in (Kind.LEAVE, Kind.SEMINAR)
    ]
    days_off = sum(kind is Kind.DAY_OFF for kind, _ in counted)
    important = sum(important for _, important in counted)
    found = (
        (pgettext("a quota", "Days off"), days_off, window.most_days_off),
        (pgettext("a quota", "Shift wishes"), len(counted) - days_off, window.most_shifts),
        (pgettext("a quota", "Important days"), important, window.most_important),
    )
    return [Quota(label, used, most) for label, used, most in found if most is not None]
