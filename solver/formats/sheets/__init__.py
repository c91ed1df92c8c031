"""Reading the spreadsheets that wards keep, by their structure.

A file is opened as a `Book` of cell texts. `headers` finds its rows of dates, `columns` and
`nurses` the names under them, and `dating` the month.
"""

from solver.formats.sheets.book import open_book
from solver.formats.sheets.cells import Book
from solver.formats.sheets.grid import read_grid
from solver.formats.sheets.reading import Question, Reading, Row
from solver.formats.sheets.returned import Edit, Returned, read_returned
from solver.formats.sheets.staff import read_staff

__all__ = [
    "Book",
    "Edit",
    "Question",
    "Reading",
    "Returned",
    "Row",
    "open_book",
    "read_grid",
    "read_returned",
    "read_staff",
]
