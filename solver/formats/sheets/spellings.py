"""Finding a nurse or a shift by what someone typed."""

from collections import defaultdict
from collections.abc import Iterable

from solver.formats.sheets.cells import folded, tidy


class Spellings:
    def __init__(self, names: Iterable[tuple[str, tuple[str, ...]]]) -> None:
        """Each id comes with its spellings, the one that counts most first."""
        self._ids: dict[tuple[int, int, str], set[str]] = defaultdict(set)
        self._ranks = 0
        for own_id, spellings in names:
            self._ranks = max(self._ranks, len(spellings))
            for rank, spelling in enumerate(spellings):
                for looseness, form in enumerate(_forms(spelling)):
                    self._ids[looseness, rank, form].add(own_id)

    def find(self, text: str) -> str | None:
        """As it is, or else with width, spaces and case aside. None unless one reading is left."""
        for looseness, form in enumerate(_forms(text)):
            for rank in range(self._ranks):
                if form and (found := self._ids.get((looseness, rank, form))):
                    return next(iter(found)) if len(found) == 1 else None
        return None


def _forms(text: str) -> tuple[str, ...]:
    return text, tidy(text), folded(text)
