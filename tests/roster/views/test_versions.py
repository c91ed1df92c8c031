import datetime as dt
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from roster.models import User
from roster.problems import problem_of
from roster.services.cells import set_cells, set_locks
from roster.services.snapshots import save_snapshot
from roster.services.wards import import_ward
from solver.violation import Cell
from tests.support.small_ward import SOUND, march, rows, small_ward

ANN = Cell("ann", march(3))


def url(route, period, *more):
    return reverse(route, args=[period.pk, *more])


def test_a_version_is_saved_restored_with_its_locks_and_the_restoring_undone(owner, head, period):
    set_cells(period, {Cell("bea", march(1)): "L", Cell("dee", march(1)): None})
    saved = problem_of(period)
    assert "is saved" in owner.post(url("versions", period), {"name": "One"}, follow=True).text
    set_cells(period, {ANN: "D", Cell("dee", march(1)): "N", Cell("bea", march(1)): None}, by=head)
    later = problem_of(period)

    restore = url("restore-version", period, period.snapshots.get().pk)
    assert "is restored" in owner.post(restore, {"seen": period.revision}, follow=True).text
    assert problem_of(period) == saved
    assert "Undone: Version restored (3 cells)" in owner.post(url("undo", period)).text
    assert problem_of(period) == later


def test_restoring_does_not_overwrite_what_she_has_not_seen(owner, period):
    snapshot, seen = save_snapshot(period, "One"), period.revision
    set_cells(period, {ANN: "L"}, by=User.objects.create_user("deputy"))
    reply = owner.post(url("restore-version", period, snapshot.pk), {"seen": seen}, follow=True)
    assert "changed since you looked" in reply.text
    assert problem_of(period).roster["ann"][2] == "L"


def test_a_version_outlives_a_shift(owner, period):
    set_cells(period, {ANN: "H", Cell("bea", march(1)): "L"})
    snapshot = save_snapshot(period, "One")
    set_cells(period, {ANN: "-", Cell("bea", march(1)): "D"})
    period.ward.shifts.filter(code="H").delete()
    compared = owner.get(url("compare-versions", period), {"before": snapshot.pk}).text
    assert "<del>?</del>" in compared
    assert "(removed)" in owner.get(url("versions", period)).text
    reply = owner.post(url("restore-version", period, snapshot.pk), follow=True)
    assert "1 cell was not restored" in reply.text
    assert problem_of(period).roster == SOUND | rows(bea="LDNN-DD")


@pytest.mark.parametrize(("name", "cause"), [("One", "already"), ("x" * 201, "at most 200")])
def test_a_bad_name_is_kept_and_explained(owner, period, name, cause):
    save_snapshot(period, "One")
    page = owner.post(url("versions", period), {"name": name}).text
    assert cause in page
    assert f'value="{name}"' in page
    assert period.snapshots.count() == 1


def test_any_two_versions_are_compared(owner, period):
    first = save_snapshot(period, "<i>One")
    set_cells(period, {ANN: "D"})
    second = save_snapshot(period, "Two")
    set_cells(period, {Cell("bea", march(1)): None})

    def compared(**sides):
        reply = owner.get(url("compare-versions", period), sides)
        assert "<i>" not in reply.text
        counts = [counts for _, counts in reply.context["standings"]]
        return re.findall(r"<del>(.)</del><b[^>]*>(.?)</b>", reply.text), counts

    assert compared(before=first.pk, after=second.pk) == ([("–", "日")], [[0] * 4, [0, 1, 0, 1]])
    assert compared(before=second.pk) == ([("日", "")], [[0, 1, 0, 1], [1, 1, 0, 1]])


def test_the_log_says_who_changed_what_in_the_wards_time(owner, head, period):
    assert "Nothing has been changed yet" in owner.get(url("versions", period)).text
    set_cells(period, {ANN: "L"}, by=User.objects.create_user("deputy"))
    set_locks(period, [ANN], locked=False, by=head)
    owner.post(url("delete-version", period, save_snapshot(period, "One").pk))
    period.steps.update(at=dt.datetime(2027, 2, 9, 23, 30, tzinfo=dt.UTC))

    log = owner.get(url("versions", period)).text.split('id="log"')[1]
    said = " ".join(re.sub("<[^>]*>", " ", log).split())
    assert "10 Feb, 08:30 deputy Edit Ann · Wed 3 Mar Day off → Leave" in said
    assert "head Unlock Ann · Wed 3 Mar Leave, unlocked" in said
    assert "head Version deleted One" in said
    assert not period.snapshots.exists()


def test_another_wards_version_is_out_of_reach(owner, period):
    theirs = save_snapshot(import_ward(small_ward(name="5 South")), "Theirs")
    for route in ("restore-version", "delete-version"):
        for through in (period, theirs.period):
            assert owner.post(url(route, through, theirs.pk)).status_code == 404
    assert owner.get(url("compare-versions", period), {"before": theirs.pk}).status_code == 404


def test_queries_do_not_grow_with_the_history(owner, head, period):
    def queries_after(names):
        for name in names:
            set_cells(period, {ANN: name}, by=head)
            save_snapshot(period, name, by=head)
        with CaptureQueriesContext(connection) as captured:
            for route in ("versions", "compare-versions"):
                assert owner.get(url(route, period)).status_code == 200
        return len(captured)

    assert queries_after("D") == queries_after("NLH")
