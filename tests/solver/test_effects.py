import pytest

from solver.effects import effects
from solver.problem import Nurse
from solver.rules import Run
from solver.score import Scorer, score
from solver.selectors import WORK
from solver.table import LimitTable
from solver.violation import Cell
from tests.support.small_ward import SOUND, march, rows, small_ward


@pytest.mark.parametrize("nurse", SOUND)
def test_effects_agree_with_scoring_the_whole_changed_roster(nurse):
    ward = small_ward(roster=SOUND | rows(ann="NNDNDD.", dee="--DDD--"))
    now = score(ward, ward.roster)
    for day, date in enumerate(ward.dates):
        row = ward.roster[nurse]
        for shift, effect in effects(
            Scorer(LimitTable(ward)), ward.roster, Cell(nurse, date)
        ).items():
            then = score(ward, {**ward.roster, nurse: (*row[:day], shift, *row[day + 1 :])})
            assert set(effect.breaks) <= set(then.violations)
            assert set(effect.mends) <= set(now.violations)
            for tier, was, will in zip(
                ("hard", "sp", "soft"), now.penalty, then.penalty, strict=True
            ):
                assert will <= was or any(v.tier == tier for v in effect.breaks)
                assert will >= was or any(v.tier == tier for v in effect.mends)
            if shift == row[day]:
                assert effect == ([], [])


@pytest.mark.parametrize(
    ("row", "day", "shift", "breaks", "mends"),
    [
        ("-DDDD--", 6, "D", [5], []),
        ("-DDDDD-", 6, "-", [], [5]),
        ("DDDDDDD", 5, "-", [], [7]),
        ("DDDD-DD", 5, "D", [7], []),
        ("-DDDD--", 3, "N", [], []),
    ],
)
def test_a_run_that_grows_or_shrinks_is_not_both_broken_and_mended(row, day, shift, breaks, mends):
    ward = small_ward(nurses=(Nurse(id="ann"),), rules=(Run(shifts=WORK, longest=3),))
    effect = effects(Scorer(LimitTable(ward)), rows(ann=row), Cell("ann", march(day)))[shift]
    assert [[violation.actual for violation in each] for each in effect] == [breaks, mends]
