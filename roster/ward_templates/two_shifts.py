"""A day shift, and a 16-hour night written over two days."""

from roster.ward_templates import nursing
from roster.ward_templates.parts import (
    MORNING_AFTER,
    NIGHT,
    STANDARD_MINUTES,
    Ward,
    clock,
    day_off,
    day_shift,
    fixed_entries,
    say,
    two_day_night,
)
from solver.rules import Count, Cover, Gap, Required, Tier
from solver.selectors import DAY_OFF, ShiftSet


def two_shifts() -> Ward:
    day = day_shift()
    night = two_day_night(clock(16, 30), (clock(7), 2 * STANDARD_MINUTES - clock(7)))
    return Ward(
        name=say("Two shifts", "2交代"),
        shifts=(day_off(), day, *night, *fixed_entries(day)),
        groups=nursing.nursing_groups(),
        nurses=nursing.placeholder_nurses(28),
        rules=(
            *nursing.day_cover(workdays=10, holidays=5),
            *nursing.night_cover(NIGHT, 4),
            # Decides the first morning, when the night before it is not known.
            Cover(tier=Tier.SP, shifts=MORNING_AFTER, low=4, high=4),
            *nursing.working_conditions(ShiftSet.of("night", "morning-after")),
            Required(tier=Tier.HARD, sequence=(NIGHT, MORNING_AFTER, DAY_OFF), both_ways=True),
            Count(tier=Tier.SP, weight=2, who=nursing.FULL_TIMERS, shifts=NIGHT, low=4, high=5),
            Gap(shifts=NIGHT, shortest=3),
        ),
    )
