"""What a head nurse might want to say, each as a rule that suits her ward, ready to adjust."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from solver import rules
from solver.fairness.sharing import regular_staff, usual_shares
from solver.guideline import nights_in_a_row
from solver.problem import Problem, ShiftKind
from solver.rules import Tier, WardRule
from solver.selectors import DAY_OFF, FREE, NIGHTS, WORK, ShiftSet, When, Who
from solver.ward_nights import WardNights


class Example(NamedTuple):
    saying: str
    rule: WardRule


def topics() -> dict[str, tuple[str, ...]]:
    """The kinds of rule under each heading."""
    return {
        _("Who works what"): ("eligibility", "together", "apart", "fallback"),
        _("Each nurse's totals"): ("count", "window", "hours", "night-hours"),
        _("What follows what"): (
            "run",
            "gap",
            "rest",
            "forbidden",
            "required",
            "run-lengths",
            "occurrences",
        ),
        _("Weekends and fairness"): (
            "weekend-breaks",
            "weekends",
            "whole-weekends",
            "fair-share",
            "fair-hours",
            "fair-refusals",
            "balance",
        ),
        _("Staff on each shift"): ("cover",),
    }


def examples(problem: Problem) -> dict[str, Example]:
    nights = WardNights(problem)
    by_day = (s.id for s in problem.shifts if s.kind is ShiftKind.WORK and not s.night)
    day = ShiftSet.of(next(by_day, WORK.ids[0]))
    night = (nights.evenings, nights.mornings) if nights.over_two_days else (NIGHTS,)
    roles = [Who(groups=(group.id,)) for group in problem.groups if not group.team]
    roles = roles or [Who(groups=(group.id,)) for group in problem.groups] or [Who()]
    first, second, last = roles[0], roles[min(1, len(roles) - 1)], roles[-1]
    pair = Who(nurses=tuple(nurse.id for nurse in problem.nurses[:2]))
    shares = usual_shares(problem)
    sp, hard = Tier.SP, Tier.HARD
    listed = {
        "barred": (
            _("Part-timers work no nights"),
            rules.Eligibility(tier=hard, who=last, shifts=nights.work),
        ),
        "reserved": (
            _("Only trained staff do this duty"),
            rules.Eligibility(tier=sp, who=first, shifts=nights.work, only=True),
        ),
        "together": (
            _("A novice's night needs her preceptor"),
            rules.Together(tier=sp, who=second, shifts=NIGHTS, partners=first),
        ),
        "apart": (
            _("These two never share a night"),
            rules.Apart(tier=sp, who=pair, shifts=NIGHTS),
        ),
        "fallback": (
            _("A senior, or failing that two others"),
            rules.Fallback(tier=sp, who=first, shifts=day, stand_ins=Who(), each=2),
        ),
        "days-off": (
            _("As many days off as the calendar has"),
            rules.Count(tier=hard, shifts=DAY_OFF, low=0, high=0, by_calendar=True),
        ),
        "count": (_("At most 8 nights a month"), rules.Count(tier=sp, shifts=NIGHTS, high=8)),
        "window": (
            _("At least 1 day off in any 7 days"),
            rules.Window(tier=hard, shifts=FREE, length=7, low=1),
        ),
        "hours": (_("At most 160 hours in 4 weeks"), rules.Hours(tier=sp, high=160, length=28)),
        "night-hours": (
            _("Night hours average 72 at most"),
            rules.NightHours(tier=sp, who=regular_staff(problem, NIGHTS)),
        ),
        "run": (_("At most 5 working days in a row"), rules.Run(tier=sp, shifts=WORK, longest=5)),
        "nights-in-a-row": (_("At most 2 nights in a row"), nights_in_a_row(nights, 2)),
        "gap": (
            _("At least 3 days between spells of nights"),
            rules.Gap(shifts=nights.work, shortest=3),
        ),
        "rest": (_("11 hours between shifts"), rules.Rest(tier=hard, hours=11)),
        "rest-after-night": (
            _("24 hours of rest after a night"),
            rules.Rest(hours=24, after=night, before=NIGHTS.opposite()),
        ),
        "forbidden": (
            _("Never night, off, day"),
            rules.Forbidden(sequence=(nights.last_days, DAY_OFF, day)),
        ),
        "required": (_("A day off follows a night"), rules.Required(sequence=(*night, DAY_OFF))),
        "run-lengths": (
            _("Days off come in twos or threes"),
            rules.RunLengths(shifts=FREE, lengths=(2, 3)),
        ),
        "occurrences": (
            _("A lone day off at most twice a month"),
            rules.Occurrences(patterns=(rules.Pattern((WORK, FREE, WORK)),), high=2),
        ),
        "weekend-breaks": (_("A weekend break at least once a month"), rules.WeekendBreaks(low=1)),
        "weekends": (_("Work at most 2 weekends in 4"), rules.Weekends(high=2, length=4)),
        "whole-weekends": (_("Both days of a weekend, or neither"), rules.WholeWeekends()),
        "fair-nights": (_("Share nights out fairly"), shares.nights),
        "fair-weekends": (_("Share weekend work out fairly"), shares.weekend_work),
        "fair-holidays": (_("Share work on public holidays out fairly"), shares.holiday_work),
        "fair-breaks": (_("Share weekend breaks out fairly"), shares.breaks),
        "fair-hours": (_("Even out paid hours"), shares.hours),
        "fair-refusals": (_("Don't keep refusing the same nurse"), shares.refusals),
        "balance": (
            _("Nights spread over both halves of the month"),
            rules.Balance(shifts=NIGHTS, when=When(half=1), against=When(half=2)),
        ),
        "cover": (
            _("1 or 2 seniors on every night"),
            rules.Cover(
                tier=sp,
                who=first,
                shifts=ShiftSet.of(nights.all[0].id) if nights.all else day,
                low=1,
                high=2,
            ),
        ),
        "cover-some-days": (
            _("More staff on operation days"),
            rules.Cover(
                tier=sp, shifts=day, when=When(weekdays=(1, 3)), low=len(problem.nurses) // 2 or 1
            ),
        ),
    }
    return {key: Example(*example) for key, example in listed.items()}
