"""Runs several engines on few cores, passing news among them and favouring those that progress."""

import pickle
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain, cycle, islice
from queue import Empty, SimpleQueue

from solver.frame import Grid
from solver.search.ledger import Found, Ledger, Proof
from solver.search.methods import Entry
from solver.search.model import HOPEFUL_LEVELS, Model, Rank
from solver.search.process import EngineProcess, Report

_SHORTEST_TURN = 0.5
_SECONDS_TO_DIE = 0.3
_LEAST_PACE = 0.05
"""Of the clock's time, the least that an engine is charged, so that a stuck one gives way."""
_IDLE, _BUSY = 0.25, 4
"""What an engine's share is multiplied by long after its last progress, and just after."""


@dataclass
class _Lane:
    entry: Entry
    seed: int
    process: EngineProcess | None = None
    ended: bool = False
    used: float = 0
    """Seconds on a core."""
    used_at_progress: float = 0
    used_before_turn: float = 0
    debt: float = 0
    """Seconds on a core, each divided by the share then held. The least in debt run next."""

    def share(self) -> float:
        # Progress comes ever more slowly, so patience grows with the time already spent.
        patience = 1.5 + self.used_at_progress / 2
        fading = 0.5 ** ((self.used - self.used_at_progress) / patience)
        return float(self.entry.share * (_IDLE + (_BUSY - _IDLE) * fading))

    def charge(self, elapsed: float) -> None:
        # By the clock alone, a busy machine would start every engine before any had done a thing.
        computed = self.process.cpu_seconds() - self.used if self.process else 0
        seconds = min(max(computed, _LEAST_PACE * elapsed), elapsed)
        self.used += seconds
        self.debt += seconds / self.share()

    def has_had_its_turn(self) -> bool:
        return self.ended or self.used - self.used_before_turn >= _SHORTEST_TURN


class Portfolio:
    def __init__(
        self,
        entries: Sequence[Entry],
        model: Model,
        ledger: Ledger,
        *,
        rank: Callable[[Grid], Rank],
        cores: int,
        seed: int,
        seconds: float,
    ) -> None:
        """`rank` scores each reported roster afresh: no engine is taken at its word."""
        copies = cycle(entry for entry in entries if entry.is_seeded)
        chosen = islice(chain(entries, copies), max(len(entries), cores))
        self._lanes = [
            _Lane(entry, 1000 * seed + index, debt=entry.handicap)
            for index, entry in enumerate(chosen)
        ]
        self._model = pickle.dumps(model, pickle.HIGHEST_PROTOCOL)
        self._ledger, self._rank, self._cores = ledger, rank, cores
        self._sound = model.offset[:HOPEFUL_LEVELS]
        self._deadline = time.time() + seconds
        self._reports: SimpleQueue[Report] = SimpleQueue()
        self._running: list[_Lane] = []
        self._clock = time.monotonic()

    @property
    def is_exhausted(self) -> bool:
        return all(lane.ended for lane in self._lanes)

    def run_for(self, seconds: float) -> None:
        """Let the engines work until there is news, or for `seconds`."""
        self._share_out()
        # Not sooner, since a busy machine may have no time to spare at all.
        if self._ledger.best.rank[:HOPEFUL_LEVELS] == self._sound:
            for lane in self._running:
                if lane.process:
                    lane.process.give_way()
        reports = []
        try:
            reports.append(self._reports.get(timeout=max(seconds, 0)))
            while True:
                reports.append(self._reports.get_nowait())
        except Empty:
            pass
        # Scoring is dear on large problems, so the most promising claim goes first.
        reports.sort(key=lambda report: report[1].rank if isinstance(report[1], Found) else ())
        for process, news in reports:
            self._take(next(lane for lane in self._lanes if lane.process is process), news)

    def close(self) -> None:
        processes = [lane.process for lane in self._lanes if lane.process]
        for process in processes:
            process.kill()
        until = time.monotonic() + _SECONDS_TO_DIE
        for process in processes:
            process.wait(until)

    def _take(self, lane: _Lane, news: Found | Proof | None) -> None:
        if news is None:
            lane.ended = True
            return
        if isinstance(news, Found) and news.rank < self._ledger.best.rank:
            news = Found(self._rank(news.grid), news.grid)
        if self._ledger.record(news):
            lane.used_at_progress = lane.used
            pickled = pickle.dumps(news)
            for other in self._lanes:
                if other.process and other is not lane and not other.ended:
                    other.process.tell(pickled)

    def _share_out(self) -> None:
        now = time.monotonic()
        for lane in self._running:
            lane.charge(now - self._clock)
        self._clock = now
        if self._running and not any(lane.has_had_its_turn() for lane in self._running):
            return
        alive = [lane for lane in self._lanes if not lane.ended]
        self._running = sorted(alive, key=lambda lane: lane.debt)[: self._cores]
        for lane in alive:
            lane.used_before_turn = lane.used
            runs = any(lane is each for each in self._running)
            if lane.process:
                lane.process.set_paused(not runs)
            elif runs:
                self._start(lane)

    def _start(self, lane: _Lane) -> None:
        lane.process = EngineProcess(f"solver.search.{lane.entry.target}", self._reports)
        lane.process.tell(self._model)
        lane.process.tell(pickle.dumps((self._ledger.best, self._deadline, lane.seed)))
        for proof in self._ledger.proofs():
            lane.process.tell(pickle.dumps(proof))
