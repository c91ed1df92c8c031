from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection, connections
from django.test.utils import CaptureQueriesContext

from roster.models import Notice, Period, Publication, ShiftType
from roster.problems import problem_of
from roster.published.versions import digest_of
from roster.services import cells, contacts, letters, periods, publishing, removal
from roster.services.wards import import_ward
from solver.errors import InputError
from solver.problem import Nurse
from tests.support.published import WEEK, drafted, edit, night_ward, nurse, published, shown
from tests.support.requesting import call_for_requests, phone_of
from tests.support.small_ward import rows

pytestmark = pytest.mark.django_db


def told(publication):
    return set(publication.notices.values_list("nurse__code", flat=True))


def test_the_first_version_is_news_to_all_and_a_later_one_to_those_affected():
    period = published()
    assert told(period.publications.get()) == set(WEEK)
    edit(period, eve="-......", fay="D......")
    assert shown(period) == WEEK

    second = publishing.publish(period)

    assert (second.number, told(second)) == (2, {"eve"})
    assert shown(period) == WEEK | rows(eve="-DDD--D")
    assert period.publications.first().problem.roster == WEEK


def test_new_times_are_news_to_those_on_the_shift_and_a_new_name_to_nobody():
    period = published()
    ShiftType.objects.filter(code="N").update(start=1020)
    assert told(publishing.publish(period)) == {"ann", "bea", "cho", "dee"}
    ShiftType.objects.filter(code="N").update(name="Long night")
    third = publishing.publish(period)
    assert (third.number, told(third)) == (3, set())


def test_renaming_and_removing_leave_a_published_version_alone():
    period = published()
    before = period.publications.get().problem
    period.ward.nurses.filter(code="ann").update(name="Annie")
    removal.remove(period.ward, [nurse(period, "bea"), ShiftType.objects.get(code="H")])

    assert Publication.objects.get().problem == before
    assert (before.nurse("ann").name, before.roster) == ("Ann", WEEK)
    assert before.rules == ()
    assert told(publishing.publish(period)) == {"fay"}


def test_only_what_she_looked_at_is_published():
    period = drafted()
    seen = digest_of(problem_of(period))
    edit(period, eve="-......")
    with pytest.raises(InputError, match="changed since you looked"):
        publishing.publish(period, seen=seen)
    assert not period.publications.exists()


def test_locks_and_edits_taken_back_are_no_change():
    period = published()
    cells.set_locks(period, cells.row_cells(period, "ann"), locked=True)
    edit(period, eve="-......")
    edit(period, eve="D......")
    assert publishing.publish(period).number == 1


def test_an_empty_roster_is_not_published():
    with pytest.raises(InputError, match="nothing to publish"):
        publishing.publish(drafted(roster={}))


def test_a_published_period_is_not_dropped():
    period = published()
    cells.set_cells(period, dict.fromkeys(cells.contents(period)))
    with pytest.raises(InputError, match="Only the latest"):
        periods.drop_period(period)


def test_a_fault_halfway_leaves_nothing_and_success_closes_the_requests(monkeypatch):
    period = drafted()
    window = call_for_requests(period)
    with monkeypatch.context() as patch:
        patch.setattr(letters, "of_publication", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            publishing.publish(period)
    assert not Publication.objects.exists()
    assert not Notice.objects.exists()
    publishing.publish(period)
    window.refresh_from_db()
    assert not window.is_open


@pytest.mark.django_db(transaction=True)
def test_people_publishing_at_once_make_one_version():
    period, together = drafted(), Barrier(4)
    seen = digest_of(problem_of(period))

    def press(_):
        try:
            hers = Period.objects.get(pk=period.pk)
            together.wait()
            return publishing.publish(hers, seen=seen).pk
        finally:
            connections.close_all()

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(press, range(4))) == {Publication.objects.get().pk}
    assert Notice.objects.count() == len(WEEK)


def test_queries_do_not_grow_with_the_ward(settings):
    settings.MAIL_URL = "smtp://127.0.0.1"
    counts = []
    for size in (2, 12):
        roster = {f"{size}-{n}": WEEK["eve"] for n in range(size)}
        nurses = tuple(Nurse(id=code) for code in roster)
        period = import_ward(night_ward(name=str(size), nurses=nurses, roster=roster))
        for code in roster:
            phone_of(period, code)
            contacts.set_email(nurse(period, code), "nurse@example.org", "en")
        with CaptureQueriesContext(connection) as queries:
            publishing.publish(period)
        counts.append(len(queries))
    assert counts[0] == counts[1]
