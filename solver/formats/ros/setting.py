"""What the rules of a `.ros` file refer to: its dates, shifts and master weights."""

import datetime as dt
import re

from solver.capacity import MOST_SHIFTS
from solver.check import check_period, check_rule_count
from solver.errors import at
from solver.formats.ros.node import Node
from solver.formats.roster_csv import OTHER_DUTY
from solver.language import _
from solver.problem import MINUTES_PER_DAY, Shift
from solver.selectors import ANYTHING, DAY_OFF, WORK, ShiftSet


def _shift(node: Node) -> Shift:
    start, end = node.one("StartTime").minutes(), node.one("EndTime").minutes()
    end += MINUTES_PER_DAY if end <= start else 0
    hours = node.first("HoursWorked")
    colour = node.text_of("Colour")
    return Shift(
        id=node.id(),
        symbol=node.text_of("Label"),
        name=node.text_of("Description") or node.text_of("Name"),
        colour=colour.lower() if re.fullmatch("#[0-9a-fA-F]{6}", colour) else "",
        start=start,
        end=end,
        paid_minutes=round(hours.decimal() * 60) if hours else end - start,
        night=end > MINUTES_PER_DAY,
    )


class Setting:
    def __init__(self, root: Node) -> None:
        self.start, self.end = root.one("StartDate").date(), root.one("EndDate").date()
        self.days = (self.end - self.start).days + 1
        with at(f"{_('line {line}', line=root.one('EndDate').line)}, <EndDate>"):
            check_period(self.start, self.days)
        self.shift_nodes = root.one("ShiftTypes").listed(
            "Shift", _("the number of shifts"), MOST_SHIFTS
        )
        self.shifts = {shift.id: shift for shift in map(_shift, self.shift_nodes)}
        if len(self.shifts) < len(self.shift_nodes):
            root.one("ShiftTypes").fail(_("two entries have the same ID"))
        self.assignments = ShiftSet(tuple(self.shifts))
        """Any shift, which other duty is not."""
        self.nights = ShiftSet(tuple(shift.id for shift in self.shifts.values() if shift.night))
        self.has_other_duty = False
        self._rules = 0
        self._shift_groups = {
            group.id(): ShiftSet(
                tuple(dict.fromkeys(shift.choice(self.shifts) for shift in group.each("Shift")))
            )
            for group in root.inside("ShiftGroups", "ShiftGroup")
        }
        self._weights: dict[str, int] = {}
        if weights := root.first("MasterWeights"):
            tags = (child.tag for child in weights.children)
            self._weights = {node.tag: node.number() for node in weights.each(*tags)}

    def count_rule(self) -> None:
        """One element can stand for a rule on each shift, so rules are counted as they come."""
        self._rules += 1
        check_rule_count(self._rules)

    def master_weight(self, name: str) -> int:
        return self._weights.get(name, 0)

    def weight(self, node: Node, name: str | None = None) -> int:
        own = node.attribute("weight")
        if own is None and (name or node.tag) not in self._weights:
            node.fail(_("it has no weight, here or in <MasterWeights>"))
        return self._weights[name or node.tag] if own is None else node.number(own)

    def shift(self, node: Node) -> ShiftSet:
        return ShiftSet.of(node.choice(self.shifts))

    def step(self, node: Node) -> ShiftSet:
        """One day of a pattern."""
        if node.tag == "ShiftGroup":
            return self._shift_groups[node.choice(self._shift_groups)]
        self.has_other_duty |= node.text == OTHER_DUTY
        special = {"": DAY_OFF, "*": ANYTHING, "$": WORK, OTHER_DUTY: ShiftSet.of(OTHER_DUTY)}
        return special.get(node.text) or self.shift(node)

    def date_inside(self, node: Node) -> dt.date:
        if not self.start <= node.date() <= self.end:
            node.fail(_("{date} is outside the period", date=node.text))
        return node.date()
