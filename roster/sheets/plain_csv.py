"""A roster as CSV for people and other programs: names, dates and the ward's symbols."""

import csv
import io

from django.utils.translation import gettext as _

from roster.grid.layout import Layout
from solver.formats.roster_csv import as_text


def write_csv(layout: Layout) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow([_("Name"), *(day.date.isoformat() for day in layout.days)])
    for team in layout.teams:
        for row in team.rows:
            symbols = [entry.look.symbol if entry.look else "" for entry in row.entries]
            # A sign alone is no formula, and is a usual symbol.
            writer.writerow(c if c in ("-", "+") else as_text(c) for c in (row.name, *symbols))
    # Without the byte-order mark, Japanese Excel would take it for CP932.
    return text.getvalue().encode("utf-8-sig", errors="replace")
