"""Typical wards to start from, each with placeholder staff, so that it solves at once."""

import datetime as dt
from collections.abc import Callable, Iterable

from roster.ward_templates.long_days import long_days
from roster.ward_templates.parts import Ward
from roster.ward_templates.pharmacy import pharmacy
from roster.ward_templates.three_shifts import three_shifts
from roster.ward_templates.two_shifts import two_shifts
from solver.language import speaking
from solver.problem import Problem, Shift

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


def usual_shifts() -> dict[str, Shift]:
    """The templates' shifts, to fill in a form from. Of those with one name, the first."""
    found: dict[str, tuple[str, Shift]] = {}
    for key in ("three-shifts", "two-shifts", "long-days"):
        for shift in TEMPLATES[key]().shifts[1:]:
            found.setdefault(shift.name, (f"{key}.{shift.id}", shift))
    return dict(sorted(found.values(), key=lambda entry: entry[1].is_fixed_entry))
