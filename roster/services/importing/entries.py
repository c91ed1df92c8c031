"""A sheet's cells, into rosters or as requests. Call these inside `changing`."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from roster.importing.choices import Meaning
from roster.importing.found import Found, Sheet
from roster.models import Nurse, Period, Request, Step, Upload, User, Ward
from roster.models.requests import IF_POSSIBLE, IMPORTANT, next_position
from roster.problems import ward_problem
from roster.services import cells, requests
from roster.services.cells import Content
from roster.services.importing import periods
from roster.services.importing.report import Report, listed, title
from solver.selectors import ShiftSet
from solver.violation import Cell
from solver.words import Names


class _Entry(NamedTuple):
    nurse: Nurse
    meaning: Meaning
    was: Content | None = None
    """For an edit to our own workbook, the cell as it was downloaded."""

    @property
    def shift(self) -> str | None:
        return None if self.meaning.shift is None else str(self.meaning.shift)


@dataclass
class Entering:
    ward: Ward
    found: Found
    nurses: Mapping[str, Nurse]
    """By person's key."""
    meanings: Mapping[str, Meaning]
    report: Report
    overwrite: bool
    """Whether the file wins over locks, requests and later changes."""
    by: User

    def __post_init__(self) -> None:
        problem = ward_problem(self.ward)
        self._names = Names(problem)
        self._shifts = problem.shift_index
        self._fixed = {shift.id for shift in problem.shifts if shift.is_fixed_entry}
        self._purpose = self.found.upload.purpose

    def enter(self, sheet: Sheet) -> list[Period]:
        asking = self._purpose == Upload.Purpose.REQUESTS
        past = self._purpose in (Upload.Purpose.HISTORY, Upload.Purpose.WARD)
        covered = periods.periods_of(self.ward, sheet, self.report, past=past)
        entries = dict(self._entries(sheet))
        for period in covered:
            first, last = max(period.start, sheet.first), min(period.end, sheet.last)
            own = {cell: entry for cell, entry in entries.items() if first <= cell.date <= last}
            if asking:
                self._ask(period, self._possible(period, own))
            else:
                is_record = past and (first, last) == (period.start, period.end)
                action = Step.Action.HISTORY if is_record else Step.Action.IMPORT
                self._fill(period, self._possible(period, own), action)
        if not asking:
            self._lead_in(sheet, entries, covered)
            if empty := [row.name for row in sheet.rows if not any(row.cells)]:
                self.report.left_out.append(_("Rows with no shift in them: %s") % listed(empty))
        if beyond := sum(c.date > sheet.last or (asking and c.date < sheet.first) for c in entries):
            self.report.left_out.append(_("Cells outside the sheet's own period: %d") % beyond)
        periods.add_events(self.ward, sheet, self.report)
        return covered

    def _entries(self, sheet: Sheet) -> Iterator[tuple[Cell, _Entry]]:
        for person in self.found.people:
            nurse = self.nurses.get(person.key)
            for row in (row for source, row in person.rows if source is sheet and any(row.cells)):
                for date, symbol in zip(sheet.dates, row.cells, strict=True):
                    if nurse and self.meanings[symbol].shift is not None:
                        yield Cell(nurse.code, date), _Entry(nurse, self.meanings[symbol])
        if sheet.returned:
            nurses = {nurse.code: nurse for nurse in Nurse.with_removed.filter(ward=self.ward)}
            for edit in sheet.returned.edits:
                meaning = Meaning(edit.now) if edit.known else self.meanings[edit.text]
                if edit.nurse in nurses:
                    entry = _Entry(nurses[edit.nurse], meaning, Content(edit.was))
                    yield Cell(edit.nurse, edit.date), entry
            if gone := [nurses[code] for code in sheet.returned.missing if code in nurses]:
                self.report.left_out.append(
                    _("Rows that were deleted in the file stay as they are: %s") % listed(gone)
                )
            if renamed := sheet.returned.renamed.values():
                self.report.left_out.append(
                    _("Names that were changed in the file stay as they are here: %s")
                    % listed(renamed)
                )

    def _possible(self, period: Period, entries: dict[Cell, _Entry]) -> dict[Cell, _Entry]:
        wanted = {cell: Content(entry.shift) for cell, entry in entries.items()}
        possible = cells.still_possible(period, wanted)
        if lost := [entry.nurse for cell, entry in entries.items() if cell not in possible]:
            self.report.left_out.append(
                _(
                    "%(period)s: the roster does not have the nurse or the shift on that day "
                    "(%(nurses)s). Cells: %(count)d"
                )
                % {
                    "period": title(period),
                    "nurses": listed(dict.fromkeys(lost)),
                    "count": len(lost),
                }
            )
        return {cell: entries[cell] for cell in possible}

    def _fill(self, period: Period, entries: dict[Cell, _Entry], action: Step.Action) -> None:
        now, changes = cells.contents(period), {}
        for cell, entry in entries.items():
            old = now.get(cell, Content())
            if old.shift == entry.shift:
                continue
            guarded = old.shift != entry.was.shift if entry.was else old.locked
            if guarded and not self._overrules(cell, entry, self._said(old.shift)):
                continue
            # Solve would take away an edit of hers, and leave, if they were not locked.
            locked = entry.shift in self._fixed or bool(entry.was and entry.shift)
            changes[cell] = Content(entry.shift, locked)
            if entry.was:
                self.report.edit(entry.nurse, cell, self._said(old.shift), self._said(entry.shift))
        self._write(period, changes, action)
        replaced = sum(now.get(cell, Content()).shift is not None for cell in changes)
        self.report.done.append(
            _("%(period)s. Cells filled in: %(filled)d. Cells changed: %(replaced)d.")
            % {"period": title(period), "filled": len(changes) - replaced, "replaced": replaced}
        )

    def _ask(self, period: Period, entries: dict[Cell, _Entry]) -> None:
        requests.hold(period)
        now, changes, asked, replaced = cells.contents(period), {}, [], []
        earlier = {Cell(r.nurse.code, r.date): r for r in period.requests.select_related("nurse")}
        for cell, entry in entries.items():
            old, request = now.get(cell, Content()), earlier.get(cell)
            wanted = ShiftSet((entry.shift or "",), entry.meaning.but)
            granted = (old.shift == entry.shift) != wanted.but
            if (request and request.wanted == wanted) or (old.locked and granted):
                continue
            hers = self._names.shifts(request.wanted) if request and not request.standing else ""
            if (hers or old.locked) and not self._overrules(
                cell, entry, hers or self._said(old.shift)
            ):
                continue
            replaced += [request.pk] if request else []
            if entry.shift in self._fixed and not wanted.but:
                changes[cell] = Content(entry.shift, True)
                continue
            if old.locked or old.shift in self._fixed:
                changes[cell] = Content()
            weight = IMPORTANT if entry.meaning.important else IF_POSSIBLE
            wish = {"shifts": list(wanted.ids), "but": wanted.but, "weight": weight}
            asked.append(Request(period=period, nurse=entry.nurse, date=cell.date, **wish))
        period.requests.filter(pk__in=replaced).delete()
        for position, row in enumerate(asked, next_position(period)):
            row.position = position
        Request.objects.bulk_create(asked)
        period.no_requests.filter(nurse__in={row.nurse for row in asked}).delete()
        self._write(period, changes, Step.Action.IMPORT)
        fixed = sum(content.locked for content in changes.values())
        self.report.done.append(
            _("%(period)s. New requests: %(asked)d. Days of leave or seminars: %(fixed)d.")
            % {"period": title(period), "asked": len(asked), "fixed": fixed}
        )

    def _overrules(self, cell: Cell, entry: _Entry, here: str) -> bool:
        file = self._said(entry.shift)
        if entry.meaning.but:
            file = self._names.shifts(ShiftSet((entry.shift or "",), but=True))
        self.report.clash(entry.nurse, cell, here, file)
        return self.overwrite

    def _said(self, shift: str | None) -> str:
        if shift is None:
            return _("an empty cell")
        return self._names.shift(shift) if shift in self._shifts else shift

    def _write(self, period: Period, changes: Mapping[Cell, Content], action: Step.Action) -> None:
        note = self.found.upload.title
        cells.apply_changes(period, changes, action=action, by=self.by, note=note)

    def _lead_in(self, sheet: Sheet, entries: dict[Cell, _Entry], covered: list[Period]) -> None:
        """Days before the sheet's first period become its history, unless a roster has them."""
        period = covered[0] if covered else self.ward.periods.filter(start__gt=sheet.last).first()
        if not period:
            return
        earlier = self.ward.periods.filter(start__lt=period.start).last()
        filled = cells.contents(earlier) if earlier else {}
        days: dict[Nurse, dict[dt.date, str]] = defaultdict(dict)
        for cell, entry in entries.items():
            if cell.date < period.start and entry.shift and not filled.get(cell, Content()).shift:
                days[entry.nurse][cell.date] = entry.shift
        if count := periods.carry_over(period, days):
            self.report.done.append(
                _("Cells of the days before %(period)s, kept as its history: %(count)d")
                % {"period": title(period), "count": count}
            )
