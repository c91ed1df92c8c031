import datetime as dt
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection, transaction
from django.db.transaction import TransactionManagementError

from roster.models import Period, Ward
from roster.prepared import Prepared
from roster.problems import problem_of
from roster.services.wards import add_period, import_ward
from solver.rules import Cover, Request
from solver.selectors import DAY_OFF
from tests.support.small_ward import DAY, march, small_ward

pytestmark = pytest.mark.django_db


def periods_from(ward, start):
    return Period.objects.filter(start__gte=start, ward=ward, kept="").select_related("ward")


@pytest.fixture
def wards():
    made = [import_ward(small_ward(name=name)).ward for name in ("East", "West")]
    for ward in made:
        add_period(ward, march(8), 7)
    return made


def test_each_call_has_the_rows_of_its_own_arguments(wards, django_assert_num_queries):
    prepared = Prepared(periods_from)
    for ward in wards:
        for start, count in ((march(1), 2), (march(8), 1), (march(9), 0)):
            with django_assert_num_queries(1):
                rows = prepared(ward.pk, start)
                assert [row.ward.name for row in rows] == [ward.name] * count
            assert rows == list(periods_from(ward.pk, start))


def test_the_query_is_built_once_and_its_rows_are_read_every_time(wards):
    built = []

    @Prepared
    def name_of(ward):
        built.append(ward)
        return Ward.objects.filter(pk=ward).values_list("name", flat=True)

    assert name_of.get(wards[0].pk) == "East"
    Ward.objects.filter(pk=wards[0].pk).update(name="North")
    assert name_of.get(wards[0].pk) == "North"
    assert len(built) == 1


@pytest.mark.parametrize("ward", [0, 2**31, 2**63, -(10**30), None])
def test_an_id_that_nothing_has_finds_nothing(wards, ward):
    prepared = Prepared(periods_from)
    assert prepared.first(wards[0].pk, dt.date.min).start == march(1)
    assert prepared.first(ward, dt.date.min) is None
    with pytest.raises(Period.DoesNotExist):
        prepared.get(ward, dt.date.min)


@pytest.mark.django_db(transaction=True)
def test_each_thread_reads_through_its_own_connection(wards):
    prepared = Prepared(periods_from)

    def names(ward):
        try:
            return {prepared.get(ward.pk, march(8)).ward.name for _ in range(50)}
        finally:
            connection.close()

    assert len(prepared(wards[0].pk, march(1))) == 2
    with ThreadPoolExecutor(2) as threads:
        assert list(threads.map(names, wards)) == [{"East"}, {"West"}]


@pytest.mark.django_db(transaction=True)
def test_a_lock_outside_a_transaction_is_refused_wherever_django_would_refuse_it(wards):
    held = Prepared(lambda ward: Ward.objects.select_for_update().filter(pk=ward))
    with transaction.atomic():
        assert held.get(wards[0].pk) == wards[0]
    if connection.features.has_select_for_update:
        with pytest.raises(TransactionManagementError):
            held.get(wards[0].pk)
    else:
        assert held.get(wards[0].pk) == wards[0]


def test_a_rule_or_request_changed_in_the_database_is_parsed_again():
    asked = Request(nurse="ann", date=march(2), shifts=DAY_OFF)
    period = import_ward(small_ward(rules=(Cover(shifts=DAY, low=1), asked)))
    assert problem_of(period).rules == (Cover(shifts=DAY, low=1), asked)
    period.ward.rules.update(terms=period.ward.rules.get().terms | {"low": 2}, weight=3)
    period.requests.update(shifts=list(DAY.ids))
    assert problem_of(period).rules == (
        Cover(shifts=DAY, low=2, weight=3),
        Request(nurse="ann", date=march(2), shifts=DAY),
    )
