import datetime as dt
import json
import re
from dataclasses import replace
from urllib.parse import unquote

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from roster.models import User, Ward
from roster.problems import problem_of
from roster.services.cells import set_cells
from roster.services.runs import start_run
from roster.services.wards import import_ward
from solver.problem import Nurse
from solver.violation import Cell
from tests.support.small_ward import SOUND, march, rows, small_ward


def edit(client, period, shift, day=3, **more):
    cells = json.dumps([{"nurse": "ann", "date": str(march(day)), "shift": shift}])
    return client.post(reverse("edit-cells", args=[period.pk]), {"cells": cells, **more})


def page(client, period, **headers):
    return client.get(reverse("period", args=[period.pk]), headers=headers).text


def test_an_edit_is_saved_locked_and_judged(owner, period):
    response = edit(owner, period, "D")
    assert problem_of(period).locks == rows(ann="..D....")
    assert 'id="c0-2" class="cell holiday locked" data-tier="hard"' in response.text
    assert "Hard rules are broken in 1 place" in response.text


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ("", "could not be read"),
        ("[{", "could not be read"),
        ('[{"nurse": "ann", "date": "2027-02-30", "shift": "D"}]', "could not be read"),
        ('[{"nurse": "ann", "date": "2027-03-01"}]', "could not be read"),
        ('[{"nurse": "ann", "date": "2027-04-01", "shift": "D"}]', "not in this roster"),
        ('[{"nurse": "eve", "date": "2027-03-01", "shift": "D"}]', "not in this roster"),
        ('[{"nurse": "ann", "date": "2027-03-01", "shift": "X"}]', "no such shift"),
    ],
)
def test_a_bad_edit_is_refused_with_its_cause(owner, period, cells, cause):
    response = owner.post(reverse("edit-cells", args=[period.pk]), {"cells": cells})
    assert response.status_code == 422
    assert cause in response.text
    assert problem_of(period).roster == SOUND


def test_a_colleagues_unseen_edit_is_not_overwritten(owner, period):
    seen = period.revision
    set_cells(period, {Cell("ann", march(3)): "L"}, by=User.objects.create_user("deputy"))
    assert "Someone else" in edit(owner, period, "D", seen=seen).text
    assert problem_of(period).roster["ann"][2] == "L"


def test_polling_sends_the_grid_only_when_it_has_changed(owner, period, no_time_passes):
    start_run(period)
    url = reverse("board", args=[period.pk])
    seen = {"stamp": owner.get(url).context["stamp"]}
    assert "Waiting to start" in owner.get(url, seen).text
    assert 'id="grid"' not in owner.get(url, seen).text
    edit(owner, period, "D")
    assert 'id="grid"' in owner.get(url, seen).text


@pytest.mark.parametrize(
    ("ann", "result", "said", "not_said"),
    [
        ("NN-DDD-", {}, "Every rule and request is met", "Proved"),
        ("NNLDDD-", {"status": "optimal"}, "this is the best possible", "may improve"),
        ("NNLDDD-", {"status": "optimal", "keep": True}, "Mending looks after", "best possible"),
        ("NNLDDD-", {"status": "feasible"}, "may improve", "Proved"),
        ("NNDDDD-", {"impossible": True}, "Proved: no roster", "in time"),
        ("NNDDDD-", {"impossible": False}, "found in time", "Proved"),
        ("NNLDDD-", {"status": "optimal", "result_revision": 0}, "hard rules hold", "Proved"),
        ("NNDDDD-", {"impossible": True, "result_revision": 0}, "are broken", "Proved"),
        ("NN-DDD-", {"changed": [["bea", 0]]}, '"c1-0" class="cell changed"', "Proved"),
        (".N-DDD-", {"state": "stopped"}, "1 cell is still empty", "is met"),
        (".......", {"state": "failed", "failure": "error"}, "ended with an error", "is met"),
    ],
)
def test_the_outcome_claims_only_what_is_known(owner, head, ann, result, said, not_said):
    period = import_ward(small_ward(roster={**SOUND, **rows(ann=ann)}), heads=[head])
    start_run(period)
    ended = {"state": "done", "finished_at": timezone.now(), "result_revision": period.revision}
    period.runs.update(**ended | result)
    assert said in page(owner, period)
    assert not_said not in page(owner, period)


def test_a_proof_is_not_claimed_once_a_rule_has_changed(owner, head):
    period = import_ward(small_ward(roster=SOUND | rows(ann="NNDDD--")), heads=[head])
    period.ward.rules.filter(kind="forbidden").delete()
    start_run(period)
    ended = {"state": "done", "finished_at": timezone.now(), "result_revision": period.revision}
    period.runs.update(status="optimal", **ended)
    assert "best possible" in page(owner, period)
    period.ward.rules.filter(kind="count").update(enabled=False)
    assert "best possible" not in page(owner, period)


def test_she_is_told_that_past_days_stay(owner, period, monkeypatch):
    set_cells(period, {Cell("ann", march(3)): "L"})
    for today, is_warned in ((1, False), (2, True), (8, False)):
        monkeypatch.setattr(Ward, "today", lambda _, today=today: march(today))
        assert ("and past days alone" in page(owner, period)) == is_warned
        assert ("Solve past days too" in page(owner, period)) == is_warned


def test_mend_is_not_advised_where_it_is_not_offered(owner, head):
    period = import_ward(small_ward(roster={}, locks=rows(ann="ND.....")), heads=[head])
    assert "unlock the marked cells before you solve" in page(owner, period)


def test_a_changed_rule_or_name_shows_at_once(owner, period):
    assert "Ann, Tue 2 Mar" in edit(owner, period, "D").text
    period.ward.nurses.filter(code="ann").update(name="Anna")
    assert "Anna, Tue 2 Mar" in page(owner, period)
    assert "Anna　3月2日" in page(owner, period, accept_language="ja")
    period.ward.rules.filter(kind="forbidden").update(enabled=False)
    assert "All hard rules hold" in page(owner, period)


def test_queries_do_not_grow_with_the_ward(owner, head, period):
    ward = small_ward(name="Large")
    extra = tuple(Nurse(id=f"n{number}") for number in range(36))
    roster = {nurse.id: SOUND["ann"] for nurse in ward.nurses + extra}
    large = import_ward(replace(ward, nurses=ward.nurses + extra, roster=roster), heads=[head])

    def queries(of):
        with CaptureQueriesContext(connection) as captured:
            page(owner, of)
            assert edit(owner, of, "D").status_code == 200
        return len(captured)

    assert queries(large) == queries(period)


def test_users_text_stays_text(owner, head):
    text = '"><b>x'
    ward = small_ward(name=f"4/東\n{text}", roster={**SOUND, **rows(ann="NNDDDD-")})
    ward = replace(
        ward,
        nurses=(*(replace(nurse, name=text) for nurse in ward.nurses), Nurse(id=text)),
        groups=tuple(replace(group, name=text) for group in ward.groups),
        shifts=tuple(replace(shift, name=text, symbol=text) for shift in ward.shifts),
    )
    period = import_ward(ward, heads=[head])
    rules = owner.get(reverse("rules", args=[period.ward_id])).text
    for html in (page(owner, period), rules, owner.get("/").text):
        assert "&quot;&gt;&lt;b&gt;x" in html
        assert text not in html
    download = owner.get(reverse("workbook", args=[period.pk]))["Content-Disposition"]
    assert unquote(download) == "attachment; filename*=utf-8''Roster 4 東 b x 2027-03-01.xlsx"


def test_the_browser_chooses_the_language_until_she_does(owner, period):
    assert "自動作成" in page(owner, period, accept_language="ja-JP,ja")
    owner.post(reverse("language"), {"language": "en"})
    assert "自動作成" not in page(owner, period, accept_language="ja-JP,ja")


@pytest.mark.parametrize(("days_ago", "state"), [(6, "Draft"), (7, "Past roster")])
def test_an_unpublished_roster_is_a_draft_until_it_ends(owner, head, days_ago, state):
    start = Ward().today() - dt.timedelta(days=days_ago)
    period = import_ward(small_ward(start=start, rules=()), heads=[head])
    assert f"<small>{state}</small>" in page(owner, period)
    assert f">{state}\n</span>" in owner.get(reverse("wards")).text


def test_the_grid_has_the_wards_tabs_and_one_way_to_check_and_ask(owner, period):
    def tabs(text):
        return re.findall(r'href="([^"?]+)', re.search('"This ward">.*?</nav>', text, re.S)[0])

    grid = page(owner, period)
    assert tabs(grid) == tabs(owner.get(reverse("ward", args=[period.ward_id])).text)
    assert (grid.count("Check and ask"), grid.count("Requests and leave")) == (1, 1)
