"""How much Wardroster takes in. Every reader, command and form refuses what goes beyond."""

from solver.errors import InputError
from solver.language import _

MEGABYTE = 2**20

MOST_FILE_MEGABYTES = 10
"""Of a problem, a roster or a spreadsheet."""
MOST_UNZIPPED_MEGABYTES = 100
"""Of all the parts of a workbook together."""
MOST_NESTING = 30
"""Levels of XML or JSON."""
MOST_ENTRIES = 200_000
"""XML elements, JSON lists and objects, or lines of text, in one file."""
MOST_VALUES = 2_000_000
"""Numbers and words in one file."""
MOST_SHEET_CELLS = 500_000
"""Filled cells in a spreadsheet."""
MOST_WORKBOOK_TAGS = 1_200_000
"""Those of empty cells aside. A cell has four to six."""
MOST_WORKBOOK_XML_MEGABYTES = 30
"""Empty cells and pictures aside."""
MOST_SHEET_LABELS = 80_000
"""Cells that could be dates or names, counted once in each row or column."""
MOST_SHEETS = 200
MOST_SHEET_ROWS = 100_000
"""That hold something, wherever they stand."""
MOST_SHEET_COLUMNS = 2**14
MOST_TABLE_ROWS = 5000
"""Filled rows under one row of dates."""
MOST_TABLE_CELLS = 1_500_000
"""Filled rows times days, in all of a file's tables."""
MOST_CELL_LENGTH = 4000
"""Characters that are read of one cell."""
MOST_RECORD_MEGABYTES = 32
"""Of one stored row in a backup. A backup as a whole is streamed, and may have any size."""
MOST_RECORD_ENTRIES = 3_000_000
MOST_RATIO = 500
"""Of a large backup's unzipped size to its size."""
MOST_REQUEST_MEGABYTES = 130
"""A year of sheets in one upload."""
MOST_WEB_PROCESSES = 64
MOST_CONNECTIONS = 500
"""Open at once to one web process; others wait. Windows can watch no more than 512."""

MOST_NURSES = 1000
MOST_GROUPS = 200
MOST_DAYS = 732
MOST_SHIFTS = 62
"""A set of shifts is the bits of one machine word."""
MOST_RULES = 50_000
"""In one period, requests included."""
MOST_CHECKS = 20_000_000
"""Looks at a cell that all of a period's rules come to. A short rule can ask for many."""
MOST_STEPS = 3_000_000
"""Of work to lay those checks out, each up to a microsecond."""
LONGEST_NAME = 200
LARGEST_NUMBER = 1_000_000
"""Keeps every sum of weights and bounds well inside 64 bits."""

MOST_SOLVE_SECONDS = 3600
"""In the site, where others wait for the worker."""
MOST_COMMAND_SECONDS = 86_400
MOST_WORKERS = 256
LARGEST_SEED = 10**9


def check_count(what: str, count: float, most: int) -> None:
    """`what` is a translated phrase such as "the number of nurses"."""
    if count > most:
        raise InputError(_("{what} is over the limit of {most:,}", what=what, most=most))


def check_file_size(size: int) -> None:
    if size > MOST_FILE_MEGABYTES * MEGABYTE:
        raise InputError(_("the file is larger than {most} MB", most=MOST_FILE_MEGABYTES))


def check_unzipped_size(size: int) -> None:
    if size > MOST_UNZIPPED_MEGABYTES * MEGABYTE:
        raise InputError(
            _("unzipped, the file is larger than {most} MB", most=MOST_UNZIPPED_MEGABYTES)
        )
