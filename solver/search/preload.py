"""Importing this does the slow part of starting any compiled engine."""

from solver.search.compiled import kernel


@kernel
def _nothing() -> None:
    """Numba loads most of itself at the first call of a kernel."""


_nothing()
