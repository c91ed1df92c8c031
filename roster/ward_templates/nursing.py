"""The staff and rules that the nursing wards share, whatever their shifts."""

from roster.ward_templates.parts import DAY, HOLIDAYS, WORKDAYS, members, say
from solver.fairness.totals import PUBLIC_HOLIDAYS, WEEKEND
from solver.problem import Group, Membership, Nurse
from solver.rules import (
    Count,
    Cover,
    Eligibility,
    FairRefusals,
    FairShare,
    Forbidden,
    Rest,
    Rule,
    Run,
    Tier,
    WeekendBreaks,
)
from solver.selectors import DAY_OFF, FREE, NIGHTS, WORK, ShiftSet, Who

TEAMS = ("team-a", "team-b")
SENIORS = members("seniors")
NOVICES = members("novices")
PART_TIMERS = members("part-timers")
FULL_TIMERS = Who(without=("part-timers",))


def nursing_groups() -> tuple[Group, ...]:
    return (
        Group(id="team-a", name=say("Team A", "Aチーム"), team=True),
        Group(id="team-b", name=say("Team B", "Bチーム"), team=True),
        Group(id="seniors", name=say("Seniors", "リーダー")),
        Group(id="novices", name=say("Novices", "新人")),
        Group(id="part-timers", name=say("Part-timers", "パート")),
    )


def placeholder_nurses(count: int) -> tuple[Nurse, ...]:
    """Two teams, each with five seniors first and its novices last, then one part-timer."""
    sizes = (count // 2, count - 1 - count // 2)
    roles: list[tuple[str, ...]] = []
    for team, size, novices in zip(TEAMS, sizes, (2, 1), strict=True):
        roles += [(team, "seniors")] * 5 + [(team,)] * (size - 5 - novices)
        roles += [(team, "novices")] * novices
    roles.append(("team-b", "part-timers"))
    return tuple(
        Nurse(
            id=f"n{number:02}",
            name=say(f"Nurse {number}", f"看護師{number}"),
            groups=tuple(map(Membership, groups)),
            contract=60 if "part-timers" in groups else 100,
        )
        for number, groups in enumerate(roles, 1)
    )


def day_cover(workdays: int, holidays: int) -> tuple[Rule, ...]:
    """The day shift's usual numbers. A weekday may be one short at a cost, never two."""
    return (
        Cover(tier=Tier.HARD, shifts=DAY, when=WORKDAYS, low=workdays - 1),
        Cover(tier=Tier.HARD, shifts=DAY, when=HOLIDAYS, low=holidays, high=holidays + 1),
        Cover(weight=3, shifts=DAY, when=WORKDAYS, low=workdays, high=workdays + 4),
        Cover(tier=Tier.SP, shifts=DAY, who=SENIORS, low=1),
        *(
            Cover(tier=Tier.SP, shifts=DAY, who=members(team), low=max(holidays // 2, 1))
            for team in TEAMS
        ),
    )


def night_cover(shifts: ShiftSet, nurses: int) -> tuple[Rule, ...]:
    return (
        Cover(tier=Tier.HARD, shifts=shifts, low=nurses, high=nurses),
        Cover(tier=Tier.SP, weight=3, shifts=shifts, who=SENIORS, low=1, high=2),
        Cover(tier=Tier.SP, weight=3, shifts=shifts, who=NOVICES, high=1),
        *(Cover(tier=Tier.SP, shifts=shifts, who=members(team), low=1) for team in TEAMS),
    )


def working_conditions(night_work: ShiftSet, extra_days_off: int = 0) -> tuple[Rule, ...]:
    """Days off, rest and fairness. Part-timers have none of `night_work`."""
    return (
        Count(
            tier=Tier.HARD,
            who=FULL_TIMERS,
            shifts=DAY_OFF,
            by_calendar=True,
            low=0,
            high=extra_days_off,
        ),
        Rest(tier=Tier.HARD, hours=11),
        Run(tier=Tier.HARD, shifts=WORK, longest=6),
        Eligibility(tier=Tier.HARD, who=PART_TIMERS, shifts=night_work),
        Eligibility(tier=Tier.HARD, who=PART_TIMERS, shifts=WORK, when=HOLIDAYS),
        Count(tier=Tier.SP, who=PART_TIMERS, shifts=WORK, low=12, high=13),
        Run(tier=Tier.SP, shifts=WORK, longest=5),
        WeekendBreaks(weight=3, who=FULL_TIMERS, low=1),
        FairShare(who=FULL_TIMERS, shifts=NIGHTS),
        FairShare(who=FULL_TIMERS, usual=1.5),
        FairShare(who=FULL_TIMERS, shifts=WORK, when=WEEKEND),
        FairShare(who=FULL_TIMERS, shifts=WORK, when=PUBLIC_HOLIDAYS),
        FairRefusals(),
        Forbidden(who=FULL_TIMERS, sequence=(FREE, DAY, FREE)),
    )
