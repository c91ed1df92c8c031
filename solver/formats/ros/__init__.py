"""The `.ros` 2.4 XML format. An active element that isn't understood is refused by name."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TypeVar

from solver.capacity import MOST_NURSES, check_count
from solver.formats.ros.contract import contract_rules
from solver.formats.ros.node import Node, parse
from solver.formats.ros.setting import Setting
from solver.formats.ros.staff import Staff
from solver.formats.roster_csv import OTHER_DUTY
from solver.language import _
from solver.problem import PLAIN_DAY_OFF, Problem, Roster, Shift, ShiftKind
from solver.rules import Cover, Eligibility, Request, Rest, Rule, Run, Tier
from solver.selectors import DAY_OFF, EVERYONE, ShiftSet, When, Who

_Rule = TypeVar("_Rule", bound=Rule)


def loads(text: str, name: str) -> Problem:
    root = parse(text)
    if root.tag != "SchedulingPeriod":
        root.fail(_("{name} is missing", name="<SchedulingPeriod>"))
    root.attribute("OrganisationID")
    setting = Setting(root)
    staff = Staff(root, setting)
    requests = list(dict.fromkeys(_counted(_requests(root, setting, staff), setting)))
    rules = [
        *_counted(_cover(root, setting, staff), setting),
        *_counted(_shift_rules(setting, staff), setting),
        *_contracts(root, setting, staff),
        *requests,
    ]
    nurses = tuple(staff.nurses())
    shifts = [PLAIN_DAY_OFF, *setting.shifts.values()]
    if setting.has_other_duty:
        shifts.append(Shift(id=OTHER_DUTY, name=_("Other duty"), kind=ShiftKind.SEMINAR))
    else:
        rules = [replace(rule, closing=None) if isinstance(rule, Run) else rule for rule in rules]
    problem = Problem(
        name=root.attribute("ID") or name,
        start=setting.start,
        days=setting.days,
        shifts=tuple(shifts),
        groups=staff.groups(),
        nurses=nurses,
        rules=tuple(rule for rule in rules if rule.weight),
        locks=(duties := _duties(requests, setting)),
        roster=duties,
    )
    root.refuse_unread()
    return problem


def _counted(rules: Iterator[_Rule], setting: Setting) -> Iterator[_Rule]:
    for rule in rules:
        setting.count_rule()
        yield rule


def _cover(root: Node, setting: Setting, staff: Staff) -> Iterator[Cover]:
    for requirements in root.each("CoverRequirements"):
        for day in requirements.each("DayOfWeekCover", "DateSpecificCover"):
            if day.tag == "DayOfWeekCover":
                when = When(weekdays=(day.one("Day").weekday(),))
            else:
                when = When(dates=(setting.date_inside(day.one("Date")),))
            for node in day.each("Cover"):
                skill = node.first("Skill") or node.first("SkillGroup")
                who = staff.holders(skill) if skill else EVERYONE
                cover = Cover(shifts=setting.shift(node.one("Shift")), who=who, when=when)
                for bound in node.each("Min", "Max", "Preferred"):
                    prefix, count = bound.tag[:4], bound.number()
                    if bound.tag != "Max" and count:
                        yield replace(
                            cover, low=count, weight=setting.weight(bound, f"{prefix}UnderStaffing")
                        )
                    if bound.tag != "Min":
                        yield replace(
                            cover, high=count, weight=setting.weight(bound, f"{prefix}OverStaffing")
                        )


def _shift_rules(setting: Setting, staff: Staff) -> Iterator[Rule]:
    rest_weight = setting.master_weight("MinTimeBetweenShifts")
    for node in setting.shift_nodes:
        shift = ShiftSet.of(node.id())
        for free in node.each("FreeTimeAfter", "FreeTimeBefore"):
            rest = Rest(hours=free.number() / 60, step_minutes=1, weight=rest_weight)
            if rest.hours:
                yield (
                    replace(rest, after=(shift,))
                    if free.tag == "FreeTimeAfter"
                    else replace(rest, before=shift)
                )
        if skill := _skill(node):
            weight = setting.master_weight("SkilledShifts")
            yield Eligibility(shifts=shift, who=staff.holders(skill), only=True, weight=weight)


def _skill(shift: Node) -> Node | None:
    skills = shift.first("Skills")
    return skills.first("Skill") if skills else None


def _contracts(root: Node, setting: Setting, staff: Staff) -> Iterator[Rule]:
    contracts = {node.id(): node for node in root.inside("Contracts", "Contract")}
    check_count(_("the number of contracts"), len(contracts), MOST_NURSES)
    skills = {shift.id(): _skill(shift) for shift in setting.shift_nodes}
    holders: dict[str, list[str]] = {contract: [] for contract in contracts}
    for nurse, node in staff.nodes.items():
        if contract := node.first("ContractID"):
            holders[contract.choice(contracts)].append(nurse)
    for name, nurses in holders.items():
        rules = contract_rules(contracts[name], setting)
        if nurses:
            who = Who(nurses=tuple(nurses))
            yield from (replace(rule, who=who) for rule in rules)
        if alternative := contracts[name].first("AlternativeSkillCategory"):
            weight = setting.weight(alternative)
            for shift, skill in skills.items():
                stand_ins = tuple(n for n in nurses if skill and skill.text in staff.secondary[n])
                if stand_ins:
                    yield Eligibility(
                        shifts=ShiftSet.of(shift), who=Who(nurses=stand_ins), weight=weight
                    )


def _requests(root: Node, setting: Setting, staff: Staff) -> Iterator[Request]:
    for tag in ("DayOff", "ShiftOff", "ShiftOn"):
        for node in root.inside(f"{tag}Requests", tag):
            request = Request(
                nurse=node.one("EmployeeID").choice(staff.nodes),
                date=setting.date_inside(node.one("Date")),
                shifts=DAY_OFF,
                weight=setting.weight(node),
            )
            if tag != "DayOff":
                shift = setting.shift(node.one("ShiftTypeID"))
                yield replace(request, shifts=shift if tag == "ShiftOn" else shift.opposite())
                continue
            if node.attribute("holiday") in ("true", "1"):
                node.fail(_("{name} is not supported", name='holiday="true"'))
            if node.attribute("working") in ("true", "1"):
                setting.has_other_duty = True
                request = replace(
                    request,
                    shifts=ShiftSet.of(OTHER_DUTY),
                    tier=Tier.HARD,
                    weight=request.weight or 1,
                )
            yield request


def _duties(requests: list[Request], setting: Setting) -> Roster:
    rows: dict[str, list[str | None]] = {}
    for request in requests:
        if request.shifts == ShiftSet.of(OTHER_DUTY):
            row = rows.setdefault(request.nurse, [None] * setting.days)
            row[(request.date - setting.start).days] = OTHER_DUTY
    return {nurse: tuple(row) for nurse, row in rows.items()}
