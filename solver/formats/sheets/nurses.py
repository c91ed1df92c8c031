"""Telling the nurses from the headings, events, counts and notes among them."""

from collections import Counter
from enum import Enum, auto
from itertools import pairwise

from solver.formats.sheets.cells import UNSAVED
from solver.formats.sheets.entries import Entry
from solver.formats.sheets.vocabulary import (
    heading_of,
    is_framed,
    is_kana,
    is_note,
    is_numeric,
    says,
)

_FEWEST_HOURS, _MOST_HOURS = 3, 16


class Role(Enum):
    NURSE = auto()
    HEADING = auto()
    EVENTS = auto()
    COUNT = auto()
    NOTE = auto()
    OTHER = auto()


def roles(entries: list[Entry]) -> list[Role]:
    """First the entries that speak for themselves, then the rest by where they stand."""
    table = _Table(entries)
    known = [table.evident(index) for index in range(len(entries))]
    return table.settled(table.with_hourly_staff(known))


def _is_counts(entry: Entry) -> bool:
    values = [value for value in entry.values if value != "-"]
    return bool(values) and sum(map(is_numeric, values)) >= 0.9 * len(values)


def _is_hours(entry: Entry) -> bool:
    """A shift's length on some days and nothing on others. A count that falls to 0 passes 1."""
    hours = [value.rstrip("h").replace(",", ".") for value in entry.values]
    return (
        2 < len(hours) <= len(entry.cells) * 6 / 7
        and all(each.replace(".", "", 1).isdecimal() for each in hours)
        and all(_FEWEST_HOURS <= float(each) <= _MOST_HOURS for each in hours)
        and not says("unplanned", entry.name)
    )


def _has_own_shifts(entry: Entry) -> bool:
    """A full name beside short symbols and days off, as an aide has whose shifts nobody shares."""
    symbols = set(entry.values)
    off = {each for each in symbols if not any(map(str.isalnum, each)) or says("shift", each)}
    is_short = all(len(each) <= 3 for each in symbols)
    is_full = 2 * len(entry.values) > len(entry.cells)
    return " " in entry.name and is_full and is_short and bool(off) and off != symbols


class _Table:
    def __init__(self, entries: list[Entry]) -> None:
        self._entries = entries
        self._counts = list(map(_is_counts, entries))
        self._names_are_numbers = 2 * sum(is_numeric(e.name) for e in entries) > len(entries)
        plain = [
            (entry, counts)
            for entry, counts in zip(entries, self._counts, strict=True)
            if entry.values and not self._labelled(entry, counts)
        ]
        worded = [entry for entry, counts in plain if not counts]
        self._is_numeric = len(plain) > 4 * len(worded) and (len(plain) > 3 or not worded)
        """Whether the ward's symbols are numbers."""
        staff = [entry for entry, _counts in plain] if self._is_numeric else worded
        self._users = Counter(value for entry in staff for value in set(entry.values))
        self._common = {value for value, users in self._users.items() if 3 * users > len(staff)}
        named = sum(not entry.is_banner for entry in entries) - sum(self._counts) * bool(worded)
        full = sum(3 * len(entry.values) > len(entry.cells) for entry in staff)
        self._is_full = full > max(1, len(staff) / 2, named / 4)
        """Whether it is a roster, in which an empty row is odd, rather than a request sheet."""
        if not self._is_full:
            staff = [
                e for e in entries if not (_is_counts(e) or self._labelled(e, False))
            ] + staff * self._is_numeric
        filled = Counter(column for entry in staff for column in entry.details)
        self._usual = {c for c, count in filled.items() if count >= 0.8 * len(staff)}
        """The details that nurses have, such as a number or a job."""
        self._tallies = [Counter[str]() for _cell in entries[0].cells] if entries else []

    def _labelled(self, entry: Entry, counts: bool) -> Role | None:
        """What its label alone makes of it."""
        name = entry.name
        if says("events", name):
            return Role.EVENTS
        if is_numeric(name) and name != UNSAVED and not self._names_are_numbers:
            return Role.COUNT if counts else Role.OTHER
        if counts and (says("count", name) or says("job", name) or says("team", name)):
            # Nurses may be called "A" or "12" where the symbols are numbers too.
            return None if len(name) <= 2 and name.isascii() else Role.COUNT
        if says("aside", name) or not (entry.values or any(map(str.isalnum, name))):
            return Role.NOTE
        if not entry.values and (says("team", name) or says("job", name) or is_framed(name)):
            return Role.OTHER if heading_of(name) == "name" else Role.HEADING
        if entry.is_banner:
            if counts:
                return Role.COUNT
            if is_note(name) or len(set(entry.values)) > 1:
                return Role.NOTE if is_note(name) else Role.OTHER
            return Role.OTHER if is_numeric(name) else Role.HEADING
        return Role.OTHER if heading_of(name) == "name" and len(name) > 1 else None

    def evident(self, index: int) -> Role | None:
        entry, counts = self._entries[index], self._counts[index]
        if role := self._labelled(entry, counts):
            return role
        values, has_details = entry.values, bool(self._usual & entry.details.keys())
        if counts and self._is_numeric:
            return Role.COUNT if not has_details and self._is_tally(entry) else Role.NURSE
        if counts:
            return None if "0" not in values and not says("count", entry.name) else Role.COUNT
        shared = sum(self._users[value] > 1 for value in values)
        if self._is_full and self._common.isdisjoint(values) and len(set(values)) > 1:
            # Rows of leaders' names or of checks share their words only with each other.
            shared = 0
        if len(values) > 2 and shared > 0.6 * len(values):
            return Role.NURSE
        if has_details and (self._usual <= entry.details.keys() or not is_note(entry.name)):
            return Role.NURSE
        is_remark = is_note(entry.name) and 2 * len(values) <= len(entry.cells)
        if 0 < len(values) <= 2 and not shared and self._is_full:
            # A box for a signature, or a line of the legend.
            is_remark |= says("job", entry.name) or values[0].startswith(entry.name)
        if is_remark or says("shift", entry.name) or entry.name in self._users:
            return Role.NURSE if shared == len(values) > 0 else Role.NOTE
        return Role.NURSE if shared == len(values) > 0 else None

    def _is_tally(self, entry: Entry) -> bool:
        """Whether each cell counts one symbol, or all of them, in the nurses' cells above."""
        tallies = self._tallies
        if len(set(entry.cells)) > 1:
            for symbol in [*{symbol for tally in tallies[:7] for symbol in tally}][:40]:
                counted = (str(tally[symbol]) for tally in tallies)
                if all(n == (cell or "0") for n, cell in zip(counted, entry.cells, strict=True)):
                    return True
        for tally, cell in zip(tallies, entry.cells, strict=True):
            tally.update((cell, "any") if cell else ())
        return False

    def with_hourly_staff(self, known: list[Role | None]) -> list[Role | None]:
        """Part-timers whose cells hold their hours, right over or under the other nurses."""
        entries, known = self._entries, list(known)
        down = list(pairwise(range(len(entries))))
        for nurse, index in [*down, *((lower, upper) for upper, lower in reversed(down))]:
            adjoins = abs(entries[nurse].row - entries[index].row) == 1
            is_open = known[nurse] is Role.NURSE and known[index] is None and not self._usual
            if adjoins and is_open and _is_hours(entries[index]):
                known[index] = Role.NURSE
        return known

    def settled(self, known: list[Role | None]) -> list[Role]:
        entries = self._entries
        nurses = [index for index, role in enumerate(known) if role is Role.NURSE]
        first, last = (nurses[0], nurses[-1]) if nurses else (0, -1)
        headings = self._unnamed_headings(known)
        steps = Counter(b.row - a.row for a, b in pairwise(entries))
        pitch = steps.most_common(1)[0][0] if steps else 1
        settled: list[Role] = []
        in_footer = has_begun = False
        for index, (entry, role) in enumerate(zip(entries, known, strict=True)):
            adjoins = index > 0 and entry.row - entries[index - 1].row <= pitch
            if role:
                pass
            elif self._counts[index]:
                # A part-timer's hours among the nurses, or counts above or below them.
                among = first < index < last and adjoins and not in_footer and not self._usual
                if UNSAVED in entry.values:
                    among = among or (adjoins and settled[-1] is Role.NURSE and index < last)
                role = Role.NURSE if among or self._usual & entry.details.keys() else Role.COUNT
            elif index in headings:
                role = Role.HEADING
            elif self._is_furigana(index):
                role = Role.OTHER
            elif self._usual and nurses and not first < index < last:
                is_last = adjoins and settled[-1] is Role.NURSE and not self._is_full
                role = Role.NURSE if is_last else Role.OTHER
            elif index < first and self._is_full and self._looks_like_events(entry):
                role = Role.EVENTS
            elif index > last and (in_footer or (self._is_full and not adjoins and nurses)):
                role = Role.NURSE if not in_footer and _has_own_shifts(entry) else Role.OTHER
            else:
                role = Role.NURSE
            has_begun |= role is Role.NURSE
            if role in (Role.NURSE, Role.HEADING):
                in_footer = False
            elif role in (Role.COUNT, Role.NOTE) or (role is Role.OTHER and index > last >= 0):
                in_footer = has_begun
            settled.append(role)
        return settled

    def _unnamed_headings(self, known: list[Role | None]) -> set[int]:
        """Empty rows over the nurses of each team, under names such as "East" that say nothing."""
        entries = self._entries
        empty = [i for i, entry in enumerate(entries[:-1]) if not known[i] and not entry.values]
        over = [index for index in empty if known[index + 1] is Role.NURSE]
        opens = bool(over) and Role.NURSE not in known[: over[0]]
        is_pattern = opens and (self._usual or (self._is_full and len(over) > 1))
        return {i for i in over if not self._is_furigana(i)} if is_pattern else set()

    def _is_furigana(self, index: int) -> bool:
        """The reading of a name, on a line of its own beside the nurse's."""
        entries = self._entries
        same = [
            not entry.values and is_kana(entry.name)
            for entry in entries[max(index - 2, index % 2) : index + 3 : 2]
        ]
        return len(same) > 1 and sum(same) > 1 and is_kana(entries[index].name)

    def _looks_like_events(self, entry: Entry) -> bool:
        values = entry.values
        return len(set(values)) > 1 and all(self._users[v] < 2 and len(v) > 1 for v in values)
