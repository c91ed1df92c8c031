import datetime as dt
from dataclasses import replace

import pytest

from roster.ward_templates import TEMPLATES, build_template
from solver.check import check_problem
from solver.prune import Gone, without
from solver.rules import Cover, FairShare, Lead
from solver.selectors import ShiftSet, Who

GONE = Gone(nurses={"ann"}, groups={"east"}, shifts={"N"})
DAY = ShiftSet.of("D")


@pytest.mark.parametrize(
    ("who", "left"),
    [
        (Who(), Who()),
        (Who(nurses=("ann", "bea")), Who(nurses=("bea",))),
        (Who(without=("east",)), Who()),
        (Who(nurses=("ann",)), None),
        (Who(groups=("east",)), None),
        (Who(within=("east",)), None),
    ],
)
def test_a_rule_about_nobody_goes_instead_of_binding_everyone(who, left):
    rule = Cover(shifts=DAY, low=1, who=who)
    assert without(rule, GONE) == (left and replace(rule, who=left))


@pytest.mark.parametrize(
    ("shifts", "left"),
    [(ShiftSet.of("D", "N"), DAY), (ShiftSet.of("N"), None), (ShiftSet(("N",), but=True), None)],
)
def test_a_rule_keeps_its_other_shifts(shifts, left):
    assert without(Cover(shifts=shifts, low=1), GONE) == (left and Cover(shifts=left, low=1))


def test_her_lead_goes_with_her():
    rule = FairShare(shifts=DAY, leads=(Lead("ann", 1), Lead("bea", -1)))
    assert without(rule, GONE).leads == (Lead("bea", -1),)


@pytest.mark.parametrize("key", TEMPLATES)
def test_what_is_left_of_a_template_names_nothing_that_is_gone(key):
    ward = build_template(key, dt.date(2027, 5, 1), 31)
    gone = Gone(groups={group.id for group in ward.groups}, shifts={"night", "morning-after"})
    rules = tuple(filter(None, (without(rule, gone) for rule in ward.rules)))
    assert 0 < len(rules) < len(ward.rules)
    shifts = tuple(shift for shift in ward.shifts if shift.id not in gone.shifts)
    nurses = tuple(replace(nurse, groups=()) for nurse in ward.nurses)
    check_problem(replace(ward, groups=(), shifts=shifts, nurses=nurses, rules=rules))
