"""Reach a roster by negotiation or by a dive from the relaxation, then dive on parts of it."""

from contextlib import suppress

from solver.search.columns.parts import improve_parts
from solver.search.columns.root import dive_from_root, has_time_for_root
from solver.search.columns.workbench import Workbench
from solver.search.exchange import engine as exchange
from solver.search.link import Link
from solver.search.model import Model
from solver.search.rows.automaton import TooIntricateError

_PATIENCE = 12
_PARTS_AFTER_A_WIN, _PARTS_AFTER_A_LOSS = 0.25, 8
"""Time for parts, against that of a negotiation that gave the best roster, or that didn't."""
_TIES_IN_POLISH, _TIES_AT_LAST = 0.03, 0.02
"""What a changed cell weighs against the lightest rule."""


def search(model: Model, link: Link) -> None:
    """Start from the whole relaxation, and again whenever the parts have nothing more to give."""

    def restart() -> bool:
        return bench.restart(_TIES_AT_LAST if link.only_ties_left() else 0)

    bench = Workbench(model, link)
    with suppress(TooIntricateError):
        if restart():
            bench.negotiate()
            exchange.polish(bench.relaxation.planners, link, patience=1)
        while restart():
            if has_time_for_root(bench.negotiation.seconds_a_round, link):
                dived = dive_from_root(bench.relaxation, link)
                improve_parts(bench.relaxation, link, dived, patience=_PATIENCE)
            else:
                _negotiate_then_improve(bench, link)


def polish(model: Model, link: Link) -> None:
    """Negotiate, and work on parts of the best roster, keeping an eye on how many cells change."""
    bench = Workbench(model, link)
    with suppress(TooIntricateError):
        while bench.restart(_TIES_IN_POLISH):
            _negotiate_then_improve(bench, link)


def resume(model: Model, link: Link) -> None:
    """Polish a roster that was good until a few edits. Its parts go first, at negotiated duals."""
    bench, edited = Workbench(model, link), link.best.grid
    with suppress(TooIntricateError):
        if bench.restart(_TIES_IN_POLISH):
            seconds = _PARTS_AFTER_A_LOSS * bench.negotiate().seconds
            improve_parts(bench.relaxation, link, edited, seconds=seconds)
        while bench.restart(_TIES_IN_POLISH):
            _negotiate_then_improve(bench, link)


def _negotiate_then_improve(bench: Workbench, link: Link) -> None:
    seconds, has_won = bench.negotiate()
    seconds *= _PARTS_AFTER_A_WIN if has_won else _PARTS_AFTER_A_LOSS
    improve_parts(bench.relaxation, link, link.best.grid, seconds=seconds)
