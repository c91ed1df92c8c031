"""The shifts that wards usually have, which a sheet's symbols can be said to mean."""

from dataclasses import replace

from django.utils.translation import gettext as _

from roster.importing.choices import NewShift
from roster.ward_templates import TEMPLATES
from roster.ward_templates.parts import clock, say
from solver import words
from solver.problem import MINUTES_PER_DAY, Shift, ShiftKind

UNNAMED = ("duty", "other-day", "other-night", "other-leave")
"""These take their symbol as their name."""


def usual_shifts() -> dict[str, Shift]:
    """Links name their kind of shift: "day", "night" or "leave"."""
    three, two, long = (
        {shift.id: shift for shift in TEMPLATES[key]().shifts}
        for key in ("three-shifts", "two-shifts", "long-days")
    )
    day, night, half = three["day"], three["night"], three["half-leave"]
    overnight = replace(night, symbol=say("N", "夜"), name=say("Night shift", "夜勤"))

    def timed(shift: Shift, start: int, end: int, pause: int = 60) -> Shift:
        return replace(shift, start=start, end=end, paid_minutes=end - start - pause)

    early = replace(day, symbol=say("Ea", "早"), name=say("Early shift", "早番"), colour="#fde7b0")
    late = replace(day, symbol=say("La", "遅"), name=say("Late shift", "遅番"), colour="#f9d3dc")
    return {
        "day": day,
        "early": timed(early, clock(7), clock(15, 45)),
        "late": timed(late, clock(12), clock(20, 45)),
        "long-day": long["long-day"],
        "evening": three["evening"],
        "night": night,
        "night-after": timed(night, clock(24, 30), clock(33), 45),
        "overnight": timed(overnight, clock(20, 30), clock(33)),
        "long-overnight": timed(overnight, clock(16, 30), clock(33)),
        "night-start": two["night"],
        "late-night-start": long["night"],
        "morning-after": two["morning-after"],
        "duty": replace(day, name="", colour="#f9d3dc", duty_of="day"),
        "other-day": Shift(id="", colour="#d5eeee"),
        "other-night": Shift(id="", colour="#cfc6ee", night=True),
        "leave": three["leave"],
        "other-leave": Shift(id="", colour="#dcebd0", kind=ShiftKind.LEAVE),
        "afternoon-leave": half,
        "morning-leave": replace(
            half,
            name=say("Morning leave", "午前半休"),
            start=clock(13),
            end=day.end,
            halves=("leave", "day"),
        ),
        "seminar": three["seminar"],
    }


def labels(*, fixed: bool = False) -> dict[str, str]:
    """With `fixed`, only of leave and seminars."""
    said = {
        "night-after": _("Night shift that starts after the midnight which ends its column"),
        "overnight": _("Night written in one cell"),
        "long-overnight": _("Night written in one cell"),
        "night-start": _("First day of a two-day night"),
        "late-night-start": _("First day of a two-day night"),
        "morning-after": _("Second day of a two-day night"),
        "duty": _("A duty within the day shift"),
        "other-day": _("Other work by day"),
        "other-night": _("Other work that counts as a night"),
        "other-leave": _("Other leave"),
    }
    return {
        key: " ".join(filter(None, (said.get(key, shift.name), _times(shift))))
        for key, shift in usual_shifts().items()
        if shift.is_fixed_entry or not fixed
    }


def _times(shift: Shift) -> str:
    if shift.start is None or shift.end is None or shift.is_fixed_entry or shift.duty_of:
        return ""
    start, end = (
        "{}:{:02}".format(*divmod(minutes % MINUTES_PER_DAY, 60))
        for minutes in (shift.start, shift.end)
    )
    values = {"start": start, "end": end, "paid": words.hours(round(shift.paid_minutes / 60, 2))}
    return _("(%(start)s–%(end)s, %(paid)s)") % values


def shift_of(new: NewShift, usual: Shift) -> Shift:
    shift = replace(usual, name=new.name or usual.name)
    if new.times:
        start, end = new.times
        length = (end - start) % MINUTES_PER_DAY or MINUTES_PER_DAY
        if (usual.start or 0) >= MINUTES_PER_DAY and start < clock(12):
            start += MINUTES_PER_DAY
        if (start, start + length) != (usual.start, usual.end):
            shift = replace(shift, start=start, end=start + length, paid_minutes=length)
    return shift if new.paid_minutes is None else replace(shift, paid_minutes=new.paid_minutes)
