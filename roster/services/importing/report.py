"""What an import does, in sentences, so that it can be shown first."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from roster.grid.calendar import period_title
from roster.models import Nurse, Period
from solver import words
from solver.infer import Topic
from solver.rules import Tier
from solver.violation import Cell


@dataclass(frozen=True)
class Offer:
    """A proposed rule."""

    key: str
    topic: Topic
    tier: Tier
    sentence: str
    evidence: str
    sure: bool


@dataclass
class Report:
    done: list[str] = field(default_factory=list)
    edits: list[str] = field(default_factory=list)
    """Each cell that she changed in a downloaded workbook, and that will be taken."""
    left_out: list[str] = field(default_factory=list)
    clashes: list[str] = field(default_factory=list)
    """Where the file and the site disagree, and the site wins unless she says otherwise."""
    offers: list[Offer] = field(default_factory=list)
    period: Period | None = None
    """The one to look at afterwards."""
    digest: str = ""
    """Of all that it overwrites, to tell whether that is still what she was shown."""

    def edit(self, nurse: Nurse, cell: Cell, here: str, file: str) -> None:
        values = {"nurse": nurse, "date": words.date(cell.date), "here": here, "file": file}
        self.edits.append(_("%(nurse)s, %(date)s: %(here)s → %(file)s") % values)

    def clash(self, nurse: Nurse, cell: Cell, here: str, file: str) -> None:
        values = {"nurse": nurse, "date": words.date(cell.date), "here": here, "file": file}
        self.clashes.append(_("%(nurse)s, %(date)s: %(here)s here, %(file)s in the file") % values)


def title(period: Period) -> str:
    return period_title(period.start, period.days)


def listed(items: Iterable[object]) -> str:
    return _(", ").join(map(str, items))
