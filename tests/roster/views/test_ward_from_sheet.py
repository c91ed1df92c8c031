import datetime as dt
from dataclasses import replace

import pytest
from django.urls import reverse

from roster.grid.uncovered import without_minimum
from roster.models import Upload, Ward
from roster.problems import problem_of
from solver.rules import Tier
from solver.score import score
from tests.support.importing import explain, filled, sheet, submit, upload
from tests.support.solved_months import solved_april
from tests.support.solving import solve_until_no_hard_rule_is_broken

POLISH = {
    "": "is:-",
    "R": "new:early",
    "DN": "new:other-night",
    "PN": "new:other-night",
    "RP": "new:other-day",
    "P1": "new:other-day",
    "U": "new:leave",
}
DUTIES = {f"ケ{number}": "new:duty" for number in (1, 2, 3)}


def as_sheet(problem):
    teams = {group.id: group.name for group in problem.groups if group.team}
    lines = [
        (n.name, teams[n.groups[0].group], [problem.shift(s).symbol for s in problem.roster[n.id]])
        for n in problem.nurses
    ]
    return sheet(problem.start, lines, ["Team"])


def check_ward_follows_its_sheet():
    *_, last, coming = Ward.objects.get().periods.all()
    assert coming.start == last.end + dt.timedelta(days=1)
    worked, problem = problem_of(last), problem_of(coming)
    assert score(worked, worked.roster).penalty.hard == 0
    assert all(nurse.history for nurse in problem.nurses if not nurse.leaves)
    return problem


@pytest.mark.parametrize("key", ["three-shifts", "long-days", "pharmacy"])
def test_a_templates_month_as_a_sheet_gives_back_its_shifts(owner, key):
    april = solved_april(key, "ja")
    page = upload(owner, None, "", as_sheet(april))
    submit(owner, explain(owner, page, DUTIES, name="East"))
    problem = check_ward_follows_its_sheet()
    assert sum(rule.tier is Tier.HARD for rule in problem.rules) >= 5
    assert {group.name for group in problem.groups} >= {g.name for g in april.groups if g.team}
    made = {shift.symbol: shift for shift in problem.shifts}
    for shift in april.shifts:
        if not shift.is_fixed_entry:
            own = made[shift.symbol]
            assert (own.kind, own.night) == (shift.kind, shift.night)
            assert (bool(own.continues), bool(own.duty_of)) == (
                bool(shift.continues),
                bool(shift.duty_of),
            )
            assert key == "pharmacy" or (own.start, own.end) == (shift.start, shift.end)


@pytest.mark.parametrize(
    ("name", "symbols", "start"),
    [
        ("plain.csv", {"": "is:-"}, "2027-03-01"),
        ("saved-by-excel.csv", {}, "2027-02-01"),
        ("ward-form.xlsx", {"": "new:day"}, "2027-05-01"),
        ("planned-and-actual.xlsx", {}, "2027-01-21"),
        ("marzec_2021_wersja_bazowa.xlsx", POLISH, "2021-04-01"),
    ],
)
def test_each_shared_sheet_makes_a_ward_that_solves(owner, shared_dir, name, symbols, start):
    page = upload(owner, None, "", (shared_dir / "sheets" / name).read_bytes(), name=name)
    if "asked" in page.context:
        page = submit(owner, page, **{f"{page.context['form'].prefix}-typed_month": "2021-03"})
    submit(owner, explain(owner, page, symbols, name="East"))
    problem = check_ward_follows_its_sheet()
    assert str(problem.start) == start
    assert score(problem, solve_until_no_hard_rule_is_broken(problem).roster).penalty.hard == 0


def test_only_ticked_rules_are_kept_and_a_second_press_makes_no_second_ward(owner):
    page = upload(owner, None, "", as_sheet(solved_april("three-shifts")))
    preview = explain(owner, page, name="East")
    assert not Ward.objects.exists()
    first = preview.context["report"].offers[0]
    assert first.key in filled(preview)["rule"]
    submit(owner, preview, rule=[first.key])
    assert "imported already" in submit(owner, preview).text
    ward = Ward.objects.get()
    assert (ward.rules.count(), ward.groups.count()) == (1, 2)
    undoing = owner.get(reverse("undo-import", args=[Upload.objects.get().pk]))
    assert undoing.url == reverse("delete-ward", args=[ward.pk])


def test_two_months_show_who_joined_and_who_left(owner):
    april = replace(solved_april("three-shifts"), start=dt.date(2026, 4, 1))
    staff = (replace(april.nurses[0], name="Newcomer"), *april.nurses[1:])
    june = replace(april, start=dt.date(2026, 6, 1), nurses=staff)
    submit(
        owner, explain(owner, upload(owner, None, "", as_sheet(june), as_sheet(april)), name="E")
    )
    dated = {n.name: (n.joins, n.leaves) for n in check_ward_follows_its_sheet().nurses}
    assert dated.pop("Newcomer") == (june.start, None)
    assert dated.pop("Nurse 1") == (None, dt.date(2026, 4, 30))
    assert set(dated.values()) == {(None, None)}


def test_a_morning_after_needs_its_night(owner):
    content = sheet(dt.date(2027, 2, 1), [("Ann", "日明休日" * 7), ("Bea", "休日日明" * 7)])
    page = explain(owner, upload(owner, None, "", content), name="East")
    assert "needs exactly one shift as its first day" in page.context["refusal"]
    assert filled(page)["name"] == "East"


def test_a_sheet_with_empty_shifts_leaves_none_unguarded_and_is_no_draft(owner, shared_dir):
    content = (shared_dir / "sheets" / "ward-form.xlsx").read_bytes()
    page = upload(owner, None, "", content, name="ward-form.xlsx")
    submit(owner, explain(owner, page, {"": "new:day"}, name="East"))
    worked, coming = Ward.objects.get().periods.all()
    # The long day was worked on ten days in thirty, so no minimum is a habit.
    assert [shift.symbol for shift in without_minimum(problem_of(coming))] == ["長"]
    assert "No minimum cover" in owner.get(reverse("period", args=[coming.pk])).text
    for address in (reverse("period", args=[worked.pk]), reverse("ward", args=[worked.ward_id])):
        text = owner.get(address).text
        assert ">Past roster" in text
        assert "Draft" not in text
        assert "No minimum cover" not in text
