"""Finding a swap that works. The days that a nurse wants rid of are seldom enough alone."""

from collections import Counter
from collections.abc import Iterator

from django.utils.translation import gettext as _

from roster.published.swap_check import Finding, SwapCheck, Verdict
from roster.published.versions import shifts_of
from solver.rules import Tier

_RETURNS_TRIED = 4


def best_swap(
    check: SwapCheck, nurse: str, colleague: str, chosen: list[int], *, today: int
) -> Verdict:
    """The first way that breaks no hard or priority rule, or else the one that breaks least."""
    whole = check.whole_duties(nurse, colleague, chosen)
    if whole and whole[0] < today:
        begun = _("A day that has passed can't be swapped.")
        return Verdict(whole, [Finding(Tier.HARD, begun, begun)])
    verdicts = []
    for days in _ways(check, nurse, colleague, chosen, today):
        verdicts.append(verdict := check.verdict(nurse, colleague, days))
        if not verdict.obstacles and not verdict.doubts:
            return verdict
    allowed = [verdict for verdict in verdicts if not verdict.obstacles]
    return min(allowed, key=lambda verdict: len(verdict.doubts), default=verdicts[0])


def _ways(
    check: SwapCheck, nurse: str, colleague: str, chosen: list[int], today: int
) -> Iterator[list[int]]:
    """The chosen days; then with the rest after a night; then with days given in return."""
    hers, theirs = (shifts_of(check.shown, each) for each in (nurse, colleague))

    def variants(days: list[int]) -> list[list[int]]:
        whole = check.whole_duties(nurse, colleague, days)
        nights = [d for d in whole for s in (hers[d], theirs[d]) if s and (s.night or s.continues)]
        rested = check.whole_duties(nurse, colleague, [*whole, *(day + 1 for day in nights)])
        return [whole] if rested == whole else [whole, rested]

    def imbalance(days: list[int]) -> int:
        return (Counter(hers[day] for day in days) - Counter(theirs[day] for day in days)).total()

    yield from (own := variants(chosen))
    if not own[0]:
        return
    returns = []
    for day in range(max(today, 0), len(hers)):
        if hers[day] != theirs[day]:
            for days in variants([*chosen, day]):
                if days[0] >= today and imbalance(days) < imbalance(own[0]):
                    returns.append((imbalance(days), len(days), abs(day - chosen[0]), days))
    distinct = dict.fromkeys(tuple(days) for *_rank, days in sorted(returns))
    yield from map(list, list(distinct)[:_RETURNS_TRIED])
