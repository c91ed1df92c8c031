"""Typical wards to start from, each with placeholder staff, so that it solves at once."""

import datetime as dt
from collections.abc import Callable, Iterable

from roster.ward_templates.long_days import long_days
from roster.ward_templates.parts import Ward
from roster.ward_templates.pharmacy import pharmacy
from roster.ward_templates.three_shifts import three_shifts
from roster.ward_templates.two_shifts import two_shifts
from solver.language import speaking
from solver.problem import Problem

TEMPLATES: dict[str, Callable[[], Ward]] = {
    "three-shifts": three_shifts,
    "two-shifts": two_shifts,
    "long-days": long_days,
    "pharmacy": pharmacy,
}


def build_template(
    key: str,
    start: dt.date,
    days: int,
    holidays: Iterable[dt.date] = (),
    language: str | None = None,
) -> Problem:
    """One period of a template, named in `language` or else the current one.

    The rules' numbers are meant for a period of 28 to 31 days.
    """
    with speaking(language):
        ward = TEMPLATES[key]()
    return Problem(
        name=ward.name,
        start=start,
        days=days,
        shifts=ward.shifts,
        groups=ward.groups,
        nurses=ward.nurses,
        holidays=tuple(sorted(holidays)),
        rules=ward.rules,
    )
