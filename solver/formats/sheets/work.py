"""A count of the work that a book asks for, since a small file can ask for a great deal."""

from solver import capacity
from solver.language import _


class Work:
    def __init__(self) -> None:
        self._tables = self._cells = self._texts = 0

    def add_table(self, rows: int, columns: int) -> None:
        self._tables += 1
        self._cells += rows * columns
        capacity.check_count(_("the number of rows"), rows, capacity.MOST_TABLE_ROWS)
        capacity.check_count(_("the number of tables"), self._tables, 2 * capacity.MOST_SHEETS)
        capacity.check_count(_("the number of cells"), self._cells, capacity.MOST_TABLE_CELLS)

    def add_texts(self, count: int) -> None:
        """Those that must be looked at closely, since they could be dates or names."""
        self._texts += count
        if self._texts > capacity.MOST_SHEET_LABELS:
            what = _("the number of cells that could be dates or names")
            capacity.check_count(what, self._texts, capacity.MOST_SHEET_LABELS)
