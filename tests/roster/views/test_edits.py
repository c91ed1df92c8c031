import io
import json

import openpyxl
import pytest
from django.urls import reverse

from roster.models import User
from roster.services.cells import set_cells
from roster.services.wards import import_ward
from solver.problem import Nurse
from solver.rules import Run, Tier
from solver.selectors import WORK
from solver.violation import Cell
from tests.support.small_ward import march, rows, small_ward


def post(client, route, period, **data):
    return client.post(reverse(route, args=[period.pk]), data)


def layout(client, period):
    return client.get(reverse("board", args=[period.pk])).context["layout"]


def accept_first(client, period, reason="=Agreed <b>"):
    finding = layout(client, period).findings[0]
    asked = {"tier": finding.tier.value, "sentence": finding.sentence, "reason": reason}
    return post(client, "accept-violation", period, **asked)


@pytest.fixture
def long_run(head):
    """Ann works four days in a row, where three are allowed."""
    rule = Run(tier=Tier.HARD, shifts=WORK, longest=3)
    ward = small_ward(nurses=(Nurse(id="ann"),), rules=(rule,), roster=rows(ann="--DDDD-"))
    return import_ward(ward, heads=[head])


def test_an_accepted_violation_is_quiet_until_it_is_taken_back(owner, long_run):
    page = accept_first(owner, long_run).text
    assert "but for the violations you accepted" in page
    assert "=Agreed &lt;b&gt;" in page
    assert layout(owner, long_run).marks == {}

    workbook = owner.get(reverse("workbook", args=[long_run.pk])).content
    reason = openpyxl.load_workbook(io.BytesIO(workbook))["Violations"]["D2"]
    assert (reason.value, reason.data_type) == ("=Agreed <b>", "s")

    page = post(owner, "take-back", long_run, acceptance=long_run.acceptances.get().pk).text
    assert "broken in 1 place" in page
    assert list(map(str, long_run.steps.all())) == ["Violation accepted", "Acceptance taken back"]


@pytest.mark.parametrize("day", [2, 7])
def test_an_accepted_violation_calls_again_when_it_grows(owner, long_run, day):
    accept_first(owner, long_run)
    set_cells(long_run, {Cell("ann", march(day)): "D"})
    assert [finding.worse for finding in layout(owner, long_run).findings] == [True]
    accept_first(owner, long_run, "Again")
    set_cells(long_run, {Cell("ann", march(day)): "-"})
    assert [finding.accepted.reason for finding in layout(owner, long_run).accepted] == ["Again"]


def test_an_acceptance_follows_what_the_rule_asks_and_not_its_weight(owner, long_run):
    accept_first(owner, long_run)
    long_run.ward.rules.update(weight=9)
    assert layout(owner, long_run).broken == 0
    long_run.ward.rules.update(terms=long_run.ward.rules.get().terms | {"shifts": {"ids": ["D"]}})
    assert layout(owner, long_run).broken == 1


def test_accepting_needs_a_reason_and_the_violation_that_she_read(owner, long_run):
    assert "Give a reason" in accept_first(owner, long_run, " \u3000").text
    stale = post(owner, "accept-violation", long_run, tier="hard", sentence="Gone", reason="x")
    assert (stale.status_code, long_run.acceptances.count()) == (422, 0)


def test_a_poll_brings_a_colleagues_change_with_her_name(owner, period):
    url = reverse("board", args=[period.pk])
    known = {"stamp": owner.get(url).context["stamp"], "seen": period.revision}
    assert owner.get(url, known).status_code == 204
    set_cells(period, {Cell("ann", march(3)): "L"}, by=User.objects.create_user("deputy"))
    assert "deputy changed 1 cell." in owner.get(url, known).text


def test_undo_names_the_cells_that_it_left_alone(owner, period):
    cells = [{"nurse": nurse, "date": "2027-03-03", "shift": "L"} for nurse in ("ann", "bea")]
    post(owner, "edit-cells", period, cells=json.dumps(cells), action="paste")
    set_cells(period, {Cell("bea", march(3)): "D"}, by=User.objects.create_user("deputy"))
    assert post(owner, "undo", period).text == (
        "Undone: Paste (1 cell). Left alone, because of a later change: Bea Wed 3 Mar."
    )


def test_mend_starts_a_solve_that_keeps_the_roster(owner, period):
    post(owner, "mend", period)
    assert period.runs.get().keep


@pytest.mark.parametrize(
    "cell",
    [{}, {"nurse": "eve", "date": "2027-03-01"}, {"nurse": "ann", "date": "2027-04-01"}],
)
def test_choices_are_only_for_cells_of_the_roster(owner, period, cell):
    assert owner.get(reverse("choices", args=[period.pk]), cell).status_code == 404
