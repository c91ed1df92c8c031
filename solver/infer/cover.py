"""How many nurses each shift had, by kind of day and by group."""

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from solver import words
from solver.infer.past import Past
from solver.infer.proposal import FEW, UNLIKELY, Proposal, Topic
from solver.infer.roles import HOLIDAYS, Roles
from solver.language import _
from solver.problem import Shift
from solver.rules import Cover, Tier
from solver.selectors import EVERY_DAY, NIGHTS, DayKind, ShiftSet, When, Who

WORKDAYS = When(kinds=(DayKind.WORKDAY,))
_ENOUGH_DAYS = 4
_WORTH_ASKING = 0.5
_FLOOR = 0.8
_MOSTLY = 0.5


def cover(past: Past, roles: Roles) -> Iterator[Proposal]:
    for shift in past.regular:
        shifts = ShiftSet.of(shift.id)
        for when in _kinds_of_day(past, shifts):
            yield from _numbers(past, shifts, when, spare=shift == past.main and when != HOLIDAYS)
            yield from _busy_days(past, shifts, when)
    yield from _pooled(past)
    for shift in past.regular:
        if not shift.duty_of:
            yield from _by_group(past, roles, shift)


def is_steady(past: Past, shifts: ShiftSet) -> bool:
    """Whether it was staffed to a number, so that its cover says how much there is to share."""
    staffed = [past.staffing(shifts, when) for when in _kinds_of_day(past, shifts)]
    return all(len(each) and each.mean() - each.min() <= 0.15 * each.mean() for each in staffed)


def _kinds_of_day(past: Past, shifts: ShiftSet) -> list[When]:
    """Weekdays and holidays apart, if they differ by more than the days' own scatter."""
    both = [past.staffing(shifts, when) for when in (WORKDAYS, HOLIDAYS)]
    if min(map(len, both)) < _ENOUGH_DAYS:
        return [WORKDAYS if len(both[0]) > len(both[1]) else HOLIDAYS]
    scatter = math.sqrt(sum(each.var() / len(each) for each in both))
    differ = abs(both[0].mean() - both[1].mean()) > max(2.5 * scatter, 0.5)
    return [WORKDAYS, HOLIDAYS] if differ else [EVERY_DAY]


def _seen(people: np.ndarray) -> str:
    usual, count = Counter(people.tolist()).most_common(1)[0]
    values = {"days": words.days(len(people)), "usual": words.people(usual)}
    if count == len(people):
        return _("It was {usual} on all {days}.", **values)
    return _(
        "Over {days} it was {low} to {high}, and most often {usual}.",
        low=words.number(people.min()),
        high=words.number(people.max()),
        **values,
    )


def _numbers(past: Past, shifts: ShiftSet, when: When, *, spare: bool) -> Iterator[Proposal]:
    """`spare` marks the shift whose numbers rise and fall with leave, and so must give way."""
    people = past.staffing(shifts, when)
    if len(people) < _ENOUGH_DAYS:
        return
    low, high = math.floor(people.min()), math.ceil(people.max())
    if spare or not low:
        rules = [Cover(tier=Tier.SP, weight=4, shifts=shifts, when=when, low=low)] if low else []
        tier = Tier.SOFT if spare else Tier.SP
        if high < len(past.problem.nurses):
            rules.append(Cover(tier=tier, weight=3, shifts=shifts, when=when, high=high))
    elif high - low <= 1:
        rules = [Cover(tier=Tier.HARD, shifts=shifts, when=when, low=low, high=high)]
    else:
        rules = [Cover(tier=Tier.SP, weight=4, shifts=shifts, when=when, low=low, high=high)]
    yield from (Proposal(Topic.COVER, rule, _seen(people)) for rule in rules)
    # A shortage costs the same on whichever day, so without a floor it could all fall on one.
    if (floor := math.floor(low * _FLOOR)) >= 2 and rules[0].tier is Tier.SP:
        evidence = _(
            "It was never below {low}. This is a floor for months in which the ward is short.",
            low=low,
        )
        rule = Cover(tier=Tier.HARD, shifts=shifts, when=when, low=floor)
        yield Proposal(Topic.COVER, rule, evidence)
    usual = round(float(np.median(people)))
    if not spare and 0 < (people != usual).mean() <= 2 * FEW:
        tier = Tier.SOFT if past.main and shifts.ids == (past.main.id,) else Tier.SP
        rule = Cover(tier=tier, weight=2, shifts=shifts, when=when, low=usual, high=usual)
        yield Proposal(Topic.HABITS, rule, _kept(people == usual))
    elif not low and (people >= 1).mean() > _MOSTLY:
        # Some days had nobody. With no minimum at all, a search could leave every day so.
        least = max((n for n in range(2, high + 1) if (people < n).mean() <= 2 * FEW), default=1)
        rule = Cover(tier=Tier.SP, weight=4, shifts=shifts, when=when, low=least)
        yield Proposal(Topic.HABITS, rule, _kept(people >= least))


def _kept(days: np.ndarray) -> str:
    return _("It was so on {kept} of {days}.", kept=int(days.sum()), days=words.days(len(days)))


def _busy_days(past: Past, shifts: ShiftSet, when: When) -> Iterator[Proposal]:
    """A day of the week, such as the day of operations, that always had more than the others."""
    people, ours = past.amount(shifts).sum(axis=0), past.days(when)
    for weekday in range(7):
        busy = When(weekdays=(weekday,))
        days = past.days(busy)
        rest = people[ours & ~days]
        enough = min((days & ours).sum(), len(rest)) >= _ENOUGH_DAYS
        if enough and (low := math.floor(people[days].min())) > rest.max():
            evidence = _(
                "On all {days} it was more than on any other such day.",
                days=words.days(int(days.sum())),
            )
            yield Proposal(
                Topic.COVER, Cover(weight=5, shifts=shifts, when=busy, low=low), evidence
            )


def _pooled(past: Past) -> Iterator[Proposal]:
    """Where shifts stand in for one another, it is their sum that the ward keeps up."""
    given = [shift for shift in (*past.regular, *past.rare) if not shift.duty_of]
    for at_night in (False, True):
        pool = [shift.id for shift in given if shift.night == at_night]
        if sum(not is_steady(past, ShiftSet.of(shift)) for shift in pool) < 2:
            continue
        shifts = NIGHTS if at_night else ShiftSet(tuple(pool))
        for when in _kinds_of_day(past, shifts):
            people = past.staffing(shifts, when)
            parts = [past.staffing(ShiftSet.of(shift), when) for shift in pool]
            if len(people) and (low := int(people.min())) > sum(int(p.min()) for p in parts):
                rule = Cover(tier=Tier.SP, weight=4, shifts=shifts, when=when, low=low)
                yield Proposal(Topic.COVER, rule, _seen(people))


def _by_group(past: Past, roles: Roles, shift: Shift) -> Iterator[Proposal]:
    shifts = ShiftSet.of(shift.id)
    able = past.known.any(axis=1) & ~(roles.day_staff if shift.night else roles.night_staff)
    told = (roles.part_timers, roles.day_staff, roles.night_staff, roles.more_days)
    teams = [Who(groups=(group.id,)) for group in past.problem.groups if group.team]
    all_teams = len(teams) > 1 and all(past.staffing(shifts, who=team).all() for team in teams)
    for group in past.problem.groups:
        who = Who(groups=(group.id,))
        members = past.members(who)
        size = int((members & able).sum())
        if size < 2 or any((members == role).all() for role in told):
            continue
        for when in (EVERY_DAY, WORKDAYS):
            theirs = past.staffing(shifts, when, who)
            if len(theirs) < _ENOUGH_DAYS:
                break
            drawn = past.has(shifts).sum(axis=0)[past.days(when)].tolist()
            if theirs.min() >= 1:
                # Someone from every team is one habit, and each team is a witness to it.
                witnesses = teams if group.team and all_teams else [who]
                chance = math.prod(
                    1 - _at_most(0, int((past.members(each) & able).sum()), int(able.sum()), n)
                    for each in witnesses
                    for n in drawn
                )
                rule = Cover(tier=Tier.SP, weight=2, shifts=shifts, when=when, who=who, low=1)
                yield from _unless_chance(rule, theirs, chance, usual=shift.night)
                break
        theirs = past.staffing(shifts, EVERY_DAY, who)
        # What one team may not exceed follows from what the others must have.
        if shift.night and not group.team and theirs.any():
            high = math.ceil(theirs.max())
            drawn = past.has(shifts).sum(axis=0).tolist()
            chance = math.prod(_at_most(high, size, int(able.sum()), n) for n in drawn)
            rule = Cover(tier=Tier.SP, shifts=shifts, who=who, high=high)
            yield from _unless_chance(rule, theirs, chance, usual=high == 1)


def _unless_chance(
    rule: Cover, people: np.ndarray, chance: float, *, usual: bool
) -> Iterator[Proposal]:
    """`usual` marks what wards often ask of a night, for which less evidence will do."""
    if chance < (UNLIKELY if usual else UNLIKELY / 2):
        yield Proposal(Topic.COVER, rule, _seen(people))
    elif usual and chance < _WORTH_ASKING:
        yield Proposal(Topic.COVER, rule, _seen(people), sure=False)


def _at_most(count: int, size: int, staff: int, drawn: int) -> float:
    """The chance that `drawn` of the `staff`, picked blindly, hold up to `count` of a group."""
    drawn = min(drawn, staff)
    ways = sum(
        math.comb(size, theirs) * math.comb(staff - size, drawn - theirs)
        for theirs in range(min(count, drawn) + 1)
    )
    return ways / math.comb(staff, drawn)
