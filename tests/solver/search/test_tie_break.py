import numpy as np

from solver.search.driver import TieBreak
from solver.search.ledger import Found, Ledger, Proof

GRID = np.zeros((1, 1), dtype=np.int8)


def test_it_starts_at_the_proof_and_lasts_while_the_last_level_shrinks():
    ledger, tie_break = Ledger(Found((0, 0, 9, 5), GRID), (0, 0, 0, 0)), TieBreak()
    assert not tie_break.is_over(ledger, now=0)
    assert not tie_break.is_over(ledger, now=10)

    # The optimum changes far more cells than the roster before it did.
    ledger.record(Found((0, 0, 3, 200), GRID))
    ledger.record(Proof((0, 0), 3))
    for now, changes in ((10, 200), (12, 150), (14, 100), (16, 95)):
        ledger.record(Found((0, 0, 3, changes), GRID))
        assert not tie_break.is_over(ledger, now)
    assert tie_break.is_over(ledger, now=17)
