"""A published roster, arranged for a phone: a nurse's month, the ward's table, one day."""

from typing import NamedTuple

from roster.grid import calendar
from roster.grid.layout import team_members
from roster.grid.palette import Look, looks
from roster.published.versions import shifts_of
from solver.frame import Frame
from solver.problem import Problem, Shift
from solver.selectors import OFF


class Entry(NamedTuple):
    """One nurse's day."""

    number: int
    """Counted from the period's start."""
    day: calendar.Day
    shift: Shift | None
    look: Look | None


class Row(NamedTuple):
    nurse: str
    name: str
    entries: list[Entry]


class Crew(NamedTuple):
    """Those who have one shift on one day, with its duties."""

    look: Look
    members: list[tuple[Row, Look]]


class Exchange(NamedTuple):
    """One day of a swap, as one of the two sees it."""

    day: calendar.Day
    gives: Look | None
    takes: Look | None


class Sheet:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.looks = looks(problem)
        self.days = calendar.days(problem, range(problem.days))
        self.title = calendar.period_title(problem.start, problem.days)

    def look(self, shift: Shift | None) -> Look | None:
        return self.looks[shift.id] if shift else None

    def row(self, nurse: str) -> Row:
        cells = enumerate(zip(self.days, shifts_of(self.problem, nurse), strict=True))
        entries = [Entry(number, day, shift, self.look(shift)) for number, (day, shift) in cells]
        name = self.problem.nurse(nurse).name if nurse in self.problem.nurse_index else ""
        return Row(nurse, name or nurse, entries)

    def teams(self) -> list[tuple[str, list[Row]]]:
        return [
            (name, [self.row(self.problem.nurses[index].id) for index in members])
            for name, members in team_members(Frame(self.problem))
        ]

    def legend(self, *nurses: str) -> list[Look]:
        """The shifts that these nurses have, or that anyone has."""
        rows = self.problem.roster
        used = {shift for nurse in nurses or rows for shift in rows.get(nurse, ())}
        return [look for look in self.looks.values() if look.id in used]

    def crews(self, day: int) -> list[Crew]:
        """In the order in which they start. Those who are off come last."""
        found: dict[str, list[tuple[Row, Look]]] = {}
        for _team, rows in self.teams():
            for row in rows:
                if shift := row.entries[day].shift:
                    members = found.setdefault(shift.duty_of or shift.id, [])
                    members.append((row, self.looks[shift.id]))

        def order(shift: str) -> tuple[bool, bool, int, int]:
            start = self.problem.shift(shift).start
            return shift == OFF, start is None, start or 0, self.problem.shift_index[shift]

        return [Crew(self.looks[shift], found[shift]) for shift in sorted(found, key=order)]

    def exchanges(self, nurse: str, other: str, days: list[int]) -> list[Exchange]:
        hers, theirs = self.row(nurse).entries, self.row(other).entries
        return [Exchange(self.days[day], hers[day].look, theirs[day].look) for day in days]
