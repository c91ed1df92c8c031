"""Published shifts in words, for what leaves the site: mail and calendars."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from roster.grid.palette import looks
from roster.published.privacy import is_private, working_parts
from roster.published.versions import Changed
from solver import words
from solver.problem import Problem, Shift


def one_line(text: str) -> str:
    """Without line breaks or control characters, which could start a header or a property."""
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def shift_outside(problem: Problem, shift: Shift) -> str:
    """Its name, but not the kind of a leave: inboxes and calendars are often shared."""
    drawn = looks(problem)
    if not is_private(problem, shift):
        return drawn[shift.id].name
    if parts := working_parts(problem, shift):
        return _("%(shift)s, half day") % {"shift": drawn[parts[0].id].name}
    return pgettext("of any kind", "Leave")


def change_line(before: Problem, after: Problem, change: Changed) -> str:
    return _("%(date)s: %(before)s → %(after)s") % {
        "date": words.date(change.date),
        "before": _with_times(before, change.before),
        "after": _with_times(after, change.after),
    }


def _with_times(problem: Problem, shift: Shift | None) -> str:
    if shift is None:
        return _("no shift")
    return one_line(f"{shift_outside(problem, shift)} {looks(problem)[shift.id].times}")
