"""What the editor calls each kind of rule, and each field."""

from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _

from solver.rules.doubts import Doubt

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

KINDS = {
    "cover": (
        _("Numbers on a shift"),
        _(
            "A rule for one date alone replaces the usual numbers for the same shift and group on "
            "that date."
        ),
    ),
    "fallback": (
        _("First choice and stand-ins"),
        _("Who should be on a shift, and who may stand in when they are not."),
    ),
    "together": (
        _("Always together"),
        _("Whenever one of them has the shift, a partner has it too."),
    ),
    "apart": (_("Never together"), _("No two of them are on the same shift on the same day.")),
    "eligibility": (
        _("Who may work a shift"),
        _("Keeps some nurses off a shift, or keeps a shift for them alone."),
    ),
    "count": (
        _("Days in the period"),
        _(
            "Half-day leave counts as half. The numbers shrink for a nurse who is there for part of"
            " the period."
        ),
    ),
    "window": (
        _("Days in any stretch"),
        _("Every stretch of that many days is checked, across the end of last month too."),
    ),
    "hours": (_("Paid hours"), _("Counted from each shift's paid hours.")),
    "balance": (
        _("Even spread"),
        _("Each nurse has about as many on one set of days as on another."),
    ),
    "weekend-breaks": (
        _("Weekend breaks"),
        _("Two free days in a row on weekends and holidays. A longer break counts once."),
    ),
    "weekends": (_("Weekends worked"), _("A weekend is worked if its Saturday or its Sunday is.")),
    "fair-share": (
        _("A fair share"),
        _(
            "Shared in proportion to contract. Whoever had more in the past year's rosters gets "
            "fewer next."
        ),
    ),
    "fair-hours": (
        _("A fair share of hours"),
        _(
            "Paid hours in proportion to contract, to within half a day. Whoever had more in the "
            "past year's rosters gets fewer next."
        ),
    ),
    "fair-refusals": (
        _("A fair share of refusals"),
        _(
            "When not every request can be met, those of a nurse who was refused more in the past "
            "year's rosters come first."
        ),
    ),
    "night-hours": (
        _("Average night hours (the 72-hour figure)"),
        _(
            "Follows secondary accounts of the fee schedule. Everyone chosen here is counted, so "
            "leave out night-only staff and those with few nights."
        ),
    ),
    "run": (_("Days in a row"), _("Runs carry on from the end of last month.")),
    "gap": (_("Days in between"), _("The days from one spell of these shifts to the next.")),
    "run-lengths": (
        _("Allowed lengths of a run"),
        _("A run of these shifts has one of the lengths that you tick."),
    ),
    "forbidden": (
        _("A sequence to avoid"),
        _("These shifts never come on successive days, in this order."),
    ),
    "required": (
        _("A sequence to complete"),
        _("The first day's shift is always followed by the others."),
    ),
    "occurrences": (
        _("How often a sequence comes"),
        _("Counts sequences of your own in the period."),
    ),
    "rest": (_("Rest between shifts"), _("Worked out from the shifts' clock times.")),
    "whole-weekends": (_("Whole weekends"), _("A nurse works all of a weekend or none of it.")),
}

_FIELDS: "dict[str, tuple[StrOrPromise, ...]]" = {
    "weight": (
        _("Importance"),
        _(
            "When rules of the same strictness clash, the higher number wins. 1 to 5 is usually "
            "enough."
        ),
    ),
    "who": (_("For whom"), _("Tick nothing for everyone.")),
    "when": (_("On which days"), _("Tick nothing for every day.")),
    "shifts": (_("Which shifts"),),
    "low": (_("At least"),),
    "high": (_("At most"),),
    "shortest": (_("Shortest, in days"),),
    "longest": (_("Longest, in days"),),
    "sequence": (
        _("The sequence"),
        _("For a day on which anything goes, choose “Anything but these” and tick nothing."),
    ),
    "length": (_("In any so many days"),),
    "after": (_("After"),),
    "against": (_("Compared with these days"),),
    "band_start": (_("The 16-hour night band starts at"),),
    "before": (_("Before"),),
    "blocks": (_("Count in blocks from the period's first day, instead of from every day"),),
    "both_ways": (_("The second day's shift never comes without the first"),),
    "by_calendar": (
        _("Go by the calendar"),
        _(
            "The numbers above are added to the period's weekend days and holidays: 0 and 0 is "
            "exactly that many, 0 and 1 allows one more."
        ),
    ),
    "closing": (_("Shifts that end the run, yet count as its last day"),),
    "each": (_("Stand-ins for each one missing"),),
    "friday": (_("The weekend includes Friday"),),
    "holidays": (_("Public holidays count too, not only Saturday with Sunday"),),
    "hours": (_("Hours of rest"),),
    "lengths": (_("Allowed lengths"),),
    "monday": (_("The weekend includes Monday"),),
    "need": (_("How many are needed"),),
    "not_after": (_("A break doesn't count just after"),),
    "not_before": (_("A break doesn't count just before"),),
    "only": (_("The other way round: only they may have these shifts"),),
    "overhang": (_("Also count stretches that run past the period's end"),),
    "partners": (_("Together with one of"),),
    "patterns": (_("Sequences to count"),),
    "slack": (_("Largest difference, in days"),),
    "stand_ins": (_("Who may stand in"),),
    "step_minutes": (_("Minutes short that count as one breach"),),
    "usual": (
        _("A full-timer's usual number in a period"),
        _("If empty, it is worked out from the cover; for weekend breaks it is 1."),
    ),
    "balance.when": (_("On which days"),),
    "cover.low": (_("Fewest people"),),
    "cover.high": (_("Most people"),),
    "cover.who": (_("Counting whom"), _("Tick nothing for everyone.")),
    "fallback.who": (_("First choice"),),
    "fair-share.shifts": (_("What to share out"), _("Tick nothing to share out weekend breaks.")),
    "fair-hours.usual": (
        _("A full-timer's usual hours in a period"),
        _("If empty, a day shift for each weekday, or the nearest that cover and days off allow."),
    ),
    "hours.low": (_("Fewest hours"),),
    "hours.high": (_("Most hours"),),
    "hours.length": (_("In any so many days"), _("Empty for the whole period.")),
    "hours.shifts": (
        _("Which shifts"),
        _("“Anything but these” with nothing ticked counts every shift."),
    ),
    "night-hours.high": (_("Most hours"),),
    "weekends.length": (_("In any so many weekends"), _("Empty for the whole period.")),
    **{
        f"{kind}.when": (_("Starting on"), _("Tick nothing for every day."))
        for kind in ("forbidden", "required", "rest")
    },
}

DOUBTS = {
    Doubt.NOBODY: _("At present this rule is about nobody. Check who is in its groups."),
    Doubt.NEVER_BROKEN: _(
        "No roster could break this rule, so it does nothing. Check its numbers, shifts and days."
    ),
    Doubt.TWO_DAY_NIGHT: _(
        "This ward writes a night over two days, so this won't do what it says. Name the morning "
        "after as well. To limit nights in a row, say “at most 2 nights in any 5 days”."
    ),
    Doubt.NOTHING_TO_SHARE: _(
        "No cover asks for these shifts, so everyone's share would be 0. Enter a full-timer's usual"
        " number."
    ),
    Doubt.DAY_STAFF_COUNTED: _(
        "Nurses who work no nights are counted, which makes the average look lower than it is. "
        "Leave them out."
    ),
}


def of_field(kind: str, field: str) -> tuple[str, str]:
    """The label and the hint."""
    label, *hint = _FIELDS.get(f"{kind}.{field}") or _FIELDS[field]
    return str(label), "".join(map(str, hint))
