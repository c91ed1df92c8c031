"""The nurses of a `.ros` file: their skills and their history."""

from collections.abc import Iterator

from solver.capacity import MOST_GROUPS, MOST_NURSES, check_count
from solver.formats.ros.node import Node
from solver.formats.ros.setting import Setting
from solver.formats.roster_csv import OTHER_DUTY
from solver.language import _
from solver.problem import CarriedRun, Group, Membership, Nurse
from solver.selectors import DAY_OFF, OFF, WORK, ShiftSet, Who


class Staff:
    """Skills become groups as rules ask for them, so that those which no rule uses are left out."""

    def __init__(self, root: Node, setting: Setting) -> None:
        self._setting = setting
        employees = root.one("Employees").listed("Employee", _("the number of nurses"), MOST_NURSES)
        self.nodes = {node.id(): node for node in employees}
        if len(self.nodes) < len(employees):
            root.one("Employees").fail(_("two entries have the same ID"))
        self._labels = {node.id(): node.text_of("Label") for node in root.inside("Skills", "Skill")}
        self._holders: dict[str, list[str]] = {skill: [] for skill in self._labels}
        self.secondary: dict[str, set[str]] = {nurse: set() for nurse in self.nodes}
        for nurse, node in self.nodes.items():
            for skill in node.inside("Skills", "Skill"):
                self._holders[skill.choice(self._holders)].append(nurse)
                if (
                    skill.choice(("Primary", "Secondary"), skill.attribute("Type") or "Primary")
                    != "Primary"
                ):
                    self.secondary[nurse].add(skill.text)
        self._skill_groups = {
            group.id(): [skill.choice(self._holders) for skill in group.each("Skill")]
            for group in root.inside("SkillGroups", "SkillGroup")
        }
        self._groups: dict[str, set[str]] = {}
        self._histories = {
            node.choice(self.nodes, node.id("EmployeeID")): node
            for node in root.inside("SchedulingHistory", "EmployeeHistory")
        }

    def holders(self, node: Node) -> Who:
        """Those who have a <Skill>, or any skill of a <SkillGroup>."""
        group, skills = node.text, [node.text]
        if node.tag == "SkillGroup":
            skills = self._skill_groups[node.choice(self._skill_groups)]
            group += " (any)" if group in self._holders else ""
        else:
            node.choice(self._holders)
        if group not in self._groups:
            self._groups[group] = set().union(*(self._holders[skill] for skill in set(skills)))
            check_count(_("the number of groups"), len(self._groups), MOST_GROUPS)
        return Who(groups=(group,))

    def groups(self) -> tuple[Group, ...]:
        teams = self._teams()
        return tuple(
            Group(id=group, name=self._labels.get(group, ""), team=group in teams)
            for group in self._groups
        )

    def _teams(self) -> list[str]:
        """The first groups that divide the ward among them, if any do."""
        groups = [
            group for group, members in self._groups.items() if 1 < len(members) < len(self.nodes)
        ]
        for first in range(len(groups)):
            teams: list[str] = []
            placed: set[str] = set()
            for group in groups[first:]:
                if not placed & self._groups[group]:
                    teams.append(group)
                    placed |= self._groups[group]
            if len(placed) == len(self.nodes):
                return teams
        return []

    def nurses(self) -> Iterator[Nurse]:
        for nurse, node in self.nodes.items():
            employed = node.first("EmploymentStartDate")
            if employed and employed.date() > self._setting.start:
                employed.fail(_("a start inside the period is not supported"))
            history = self._histories.get(nurse) or Node("EmployeeHistory", {}, node.line)
            yield Nurse(
                id=nurse,
                name=node.text_of("Name"),
                groups=tuple(
                    Membership(g) for g, members in self._groups.items() if nurse in members
                ),
                history=tuple(map(self._worked, history.inside("PreviousAssignments", "Day"))),
                runs=tuple(self._runs(history)),
            )

    def _worked(self, day: Node) -> str:
        shift = day.first("Shift")
        if shift is None or not shift.text:
            return OFF
        self._setting.has_other_duty |= shift.text == OTHER_DUTY
        return shift.choice([*self._setting.shifts, OTHER_DUTY])

    def _runs(self, history: Node) -> Iterator[CarriedRun]:
        """A run that isn't stated is 0 days long; a gap that isn't stated is unknown."""
        history.skip("PreviousConsecutiveWorkingDaysAndHoliday")
        for shifts, tag in ((WORK, "WorkingDays"), (DAY_OFF, "FreeDays")):
            count = history.first(f"PreviousConsecutive{tag}")
            yield CarriedRun(shifts, count.number() if count else 0)
        runs = self._counts(history, "PreviousConsecutiveShift")
        for shift in map(ShiftSet.of, self._setting.shifts):
            yield CarriedRun(shift, runs.get(shift, 0))
        for shift, days in self._counts(history, "DaysSinceShift").items():
            yield CarriedRun(shift.opposite(), days)

    def _counts(self, history: Node, tag: str) -> dict[ShiftSet, int]:
        entries = history.inside(f"{tag}s", tag)
        return {self._setting.shift(e.one("ShiftTypeID")): e.one("Count").number() for e in entries}
