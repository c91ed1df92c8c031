"""Who works differently from the rest: part-timers, day staff and night staff."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from solver import words
from solver.frame import Bools
from solver.infer.past import Past
from solver.infer.proposal import Proposal, Topic
from solver.language import _
from solver.problem import Group, Membership, Problem
from solver.rules import Eligibility, Tier
from solver.selectors import DAY_OFF, NIGHTS, WORK, DayKind, ShiftSet, When, Who

HOLIDAYS = When(kinds=(DayKind.HOLIDAY,))
_PART_TIME = 0.78
"""Of the usual nurse's days, and of her hours."""
_ENOUGH_DAYS = 6


class Roles:
    """Each is a flag for every nurse."""

    def __init__(self, past: Past) -> None:
        self.past = past
        self.worked = past.has(WORK).sum(axis=1)
        nights = past.has(NIGHTS).sum(axis=1)
        usual = np.median(nights[nights > 0]) if nights.any() else 0
        self.day_staff: Bools = (nights == 0) & (self.worked >= _ENOUGH_DAYS) & bool(usual >= 2)
        at_night = past.has(self.night_work).sum(axis=1) / np.maximum(self.worked, 1)
        self.night_staff: Bools = (at_night >= 0.85) & (nights >= 1.5 * usual) & (nights > 0)
        loads = self._loads()
        self.load = loads.max(axis=0)
        self.part_timers: Bools = self.load < _PART_TIME
        self.more_days: Bools = self.day_staff & (loads[0] * _PART_TIME > 1)
        """On a ward of long shifts, those who work office hours."""

    @property
    def night_work(self) -> ShiftSet:
        mornings = (shift.id for shift in self.past.problem.shifts if shift.continues)
        return ShiftSet((*NIGHTS.ids, *mornings))

    def _loads(self) -> np.ndarray:
        """Her work against the usual nurse's: by days, and by hours if they are known."""
        past = self.past
        minutes = np.array([*(shift.paid_minutes for shift in past.problem.shifts), 0])
        months = past.ordinary.sum(axis=1)
        loads = []
        for cells in (past.amount(DAY_OFF.opposite()), minutes[past.grid]):
            each = (past.by_month(cells) * past.ordinary).sum(axis=1) / np.maximum(months, 1)
            if months.any() and (usual := np.median(each[months > 0])):
                loads.append(np.where(months > 0, each / usual, 1))
        return np.array(loads or [np.ones(len(months))])

    def all_but(self, *roles: Bools) -> Who:
        """Everyone else. A nurse who joins later is among them."""
        groups = (group for role in roles if role.any() for group in self.past.named(role).groups)
        return Who(without=tuple(dict.fromkeys(groups)))


def with_roles(months: Sequence[Problem]) -> list[Problem]:
    """Give part-timers their contracts, and each role a group unless groups make it up already."""
    past = Past(months)
    roles = Roles(past)
    taken = {text for group in past.problem.groups for text in (group.id, group.name)}
    added = {
        Group(id=_unused(key, taken), name=_unused(name, taken)): members
        for key, name, members in (
            ("part-time", _("Part-timers"), roles.part_timers),
            ("day-staff", _("Day staff"), roles.day_staff),
            ("office-hours", _("Office hours"), roles.more_days),
            ("night-staff", _("Night staff"), roles.night_staff),
        )
        if members.any() and not past.named(members).groups
    }
    contracts = np.where(roles.part_timers, np.maximum(np.round(roles.load * 20) * 5, 5), 0)
    return [
        replace(
            month,
            groups=(*month.groups, *added),
            nurses=tuple(
                replace(
                    nurse,
                    contract=int(contracts[row]) or nurse.contract,
                    groups=(*nurse.groups, *(Membership(g.id) for g in added if added[g][row])),
                )
                for row, nurse in enumerate(month.nurses)
            ),
        )
        for month in months
    ]


def _unused(text: str, taken: set[str]) -> str:
    return _unused(f"{text}+", taken) if text in taken else text


def who_works_what(past: Past, roles: Roles) -> Iterator[Proposal]:
    if roles.day_staff.any():
        rule = Eligibility(tier=Tier.HARD, who=past.named(roles.day_staff), shifts=NIGHTS)
        evidence = _(
            "{nurses} had no night at all, while the others had about {usual} each.",
            nurses=_(", ").join(past.listed(roles.day_staff)),
            usual=_usual(past, past.has(NIGHTS)),
        )
        yield Proposal(Topic.WHO, rule, evidence)
    yield from _no_holidays(past, roles)
    yield from _specialists(past)
    yield from _one_shift_only(past)


def _usual(past: Past, cells: Bools) -> str:
    each = past.by_month(cells)
    return words.number(round(float(np.median(each[each > 0]))))


def _no_holidays(past: Past, roles: Roles) -> Iterator[Proposal]:
    cells = past.has(WORK) & past.days(HOLIDAYS)
    expected = roles.worked * cells.sum() / max(roles.worked.sum(), 1)
    # Less will do for those who are known to have terms of their own.
    enough = np.where(roles.part_timers, 1, np.where(roles.day_staff, 2, 3))
    spared = ~cells.any(axis=1) & (expected >= enough)
    if spared.any():
        rule = Eligibility(
            tier=Tier.SP, weight=5, who=past.named(spared), shifts=WORK, when=HOLIDAYS
        )
        evidence = _(
            "{nurses} worked on no weekend or holiday, while the others did on about {usual} days.",
            nurses=_(", ").join(past.listed(spared)),
            usual=_usual(past, cells),
        )
        yield Proposal(Topic.WHO, rule, evidence)


def _specialists(past: Past) -> Iterator[Proposal]:
    """Shifts that a few nurses share among themselves."""
    shifts: dict[Who, list[str]] = {}
    duties = tuple(shift.id for shift in past.regular if shift.duty_of)
    plain = [(shift.id,) for shift in past.regular if not shift.duty_of and not shift.night]
    for kindred in filter(None, (*plain, duties)):
        each = past.has(ShiftSet(kindred)).sum(axis=1)
        doers = each > 0
        if 0 < doers.mean() <= 0.5 and each[doers].mean() >= 3:
            shifts.setdefault(past.named(doers), []).extend(kindred)
    for who, ids in shifts.items():
        rule = Eligibility(
            tier=Tier.SP if who.groups else Tier.SOFT,
            weight=3,
            who=who,
            shifts=ShiftSet(tuple(ids)),
            only=True,
        )
        evidence = _(
            "It came {times}, and always went to one of these: {nurses}.",
            times=words.times(int(past.has(rule.shifts).sum())),
            nurses=_(", ").join(past.listed(past.members(who))),
        )
        yield Proposal(Topic.WHO, rule, evidence)


def _one_shift_only(past: Past) -> Iterator[Proposal]:
    for shift in past.regular:
        own = past.has(ShiftSet.of(shift.id)).sum(axis=1)
        others = ShiftSet(tuple(s.id for s in past.regular if shift.id not in (s.id, s.duty_of)))
        if shift.duty_of or not others.ids:
            continue
        faithful = (own == past.has(WORK).sum(axis=1)) & (own >= 2 * _ENOUGH_DAYS)
        said = shift == past.main and all(past.problem.shift(s).night for s in others.ids)
        if faithful.any() and faithful.mean() < 0.5 and not said:
            who = past.named(faithful)
            evidence = _(
                "{nurses} worked {days} of {shift}, and no other shift.",
                nurses=_(", ").join(past.listed(faithful)),
                days=words.days(int(own[faithful].sum())),
                shift=past.names.shift(shift.id),
            )
            rule = Eligibility(tier=Tier.SP, weight=3, who=who, shifts=others)
            yield Proposal(Topic.WHO, rule, evidence)
