"""What always follows what, what never does, and how long runs last."""

import math
from collections.abc import Iterator

from solver import words
from solver.infer.past import Past
from solver.infer.proposal import FEW, UNLIKELY, VERY_UNLIKELY, Proposal, Topic
from solver.language import _
from solver.problem import MINUTES_PER_DAY, Shift
from solver.rules import Forbidden, Gap, Required, Rest, Run, Tier
from solver.selectors import ANYTHING, DAY_OFF, FREE, NIGHTS, WORK, ShiftSet

_REST_HOURS = 11
_LONGEST_BREAK = 5
_ENOUGH = 6
"""Fewer occurrences than this show no habit."""


def order(past: Past) -> Iterator[Proposal]:
    settled: set[str] = set()  # Shifts whose next day a rule has decided.
    mornings = [shift for shift in past.problem.shifts if shift.continues]
    for morning in mornings:
        yield _tie(past, morning)
        settled.add(morning.continues or "")
    worked = [shift for shift in (*past.regular, *mornings) if not shift.duty_of]
    for shift in worked:
        if shift.id not in settled and (always := _always(past, shift, worked)):
            yield always
            settled.add(shift.id)
    firsts = [shift for shift in worked if shift.id not in settled]
    rested = _rest(past, firsts)
    if rested:
        yield rested
    for shift in firsts:
        yield from _never(past, shift, rested=bool(rested))
        yield from _mostly(past, shift)
    yield from _never_in_three(past, worked)
    yield from _runs(past, two_day_nights=bool(mornings))


def _one(shift: Shift) -> ShiftSet:
    return ShiftSet.of(shift.id)


def _every_time(count: int) -> str:
    return _("It was so every time: {times}.", times=words.times(count))


def _tie(past: Past, morning: Shift) -> Proposal:
    """A night's two days belong together by their meaning, whatever slips the sheet has."""
    steps = (ShiftSet.of(morning.continues or ""), _one(morning))
    rule = Required(tier=Tier.HARD, sequence=steps, both_ways=True)
    kept = past.occurrences(*steps)
    slips = past.occurrences(steps[0], ANYTHING) + past.occurrences(ANYTHING, steps[1]) - 2 * kept
    if not slips:
        return Proposal(Topic.ORDER, rule, _every_time(kept))
    evidence = _(
        "They are the two days of one night. The sheet has one without the other {times}.",
        times=words.times(slips),
    )
    return Proposal(Topic.HABITS, rule, evidence)


def _share(past: Past, shifts: ShiftSet) -> float:
    """Of all days that were free to be anything, so not the second of a night."""
    mornings = ShiftSet(tuple(shift.id for shift in past.problem.shifts if shift.continues))
    return past.occurrences(shifts) / max(past.occurrences(mornings.opposite()), 1)


def _always(past: Past, shift: Shift, worked: list[Shift]) -> Proposal | None:
    count = past.occurrences(_one(shift), ANYTHING)
    for then in (FREE, *map(_one, worked)):
        kept = past.occurrences(_one(shift), then)
        if kept < max(_ENOUGH, (1 - FEW) * count) or then == _one(shift):
            continue
        if math.comb(count, kept) * _share(past, then) ** kept < VERY_UNLIKELY:
            if kept < count:
                rule = Required(tier=Tier.SP, weight=5, sequence=(_one(shift), then))
                evidence = _("It was so {kept} times out of {count}.", kept=kept, count=count)
                return Proposal(Topic.HABITS, rule, evidence)
            # Rest after a night is a must. Any other habit may give way to cover.
            tier = Tier.HARD if then == FREE and (shift.night or shift.continues) else Tier.SP
            rule = Required(tier=tier, sequence=(_one(shift), then))
            return Proposal(Topic.ORDER, rule, _every_time(count))
    return None


def _mostly(past: Past, shift: Shift) -> Iterator[Proposal]:
    """A rotation, such as a day and then a night, that is kept more often than not."""
    count = past.occurrences(_one(shift), ANYTHING)
    for then in past.regular:
        kept = past.occurrences(_one(shift), _one(then))
        least = max(count / 2, 2 * count * _share(past, _one(then)), 2 * _ENOUGH)
        if then != shift and not then.duty_of and kept > least:
            evidence = _("It was so {kept} times out of {count}.", kept=kept, count=count)
            yield Proposal(Topic.AIMS, Required(sequence=(_one(shift), _one(then))), evidence)


def _too_soon(first: Shift, then: Shift) -> bool:
    if first.end is None or then.start is None or then.continues == first.id:
        return False
    return MINUTES_PER_DAY + then.start - first.end < _REST_HOURS * 60


def _expected(past: Past, first: Shift, thens: list[Shift]) -> float:
    """How often one of `thens` would follow `first` if nobody minded."""
    return past.occurrences(_one(first), ANYTHING) * sum(_share(past, _one(s)) for s in thens)


def _absent(expected: float) -> str:
    return _(
        "It never happened. By chance it would have, about {times}.",
        times=words.times(round(expected)),
    )


def _seldom(count: int, expected: float) -> str:
    return _(
        "The sheet departs from it {count}. By chance it would, about {times}.",
        count=words.times(count),
        times=words.times(round(expected)),
    )


def _rest(past: Past, firsts: list[Shift]) -> Proposal | None:
    work = [shift for shift in past.problem.shifts if shift.is_work]
    pairs = [(first, then) for first in work for then in work if _too_soon(first, then)]
    short = sum(past.occurrences(_one(first), _one(then)) for first, then in pairs)
    expected = sum(
        _expected(past, first, [then for then in past.regular if _too_soon(first, then)])
        for first in firsts
    )
    if math.exp(-expected) >= UNLIKELY or short > FEW * expected:
        return None
    if short:
        rule = Rest(tier=Tier.SP, hours=_REST_HOURS)
        return Proposal(Topic.HABITS, rule, _seldom(short, expected))
    evidence = _(
        "No shift came sooner after another. By chance that would have happened about {times}.",
        times=words.times(round(expected)),
    )
    return Proposal(Topic.ORDER, Rest(tier=Tier.HARD, hours=_REST_HOURS), evidence)


def _never(past: Past, first: Shift, *, rested: bool) -> Iterator[Proposal]:
    seen = {
        then: past.occurrences(_one(first), _one(then))
        for then in (*past.regular, *past.rare)
        if then != first and not then.duty_of and not (rested and _too_soon(first, then))
    }
    for then, count in seen.items():
        if 0 < count <= FEW * (expected := _expected(past, first, [then])):
            rule = Forbidden(weight=5, sequence=(_one(first), _one(then)))
            yield Proposal(Topic.HABITS, rule, _seldom(count, expected))
    missing = [then for then, count in seen.items() if not count]
    thens = [
        then
        for then in missing
        if math.exp(-_expected(past, first, [then])) < UNLIKELY or _too_soon(first, then)
    ]
    if (chance := math.exp(-(expected := _expected(past, first, thens)))) < UNLIKELY:
        steps = (_one(first), ShiftSet(tuple(then.id for then in thens)))
        rule = Forbidden(tier=Tier.SP, weight=2, sequence=steps)
        yield Proposal(Topic.ORDER, rule, _absent(expected), sure=chance < VERY_UNLIKELY)


def _never_in_three(past: Past, worked: list[Shift]) -> Iterator[Proposal]:
    """Only the two that wards speak of: a lone working day, and one day off after nights."""
    if not past.main:
        return
    day = _one(past.main)
    late = [_one(shift) for shift in worked if shift.night or shift.continues]
    for first, middle, last in ((FREE, day, FREE), *((night, FREE, day) for night in late)):
        onward = past.occurrences(middle, last) / max(past.occurrences(middle, ANYTHING), 1)
        expected = past.occurrences(first, middle, ANYTHING) * onward
        if math.exp(-expected) < VERY_UNLIKELY and not past.occurrences(first, middle, last):
            rule = Forbidden(weight=2, sequence=(first, middle, last))
            yield Proposal(Topic.ORDER, rule, _absent(expected))


def _runs(past: Past, *, two_day_nights: bool) -> Iterator[Proposal]:
    # None is hard: how last month ended can leave no way to keep one on the first days.
    yield from _longest(past, WORK, Tier.SP, most=9)
    yield from _longest(past, DAY_OFF, Tier.SOFT, most=_LONGEST_BREAK)
    yield from _spread(past)
    if not two_day_nights:
        yield from _longest(past, NIGHTS, Tier.SP, most=7)
        whole = [spell.days for spell in past.spells(NIGHTS) if spell.whole]
        if len(whole) >= _ENOUGH and min(whole) > 1:
            rule = Run(weight=5, shifts=NIGHTS, shortest=min(whole))
            yield Proposal(Topic.ORDER, rule, _every_time(len(whole)))
    gaps = [spell.days for spell in past.spells(NIGHTS.opposite()) if spell.whole]
    # The morning after and its day off part two nights anyway.
    if len(gaps) >= _ENOUGH and min(gaps) > (2 if two_day_nights else 1):
        evidence = _(
            "Of {count} gaps between nights, none was shorter.", count=words.number(len(gaps))
        )
        yield Proposal(Topic.ORDER, Gap(weight=2, shifts=NIGHTS, shortest=min(gaps)), evidence)


def _spread(past: Past) -> Iterator[Proposal]:
    """Long shifts leave so many days off that, unasked, a search would heap them up."""
    runs = sorted(spell.days for spell in past.spells(DAY_OFF))
    if len(runs) >= _ENOUGH and runs[-1] > _LONGEST_BREAK and _share(past, DAY_OFF) > 0.4:
        usual = runs[math.floor(len(runs) * (1 - FEW / 2))]
        kept = sum(days <= usual for days in runs)
        evidence = _("It was so {kept} times out of {count}.", kept=kept, count=len(runs))
        yield Proposal(Topic.HABITS, Run(weight=2, shifts=DAY_OFF, longest=usual), evidence)


def _longest(past: Past, shifts: ShiftSet, tier: Tier, *, most: int) -> Iterator[Proposal]:
    """A limit beyond `most` days is none that a ward would state."""
    runs = [spell.days for spell in past.spells(shifts)]
    if len(runs) < _ENOUGH:
        return
    if (longest := max(runs)) <= most:
        evidence = _(
            "Of {count} runs, {reached} reached {days} and none went beyond.",
            count=words.number(len(runs)),
            reached=words.number(runs.count(longest)),
            days=words.days(longest),
        )
        rule = Run(tier=tier, weight=5, shifts=shifts, longest=longest)
        yield Proposal(Topic.ORDER, rule, evidence)
    for usual in range(2, min(longest, most + 1)) if tier is Tier.SP else ():
        reached, beyond = runs.count(usual), sum(days > usual for days in runs)
        if beyond <= 2 * FEW * reached and beyond <= 3:
            evidence = _(
                "{reached} runs reached {days}, and only {beyond} went beyond.",
                reached=reached,
                days=words.days(usual),
                beyond=beyond,
            )
            yield Proposal(Topic.HABITS, Run(weight=5, shifts=shifts, longest=usual), evidence)
            break
