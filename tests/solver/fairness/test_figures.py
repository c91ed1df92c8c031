from dataclasses import replace

import pytest

from roster.ward_templates import build_template
from solver.fairness.night_figure import NightFigure, night_figure
from solver.fairness.shares import leads_in
from solver.fairness.sharing import missing_shares
from solver.fairness.totals import Measure, totals
from solver.problem import Nurse
from solver.rules import Eligibility, FairHours, FairShare, Request, Tier
from solver.selectors import DAY_OFF, NIGHTS, Who
from tests.support.small_ward import march, rows, small_ward


def test_the_worked_example_is_cut_and_not_rounded():
    minutes = {f"n{n}": 70 * 60 for n in range(16)} | {"n16": 80 * 60}
    minutes |= {"owl": 140 * 60, "bat": 140 * 60, "lark": 8 * 60}
    assert sum(minutes.values()) == 1488 * 60
    assert NightFigure(minutes, ("owl", "bat"), ("lark",)).average == 70.5
    assert NightFigure({"lark": 60}, (), ("lark",)).average is None


def test_night_hours_split_at_midnight_and_leave_some_nurses_out():
    night, morning, day, off = "night", "morning-after", "day", "-"
    problem = replace(
        build_template("two-shifts", march(1), 5),
        nurses=(
            Nurse(id="ends", history=(night,)),
            Nurse(id="owl"),
            Nurse(id="lark"),
            Nurse(id="gone", leaves=march(1).replace(month=1)),
        ),
        roster={
            "ends": (morning, off, day, off, night),
            "owl": (night, morning, off, night, morning),
            "lark": (day,) * 5,
        },
    )
    figure = night_figure(problem, 16 * 60 + 30, 16)
    # 8½ hours until 8:30, ¾ of the day shift after 16:30, and 7½ until midnight.
    assert figure.minutes == {"ends": 510 + 45 + 450, "owl": 32 * 60, "lark": 5 * 45}
    assert (figure.night_only, figure.few_hours, figure.average) == (("owl",), ("lark",), 16.7)
    assert night_figure(problem, 17 * 60, 16).minutes["ends"] == 540 + (30 + 15) + 420
    assert night_figure(problem, 16 * 60 + 30, 17).average is None


def test_totals():
    wish = Request(nurse="bea", date=march(6), shifts=DAY_OFF)
    problem = small_ward(
        rules=(*small_ward().rules, wish), roster=rows(ann="NN-DD--", bea="DDNN-D.")
    )
    paid = tuple(replace(s, paid_minutes=450 if s.is_work else 0) for s in problem.shifts)
    found = totals(replace(problem, shifts=paid))
    amounts = {nurse: [found[nurse][measure].amount for measure in Measure] for nurse in found}
    assert amounts["ann"] == [2, 0, 0, 1, 30, 0]
    assert amounts["bea"] == [2, 1, 1, 0, 37.5, 1]
    assert found["ann"][Measure.REFUSED].share == 0.5
    assert found["cho"][Measure.NIGHTS] == (0, 0)


def test_shares_go_by_contract_and_spare_those_who_could_not_work():
    problem = small_ward(
        nurses=(Nurse(id="ann"), Nurse(id="bea", contract=50), Nurse(id="cho"), Nurse(id="dee")),
        rules=(Eligibility(tier=Tier.HARD, who=Who(nurses=("dee",)), shifts=NIGHTS),),
        roster=rows(ann="NNN----", bea="---NNN-", cho="LLLLLLL", dee="DDDDDDD"),
    )
    [leads] = leads_in(problem, FairShare(shifts=NIGHTS))
    assert leads == pytest.approx({"ann": -1, "bea": 1, "cho": 0, "dee": 0})
    newer = FairShare(shifts=NIGHTS, who=Who(nurses=("ann", "bea", "new"), without=("new",)))
    assert leads_in(problem, newer) == [leads]
    assert leads_in(problem, FairShare(shifts=NIGHTS, who=Who(groups=("new",)))) == [{}]


def test_breaks_are_not_shared_with_those_who_never_work_weekends():
    problem = build_template("three-shifts", march(1), 31)
    problem = replace(problem, rules=tuple(r for r in problem.rules if r.kind != "fair-share"))
    *_, breaks = missing_shares(problem)
    assert (breaks.shifts, breaks.who) == (None, Who(without=("part-timers",)))


@pytest.mark.parametrize(("template", "is_offered"), [("two-shifts", False), ("long-days", True)])
def test_hours_are_offered_for_sharing_only_where_they_can_differ(template, is_offered):
    problem = build_template(template, march(1), 31)
    assert missing_shares(problem) == [FairHours()] * is_offered


def test_hours_go_by_contract_and_unpaid_leave_leaves_no_debt():
    off, day, night, leave, _half = small_ward().shifts
    paid = (replace(day, paid_minutes=480), replace(night, paid_minutes=960))
    problem = small_ward(
        shifts=(off, *paid, leave),
        nurses=(Nurse(id="ann"), Nurse(id="bea", contract=50), Nurse(id="cho")),
        rules=(),
        roster=rows(ann="DDD----", bea="---ND--", cho="LLLLLLL"),
    )
    assert leads_in(problem, FairHours()) == [pytest.approx({"ann": -8, "bea": 8, "cho": 0})]
