"""What is known about a search so far: the best roster, and what has been proved."""

from typing import NamedTuple

from solver.frame import Grid
from solver.search.model import LEVELS, Rank

UNREACHABLE = 1 << 62


class Found(NamedTuple):
    rank: Rank
    grid: Grid


class Proof(NamedTuple):
    """A roster that costs at most `above` at the first levels costs `least` or more at the next."""

    above: Rank
    least: int


class Ledger:
    def __init__(self, best: Found, offset: Rank) -> None:
        self.best = best
        self._offset = offset
        self._proofs: dict[Rank, int] = {}

    def record(self, news: Found | Proof) -> bool:
        """Take `news` in, and say whether it adds anything."""
        if isinstance(news, Found):
            if better := news.rank < self.best.rank:
                self.best = news
            return better
        if stronger := news.least > self.least(news.above):
            self._proofs[news.above] = news.least
            if news.least >= UNREACHABLE and news.above:
                self.record(Proof(news.above[:-1], news.above[-1] + 1))
        return stronger

    def proofs(self) -> list[Proof]:
        return [Proof(*item) for item in self._proofs.copy().items()]

    def least(self, above: Rank) -> int:
        """The least cost at the next level, of rosters that cost at most `above` at the first."""
        applicable = (
            proof.least
            for proof in self.proofs()
            if len(proof.above) == len(above) and all(map(int.__le__, above, proof.above))
        )
        return max(applicable, default=self._offset[len(above)])

    def bound(self, level: int) -> int:
        """The least cost at `level`, of rosters as good as the best at the levels above."""
        return self.least(self.best.rank[:level])

    def open_levels(self, rank: Rank | None = None) -> list[int]:
        """The levels at which `rank`, or the best roster's, may yet be beaten."""
        rank = rank or self.best.rank
        return [level for level in range(LEVELS) if self.least(rank[:level]) < rank[level]]

    def is_answered(self, above: Rank) -> bool:
        """Whether no more is to be had from minimising the level after `above`."""
        best, level, least = self.best.rank, len(above), self.least(above)
        return least >= UNREACHABLE or best[: level + 1] <= (*above, least)

    def only_ties_left(self) -> bool:
        """Whether the best roster is proved best at all levels but the last."""
        return self.open_levels() == [LEVELS - 1]
