"""Each nurse's days off, nights and hours in a period, and sharing them fairly."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solver import words
from solver.infer.cover import is_steady
from solver.infer.past import Past
from solver.infer.proposal import FEW, Proposal, Topic
from solver.infer.roles import HOLIDAYS, Roles
from solver.language import _
from solver.rules import Count, Eligibility, FairShare, Hours, Tier
from solver.rules.weekend_breaks import breaks_taken
from solver.selectors import DAY_OFF, FREE, NIGHTS, WORK, ShiftSet, Who

_SHORTEST, _LONGEST = 28, 31
"""Days in a period. Bounds that don't follow the calendar must suit both."""
_NEAR_CALENDAR = 3


def totals(past: Past, roles: Roles) -> Iterator[Proposal]:
    if min(month.days for month in past.months) < _SHORTEST or not past.ordinary.any():
        return
    full_timers = roles.all_but(roles.part_timers, roles.more_days)
    yield from _days_off(past, full_timers)
    if roles.more_days.any():
        yield from _days_off(past, past.named(roles.more_days))
    if roles.part_timers.any():
        yield from _part_time(past, past.named(roles.part_timers))
    yield from _nights(past, roles)
    yield from _shares(past, roles)


def _seen(past: Past, counts: np.ndarray, who: Who, unit: words.Unit) -> str:
    sentence = _("Each had {amount}.", amount=words.between(counts.min(), counts.max(), unit))
    away = past.members(who) & (~past.ordinary & (past.by_month(past.known) > 0)).any(axis=1)
    if not away.any():
        return sentence
    return _(
        "{sentence} Not counted, as away for long: {nurses}.",
        sentence=sentence,
        nurses=words.all_of(past.listed(away)),
    )


def _lengths(past: Past, who: Who) -> np.ndarray:
    """The days in the month of each of `past.totals`."""
    return past.by_month(past.known)[past.ordinary_among(who)]


def _for_any_month(past: Past, counts: np.ndarray, who: Who) -> tuple[int, int]:
    daily = counts / _lengths(past, who)
    low = min(math.floor(counts.min()), round(daily.min() * _SHORTEST))
    return low, max(math.ceil(counts.max()), round(daily.max() * _LONGEST))


def _days_off(past: Past, who: Who) -> Iterator[Proposal]:
    counts = past.totals(DAY_OFF, who)
    if not counts.any():
        return
    evidence = _seen(past, counts, who, past.names.tally(DAY_OFF))
    due = np.array([sum(map(month.is_holiday, month.dates)) for month in past.months])
    beyond = counts - np.broadcast_to(due, past.ordinary.shape)[past.ordinary_among(who)]
    if abs(np.median(beyond)) <= _NEAR_CALENDAR and np.ptp(beyond) <= np.ptp(counts):
        low, high = float(beyond.min()), float(beyond.max())
        rule = Count(
            tier=Tier.SP, weight=10, who=who, shifts=DAY_OFF, low=low, high=high, by_calendar=True
        )
        evidence = _(
            "{sentence} The calendar had {days} of weekends and holidays.",
            sentence=evidence,
            days=words.between(due.min(), due.max(), words.days),
        )
    else:
        low, high = _for_any_month(past, counts, who)
        rule = Count(tier=Tier.SP, weight=10, who=who, shifts=DAY_OFF, low=low, high=high)
        if not who.groups:
            yield from _hours(past, who)
    yield Proposal(Topic.TOTALS, rule, evidence)
    usual = float(np.median(beyond))
    if rule.by_calendar and 0 < (beyond != usual).mean() <= 2 * FEW:
        evidence = _(
            "It was so {kept} times out of {count}.",
            kept=int((beyond == usual).sum()),
            count=len(beyond),
        )
        yield Proposal(Topic.HABITS, replace(rule, weight=5, low=usual, high=usual), evidence)
    elif high - low > 1:
        yield _share(past, WORK, who)


def _hours(past: Past, who: Who) -> Iterator[Proposal]:
    """For wards whose shifts are so unlike that days say little."""
    minutes = np.array([*(shift.paid_minutes for shift in past.problem.shifts), 0])
    lengths = {shift.paid_minutes for shift in (*past.regular, *past.rare)}
    if len(lengths) > 1 and all(lengths):
        worked = past.by_month(minutes[past.grid] * past.has(WORK))
        hours = worked[past.ordinary_among(who)] / 60
        high = max(_for_any_month(past, hours, who)[1], math.ceil(worked.max() / 60))
        rule = Hours(tier=Tier.SP, shifts=WORK, high=high)
        yield Proposal(Topic.TOTALS, rule, _seen(past, hours, who, words.hours))


def _part_time(past: Past, who: Who) -> Iterator[Proposal]:
    counts = past.totals(WORK, who)
    low, high = _for_any_month(past, counts, who)
    rule = Count(tier=Tier.SP, weight=5, who=who, shifts=WORK, low=low, high=high)
    evidence = _(
        "{nurses} worked less than the others. {sentence}",
        nurses=_(", ").join(past.listed(past.members(who))),
        sentence=_seen(past, counts, who, past.names.tally(WORK)),
    )
    yield Proposal(Topic.TOTALS, rule, evidence)
    if np.ptp(counts) > 2:
        yield _share(past, WORK, who)


def _nights(past: Past, roles: Roles) -> Iterator[Proposal]:
    who = roles.all_but(roles.night_staff)
    counts = past.totals(NIGHTS, who)
    if counts.any():
        had = counts > 0
        # A longer month has more nights, and the limit must leave room for them.
        needed = (counts / _lengths(past, who))[had].mean() * _LONGEST
        most = past.by_month(past.amount(NIGHTS))[past.members(who)].max()
        rule = Count(
            tier=Tier.SP, weight=3, who=who, shifts=NIGHTS, high=math.ceil(max(most, needed))
        )
        evidence = _("The most that anyone had was {most}.", most=past.names.tally(NIGHTS)(most))
        yield Proposal(Topic.TOTALS, rule, evidence)
    who = past.named(roles.night_staff)
    if roles.night_staff.any() and len(counts := past.totals(NIGHTS, who)):
        low, high = _for_any_month(past, counts, who)
        rule = Count(tier=Tier.SP, weight=3, who=who, shifts=NIGHTS, low=low, high=high)
        evidence = _(
            "{nurses} worked hardly anything but nights. {sentence}",
            nurses=_(", ").join(past.listed(roles.night_staff)),
            sentence=_seen(past, counts, who, past.names.tally(NIGHTS)),
        )
        yield Proposal(Topic.TOTALS, rule, evidence)


def _shares(past: Past, roles: Roles) -> Iterator[Proposal]:
    rotating = roles.all_but(roles.day_staff, roles.night_staff)
    shared = [
        shifts
        for shift in past.regular
        if shift != past.main
        and not shift.duty_of
        and len(counts := past.totals(shifts := ShiftSet.of(shift.id), rotating))
        and (counts > 0).mean() > 0.5
    ]
    if (
        sum(shift.night for shift in past.problem.shifts) > 1
        and past.totals(NIGHTS, rotating).any()
    ):
        shared.insert(0, NIGHTS)
    for shifts in shared:
        yield _share(past, shifts, rotating, from_cover=is_steady(past, shifts))
    yield from _breaks(past, roles.all_but(roles.part_timers, roles.more_days))
    if past.rare:
        shifts = ShiftSet(tuple(shift.id for shift in past.rare))
        evidence = _(
            "It came only {times}, so Solve keeps it for when nothing else will do.",
            times=words.times(int(past.has(shifts).sum())),
        )
        yield Proposal(Topic.AIMS, Eligibility(weight=3, shifts=shifts), evidence)


def _breaks(past: Past, who: Who) -> Iterator[Proposal]:
    free = np.pad(past.has(FREE) & past.days(HOLIDAYS), ((0, 0), (1, 1)))
    begun = ~free[:, :-2] & free[:, 1:-1] & free[:, 2:]
    counts = past.by_month(begun)[past.ordinary_among(who)]
    if counts.any() and past.staffing(WORK, HOLIDAYS).any():
        rule = FairShare(who=who, usual=round(float(counts.mean()), 1))
        yield Proposal(Topic.AIMS, rule, _seen(past, counts, who, breaks_taken))


def _share(past: Past, shifts: ShiftSet, who: Who, *, from_cover: bool = False) -> Proposal:
    counts = past.totals(shifts, who)
    contracts = np.array([[nurse.contract / 100] for nurse in past.problem.nurses])
    portions = np.broadcast_to(contracts, past.ordinary.shape)[past.ordinary_among(who)]
    usual = None if from_cover else round(float(counts.sum() / portions.sum()), 1)
    rule = FairShare(weight=2, who=who, shifts=shifts, usual=usual)
    return Proposal(Topic.AIMS, rule, _seen(past, counts, who, past.names.tally(shifts)))
