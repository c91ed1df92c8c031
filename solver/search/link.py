"""An engine's view of the search that it is part of."""

import time
from collections.abc import Callable

import numpy as np

from solver.frame import Grid
from solver.search.ledger import UNREACHABLE, Found, Ledger, Proof
from solver.search.model import Model, Rank


class Link(Ledger):
    """A ledger that passes on what the engine adds to it, and that others' news is recorded in."""

    def __init__(
        self,
        model: Model,
        start: Found,
        *,
        seconds: float,
        seed: int,
        send: Callable[[Found | Proof], None],
    ) -> None:
        super().__init__(start, model.offset)
        self.model = model
        self.random = np.random.default_rng(seed)
        self._deadline = time.monotonic() + seconds
        self._send = send

    def remaining(self) -> float:
        return self._deadline - time.monotonic()

    def running(self) -> bool:
        return self.remaining() > 0 and bool(self.open_levels())

    def new_seed(self) -> int:
        return int(self.random.integers(1 << 30))

    def offer(self, grid: Grid) -> Rank:
        """Report a roster if it beats the best, and give its rank either way."""
        found = Found(self.model.rank(grid), grid.astype(np.int8))
        if self.record(found):
            self._send(found)
        return found.rank

    def prove(self, above: Rank, least: int) -> None:
        if least < UNREACHABLE:
            least += (self.model.offset[len(above)] - least) % self.model.grains[len(above)]
        if self.record(proof := Proof(above, least)):
            self._send(proof)

    def within(self, part: Model, start: Grid, seconds: float) -> "Link":
        """A link for a restricted model. Its rosters come back here; its proofs hold only there."""

        def pass_on(news: Found | Proof) -> None:
            if isinstance(news, Found) and self.record(news):
                self._send(news)

        found, seconds = Found(part.rank(start), start), min(seconds, self.remaining())
        return Link(part, found, seconds=seconds, seed=self.new_seed(), send=pass_on)


Engine = Callable[[Model, Link], None]
"""Searches while `link.running()`. It may return sooner, when it has nothing more to give."""
