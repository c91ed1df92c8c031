"""Two shifts with a shorter night, and a long day that bridges the evening."""

from roster.ward_templates import nursing
from roster.ward_templates.parts import (
    MORNING_AFTER,
    NIGHT,
    Ward,
    clock,
    day_off,
    day_shift,
    fixed_entries,
    say,
    two_day_night,
)
from solver.problem import Shift
from solver.rules import Count, Cover, Required, Run, Tier
from solver.selectors import DAY_OFF, ShiftSet

LONG_DAY = ShiftSet.of("long-day")


def long_days() -> Ward:
    day = day_shift()
    long_day = Shift(
        id="long-day",
        symbol=say("L", "長"),
        name=say("Long day", "長日勤"),
        colour="#fbd0a8",
        start=clock(8, 30),
        end=clock(21),
        paid_minutes=clock(11, 30),
    )
    night = two_day_night(clock(20, 30), (clock(3, 30), clock(8)))
    return Ward(
        name=say("Long-day two shifts", "変則2交代"),
        shifts=(day_off(), day, long_day, *night, *fixed_entries(day)),
        groups=nursing.nursing_groups(),
        nurses=nursing.placeholder_nurses(28),
        rules=(
            *nursing.day_cover(workdays=8, holidays=3),
            *nursing.night_cover(LONG_DAY, 3),
            *nursing.night_cover(NIGHT, 3),
            # Decides the first morning, when the night before it is not known.
            Cover(tier=Tier.SP, shifts=MORNING_AFTER, low=3, high=3),
            *nursing.working_conditions(
                ShiftSet.of("long-day", "night", "morning-after"), extra_days_off=1
            ),
            Required(tier=Tier.HARD, sequence=(NIGHT, MORNING_AFTER, DAY_OFF), both_ways=True),
            Count(tier=Tier.SP, weight=2, shifts=NIGHT, high=5),
            Run(tier=Tier.SP, shifts=LONG_DAY, longest=2),
            Required(weight=2, sequence=(LONG_DAY, NIGHT)),
        ),
    )
