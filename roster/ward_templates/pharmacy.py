"""A hospital pharmacy with roles and chemotherapy duties.

The roles, the duties and the split into tiers follow section 4.3 of Nishikawa, Matsui and Ohwada,
"An Efficient Approach for Searching Practical Solution in Nurse Scheduling using Constraint Logic
Programming". The paper gives no numbers for its SP rules, so those are ours.
"""

from dataclasses import replace

from roster.ward_templates.parts import (
    DAY,
    HOLIDAYS,
    MORNING_AFTER,
    NIGHT,
    WORKDAYS,
    Ward,
    clock,
    day_off,
    day_shift,
    fixed_entries,
    members,
    say,
    two_day_night,
)
from solver.problem import Group, Membership, Nurse
from solver.rules import (
    Count,
    Cover,
    Eligibility,
    FairRefusals,
    FairShare,
    Fallback,
    Gap,
    Hours,
    Required,
    Rule,
    Run,
    Tier,
)
from solver.selectors import DAY_OFF, WORK, DayKind, ShiftSet, When, Who

_DUTIES = ("chemo-1", "chemo-2", "chemo-3")
_CHEMOTHERAPY = ShiftSet(_DUTIES)
_NIGHT_STAFF = members("chemotherapy", "ward-leads", "ward-staff")


def _roles() -> dict[Group, int]:
    roles = (
        ("chiefs", say("Chiefs", "部長"), 2),
        ("drug-information", say("Drug information", "DI担当"), 2),
        ("dispensary", say("Dispensary", "薬局担当"), 2),
        ("chemotherapy", say("Chemotherapy staff", "ケモ担当"), 3),
        ("ward-leads", say("Ward leads", "病棟長"), 2),
        ("ward-staff", say("Ward pharmacists", "病棟担当"), 3),
        ("part-timers", say("Part-timers", "パート"), 2),
    )
    return {Group(id=role, name=name, team=True): count for role, name, count in roles}


def _hard_rules() -> tuple[Rule, ...]:
    hard = Tier.HARD
    return (
        Hours(tier=hard, high=160, length=28),
        Run(tier=hard, shifts=WORK, longest=6),
        Cover(tier=hard, shifts=NIGHT, low=1, high=1),
        Cover(tier=hard, shifts=DAY, when=HOLIDAYS, low=1, high=1),
        Cover(tier=hard, shifts=DAY, when=WORKDAYS, low=7),
        Required(tier=hard, sequence=(NIGHT, MORNING_AFTER), both_ways=True),
    )


def _sp_rules() -> tuple[Rule, ...]:
    sp = Tier.SP
    trained = members("chemotherapy", "chiefs", "drug-information")
    return (
        Cover(tier=sp, shifts=DAY, when=WORKDAYS, low=9),
        Cover(tier=sp, shifts=DAY, when=When(kinds=(DayKind.EVE,)), low=10),
        Cover(tier=sp, shifts=MORNING_AFTER, low=1, high=1),
        *(Cover(tier=sp, shifts=ShiftSet.of(d), when=WORKDAYS, low=1, high=1) for d in _DUTIES),
        Cover(tier=sp, shifts=_CHEMOTHERAPY, when=HOLIDAYS, high=0),
        *(
            Cover(tier=sp, shifts=DAY, when=WORKDAYS, who=members(role), low=1)
            for role in ("drug-information", "dispensary", "part-timers")
        ),
        Cover(tier=sp, shifts=DAY, when=WORKDAYS, who=members("ward-leads", "ward-staff"), low=2),
        Fallback(
            tier=sp,
            shifts=DAY,
            when=WORKDAYS,
            who=members("chiefs"),
            stand_ins=members("ward-leads"),
        ),
        Eligibility(tier=sp, weight=3, who=trained, shifts=_CHEMOTHERAPY, only=True),
        Eligibility(
            tier=sp,
            weight=3,
            who=_NIGHT_STAFF,
            shifts=ShiftSet.of("night", "morning-after"),
            only=True,
        ),
        Eligibility(tier=sp, who=members("chiefs", "part-timers"), shifts=WORK, when=HOLIDAYS),
        Count(tier=sp, who=members("part-timers"), shifts=WORK, low=11, high=13),
    )


def _soft_rules() -> tuple[Rule, ...]:
    full_timers = Who(without=("part-timers",))
    return (
        Eligibility(who=members("chemotherapy"), shifts=_CHEMOTHERAPY, only=True),
        Count(weight=3, who=full_timers, shifts=DAY_OFF, by_calendar=True, low=0, high=1),
        FairShare(weight=3, who=_NIGHT_STAFF, shifts=NIGHT),
        FairRefusals(),
        Gap(weight=2, shifts=NIGHT, shortest=3),
    )


def pharmacy() -> Ward:
    day = day_shift(end=clock(17, 30), paid_minutes=clock(8))
    duties = (
        replace(
            day,
            id=duty,
            symbol=say(f"C{number}", f"ケ{number}"),
            name=say(f"Chemotherapy {number}", f"ケモ{number}"),
            colour="#f9d3dc",
            duty_of=day.id,
        )
        for number, duty in enumerate(_DUTIES, 1)
    )
    night = two_day_night(clock(16), (clock(8), clock(8)))
    roles = _roles()
    staff = [role.id for role, count in roles.items() for _ in range(count)]
    return Ward(
        name=say("Pharmacy", "薬剤部"),
        shifts=(day_off(), day, *duties, *night, *fixed_entries(day)),
        groups=tuple(roles),
        nurses=tuple(
            Nurse(
                id=f"p{number:02}",
                name=say(f"Pharmacist {number}", f"薬剤師{number}"),
                groups=(Membership(role),),
                contract=60 if role == "part-timers" else 100,
            )
            for number, role in enumerate(staff, 1)
        ),
        rules=(*_hard_rules(), *_sp_rules(), *_soft_rules()),
    )
