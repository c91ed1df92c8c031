"""The hours that a ward's cover and days off leave a nurse free to have."""

import math

import numpy as np

from solver.frame import Bools, Frame
from solver.rules.base import HALVES, Tier
from solver.rules.count import Count
from solver.rules.cover import Cover
from solver.rules.share import Share
from solver.rules.workload import workload
from solver.selectors import DAY_OFF, ShiftSet


def nearest_reachable(rule: Share, frame: Frame, *, wanted: int, day: int) -> list[float]:
    """By nurse: her portion of `wanted` minutes, or the nearest that the other rules allow.

    Time is reckoned in working days of `day` minutes, plus what other lengths of shift add.
    """
    sharers, portions = rule.scope(frame), rule.portions(frame)
    staff = sum(portions) or 1
    needed = room = surplus = 0.0
    for shift in frame.problem.shifts:
        if shift.paid_minutes and shift.is_work and not (shift.is_fixed_entry or shift.duty_of):
            # The second day of a night seldom has a cover of its own.
            mask = frame.mask(ShiftSet.of(shift.continues or shift.id))
            each = workload(frame, mask, sharers) / staff
            needed += each
            room += _room(frame, mask, sharers) / staff
            surplus += each * (shift.paid_minutes - day)
    usual = _within((wanted - surplus) / day, needed, room)
    worked = [usual * portion for portion in portions]
    for nurse, fewest, most in _working_days(rule, frame):
        worked[nurse] = min(max(worked[nurse], fewest), most)
    return [days * day + surplus * portion for days, portion in zip(worked, portions, strict=True)]


def _within(days: float, needed: float, room: float) -> float:
    """A whole number where it has to move, since only that can be everyone's at once."""
    days, needed, room = (round(each, 9) for each in (days, needed, max(room, needed)))
    if days > room:
        return max(math.floor(room), needed)
    if days < needed:
        return min(math.ceil(needed), room)
    return days


def _room(frame: Frame, mask: int, sharers: Bools) -> float:
    """The most days of `mask` that the cover has for `sharers`, who take their part by contract."""
    contracts = np.array([nurse.contract for nurse in frame.problem.nurses])
    ours = contracts @ sharers
    room = np.where(ours, math.inf, 0)
    frame.spend(len(frame.problem.rules) // 4)
    for rule in frame.problem.rules:
        if (
            isinstance(rule, Cover)
            and rule.high is not None
            and not mask & ~frame.mask(rule.shifts)
        ):
            counted = rule.scope(frame)
            part = rule.high * ours / np.maximum(contracts @ counted, 1)
            room = np.where((counted >= sharers).all(axis=0), np.minimum(room, part), room)
    return float(room.sum())


def _working_days(rule: Share, frame: Frame) -> list[tuple[int, float, float]]:
    """A nurse, and the fewest and most that a count of her days off leaves. The firmest last."""
    counts = [r for r in frame.problem.rules if isinstance(r, Count) and r.shifts == DAY_OFF]
    sharers, bounds = rule.scope(frame), []
    for count in sorted(counts, key=lambda count: -list(Tier).index(count.tier)):
        same_days = (count.scope(frame) == sharers).all(axis=1)
        for limit in count.limits(frame):
            frame.spend(len(limit.matches) + len(limit.places))
            for nurse, _day in limit.places:
                if same_days[nurse]:
                    days = int(sharers[nurse].sum())
                    fewest = 0 if limit.high is None else days - limit.high / HALVES
                    bounds.append((nurse, fewest, days - (limit.low or 0) / HALVES))
    return bounds
