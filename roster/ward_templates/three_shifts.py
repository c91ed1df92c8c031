"""Day, evening and night shifts of about eight hours each."""

from roster.ward_templates import nursing
from roster.ward_templates.nursing import FULL_TIMERS
from roster.ward_templates.parts import (
    NIGHT,
    STANDARD_MINUTES,
    Ward,
    clock,
    day_off,
    day_shift,
    fixed_entries,
    say,
)
from solver.problem import Shift
from solver.rules import Count, Gap, Run, Tier
from solver.selectors import NIGHTS, ShiftSet

EVENING = ShiftSet.of("evening")


def three_shifts() -> Ward:
    day = day_shift()
    evening = Shift(
        id="evening",
        symbol=say("E", "準"),
        name=say("Evening shift", "準夜"),
        colour="#fbd0a8",
        start=clock(16, 30),
        end=clock(25),
        paid_minutes=STANDARD_MINUTES,
        night=True,
    )
    night = Shift(
        id="night",
        symbol=say("N", "深"),
        name=say("Night shift", "深夜"),
        colour="#b9c6f2",
        start=clock(0, 30),
        end=clock(9),
        paid_minutes=STANDARD_MINUTES,
        night=True,
    )
    return Ward(
        name=say("Three shifts", "3交代"),
        shifts=(day_off(), day, evening, night, *fixed_entries(day)),
        groups=nursing.nursing_groups(),
        nurses=nursing.placeholder_nurses(25),
        rules=(
            *nursing.day_cover(workdays=10, holidays=5),
            *nursing.night_cover(EVENING, 3),
            *nursing.night_cover(NIGHT, 3),
            *nursing.working_conditions(NIGHTS),
            Run(tier=Tier.HARD, shifts=NIGHTS, longest=2),
            Count(tier=Tier.SP, weight=2, shifts=NIGHTS, high=8),
            Count(weight=2, who=FULL_TIMERS, shifts=EVENING, low=3, high=5),
            Count(weight=2, who=FULL_TIMERS, shifts=NIGHT, low=3, high=5),
            Gap(shifts=NIGHTS, shortest=3),
        ),
    )
