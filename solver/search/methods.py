"""The engines that each `--method` runs."""

from typing import NamedTuple

from solver.search.model import Model


class Entry(NamedTuple):
    target: str
    """The engine, as "module:function" under `solver.search`."""
    share: float = 1
    """Its claim on the cores, against the others', while none is making progress."""


_CPSAT = (
    Entry("cpsat.whole:by_cores"),
    Entry("cpsat.whole:by_relaxation"),
    Entry("cpsat.neighbourhoods:search"),
)
_SAT = (Entry("sat.cores:search"), Entry("sat.bounds:search"))
_ENGINES = {"auto": (_SAT[0], *_CPSAT[::-1]), "cpsat": _CPSAT, "sat": _SAT}
METHODS = tuple(_ENGINES)


def engines_for(method: str, model: Model) -> tuple[Entry, ...]:
    return _ENGINES[method]
