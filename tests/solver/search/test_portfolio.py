"""How the cores are shared, on a clock and with processes that the test drives."""

from types import SimpleNamespace

import pytest

from solver.search import portfolio
from solver.search.ledger import Ledger
from solver.search.methods import Entry
from solver.search.task import Task
from tests.solver.search.wards import crowded_ward

TICK = 0.125


@pytest.mark.parametrize(("pace", "first_turn"), [(1, 0.5), (0.25, 2), (0, 10)])
def test_a_turn_lasts_longer_on_a_busy_machine_but_a_stuck_engine_gives_way(
    monkeypatch, pace, first_turn
):
    clock, starts = SimpleNamespace(now=0), []

    def start(_target, _reports):
        starts.append(began := clock.now)
        return SimpleNamespace(
            cpu_seconds=lambda: pace * (clock.now - began),
            tell=lambda _news: None,
            set_paused=lambda _paused: None,
        )

    monkeypatch.setattr(portfolio, "EngineProcess", start)
    monkeypatch.setattr(
        portfolio, "time", SimpleNamespace(monotonic=lambda: clock.now, time=lambda: clock.now)
    )
    task = Task(crowded_ward())
    engines = portfolio.Portfolio(
        (Entry("first"), Entry("second")),
        task.model,
        Ledger(task.start(), task.model.offset),
        rank=task.rank,
        cores=1,
        seed=0,
        seconds=60,
    )
    while clock.now < 12:
        engines.run_for(0)
        clock.now += TICK
    assert starts == [0, pytest.approx(first_turn, abs=TICK)]
