"""The ward's Cover rules as a table: a line for each shift, group and tier."""

import datetime as dt
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from roster import models
from roster.services import rules
from roster.services.holding import Overtaken
from solver.rules import Cover, Rule, Tier
from solver.selectors import EVERY_DAY, EVERYONE, DayKind, ShiftSet, When, Who

COLUMNS = (DayKind.WORKDAY, DayKind.HOLIDAY, DayKind.EVE)
_COLUMNS_OF = {EVERY_DAY: COLUMNS[:2]} | {When(kinds=(kind,)): (kind,) for kind in COLUMNS}

Bounds = tuple[int | None, int | None]


@dataclass(frozen=True)
class Line:
    shifts: ShiftSet
    who: Who = EVERYONE
    tier: Tier = Tier.HARD
    weight: int = 1
    skip: tuple[dt.date, ...] = ()
    bounds: dict[DayKind, Bounds] = field(default_factory=dict, compare=False)
    rows: list[models.Rule] = field(default_factory=list, compare=False, repr=False)

    def rules(self) -> Iterator[Cover]:
        """The same numbers on weekdays and holidays are one rule, for every day."""
        bounds = dict(self.bounds)
        for when, kinds in _COLUMNS_OF.items():
            found = {bounds.get(kind) for kind in kinds}
            if len(found) == 1 and (same := found.pop()):
                bounds = {kind: each for kind, each in bounds.items() if kind not in kinds}
                yield Cover(
                    tier=self.tier,
                    weight=self.weight,
                    who=self.who,
                    when=replace(when, skip=self.skip),
                    shifts=self.shifts,
                    low=same[0],
                    high=same[1],
                )


@dataclass
class CoverTable:
    lines: list[Line] = field(default_factory=list)
    exceptions: list[tuple[models.Rule, Cover]] = field(default_factory=list)
    """The latest first."""
    others: list[tuple[models.Rule, Cover]] = field(default_factory=list)
    """Those that are switched off, or are for days that have no column."""


def cover_table(ward: models.Ward) -> CoverTable:
    table = CoverTable()
    for row in ward.rules.filter(kind=Cover.kind):
        rule = row.stated()
        assert isinstance(rule, Cover)
        kinds = _COLUMNS_OF.get(replace(rule.when, skip=()))
        if row.enabled and rules.exception_of(rule):
            table.exceptions.append((row, rule))
        elif row.enabled and kinds:
            fresh = Line(rule.shifts, rule.who, rule.tier, rule.weight, rule.when.skip)
            with_room = (x for x in table.lines if x == fresh and not x.bounds.keys() & set(kinds))
            if (line := next(with_room, fresh)) is fresh:
                table.lines.append(line)
            line.bounds.update(dict.fromkeys(kinds, (rule.low, rule.high)))
            line.rows.append(row)
        else:
            table.others.append((row, rule))
    table.exceptions.sort(key=lambda exception: exception[1].when.dates, reverse=True)
    return table


def save_lines(
    ward: models.Ward, changes: Collection[tuple[Line, Tier, Mapping[DayKind, Bounds]]]
) -> None:
    """Give each line its tier and numbers. A line that stays the same keeps its rules.

    `changes` has all of the table's lines as they were read, and any new ones.
    """
    with rules.changing(ward):
        table = cover_table(ward)
        if _stated(table.lines) != _stated(line for line, _tier, _bounds in changes):
            raise Overtaken
        exceptions = [rule for _, rule in table.exceptions]
        for line, tier, bounds in changes:
            if (tier, bounds) == (line.tier, line.bounds):
                continue
            excepted = {
                rule.when.dates[0]
                for rule in exceptions
                if (rule.shifts, rule.who) == (line.shifts, line.who)
            }
            skip = tuple(sorted({*line.skip, *excepted}))
            stated = list(replace(line, tier=tier, skip=skip, bounds=dict(bounds)).rules())
            for row, rule in zip(line.rows, stated, strict=False):
                rules.change_rule(row, rule)
            for row in line.rows[len(stated) :]:
                rules.remove_rule(row)
            rules.add_rules(ward, stated[len(line.rows) :])


def set_exception(
    ward: models.Ward, date: dt.date, shifts: ShiftSet, who: Who, bounds: Bounds
) -> None:
    """Other numbers for one date, held as strictly as the strictest of the usual ones."""
    with rules.changing(ward):
        table = cover_table(ward)
        tiers = {line.tier for line in table.lines if (line.shifts, line.who) == (shifts, who)}
        tier = next((tier for tier in Tier if tier in tiers), Tier.HARD)
        low, high = bounds
        rule = Cover(
            tier=tier, who=who, when=When(dates=(date,)), shifts=shifts, low=low, high=high
        )
        for row, old in table.exceptions:
            if rules.exception_of(old) == (shifts, who, date):
                rules.change_rule(row, rule)
                return
        rules.add_rules(ward, [rule])


def _stated(lines: Iterable[Line]) -> dict[int, Rule]:
    return {row.pk: row.stated() for line in lines for row in line.rows}
