from dataclasses import replace

import pytest

from roster.ward_templates import TEMPLATES, build_template
from solver.guideline import Point, checklist, guideline_rules
from solver.problem import Nurse
from solver.rules import Count, Cover, FairShare, NightHours, Rest, Run
from solver.rules.doubts import Doubt, Doubts
from solver.selectors import NIGHTS, WORK, ShiftSet, When, Who
from tests.support.small_ward import march

SHIFTS = {"D": "day", "E": "evening", "N": "night", "M": "morning-after", "-": "-"}


def ward(template):
    return build_template(template, march(1), 31)


@pytest.mark.parametrize(
    ("template", "row", "missed"),
    [
        ("three-shifts", "DDEE--------N-", set()),
        ("three-shifts", "DN------------", {"REST", "ROTATION"}),
        ("three-shifts", "ED------------", {"REST", "ROTATION", "REST_AFTER_NIGHTS"}),
        ("three-shifts", "ND------------", {"REST_AFTER_NIGHTS"}),
        ("three-shifts", "EE-D----------", {"REST_AFTER_NIGHTS"}),
        ("three-shifts", "EEE-----------", {"NIGHTS_IN_A_ROW", "REST_AFTER_NIGHTS"}),
        ("three-shifts", "DDDDDD--------", {"DAYS_IN_A_ROW"}),
        ("three-shifts", "----E--------D", {"WEEKEND"}),
        ("three-shifts", "EE--EE--EE------EE--E", {"NIGHTS_A_MONTH"}),
        ("two-shifts", "DNM-D---------", {"DUTY_LENGTH"}),
        ("long-days", "DNM-D---------", set()),
        ("long-days", "NMD-----------", {"REST_AFTER_NIGHTS"}),
        ("long-days", "NMNM-D--------", {"REST_AFTER_NIGHTS"}),
        ("long-days", "NMNMNM--------", {"NIGHTS_IN_A_ROW", "REST_AFTER_NIGHTS", "DAYS_IN_A_ROW"}),
        ("long-days", "---NM--------D", {"WEEKEND"}),
    ],
)
def test_the_checklist(template, row, missed):
    roster = {"ann": tuple(map(SHIFTS.get, row))}
    problem = replace(ward(template), days=len(row), nurses=(Nurse(id="ann"),), roster=roster)
    assert {verdict.point.name for verdict in checklist(problem) if verdict.misses} == missed


def test_eight_nights_is_for_three_shifts_alone():
    for template in TEMPLATES:
        applying = {verdict.point for verdict in checklist(ward(template)) if verdict.applies}
        assert (Point.NIGHTS_A_MONTH in applying) == (template == "three-shifts")
        assert not {Point.BREAK, Point.NAP} & applying


@pytest.mark.parametrize("template", TEMPLATES)
def test_every_rule_of_the_guideline_does_something(template):
    doubts = Doubts(ward(template))
    assert not any(map(doubts.about, guideline_rules(ward(template))))


@pytest.mark.parametrize(
    ("rule", "on_three_shifts", "on_two_day_nights"),
    [
        (Rest(hours=24, after=(NIGHTS,)), None, Doubt.TWO_DAY_NIGHT),
        (Run(shifts=NIGHTS, longest=2), None, Doubt.TWO_DAY_NIGHT),
        (Run(shifts=NIGHTS, shortest=2), None, Doubt.TWO_DAY_NIGHT),
        (Count(shifts=WORK, low=0), Doubt.NEVER_BROKEN, Doubt.NEVER_BROKEN),
        (Cover(shifts=WORK, low=1, when=When(dates=(march(1).replace(month=9),))), None, None),
        (Count(shifts=WORK, low=1, who=Who(within=("team-a", "team-b"))), *[Doubt.NOBODY] * 2),
        (FairShare(shifts=ShiftSet.of("seminar")), *[Doubt.NOTHING_TO_SHARE] * 2),
        (NightHours(), *[Doubt.DAY_STAFF_COUNTED] * 2),
    ],
)
def test_doubts(rule, on_three_shifts, on_two_day_nights):
    assert Doubts(ward("three-shifts")).about(rule) is on_three_shifts
    assert Doubts(ward("two-shifts")).about(rule) is on_two_day_nights
