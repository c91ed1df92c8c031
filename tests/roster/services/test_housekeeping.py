import datetime as dt

import pytest
from django.utils import timezone

from roster.services import runs
from roster.services.housekeeping import delete_expired
from roster.services.wards import import_ward
from tests.support.wards import easy_ward


@pytest.mark.django_db
def test_only_solves_that_ended_long_ago_lose_their_copy_of_the_ward():
    period = import_ward(easy_ward())
    for _ in range(2):
        runs.start_run(period)
        runs.stop_run(period)
    runs.start_run(period)
    long_ago = timezone.now() - dt.timedelta(days=8)
    period.runs.update(created_at=long_ago, best={})
    period.runs.filter(pk=period.runs.first().pk).update(finished_at=long_ago)
    delete_expired()
    kept = [(bool(run.problem), run.best) for run in period.runs.all()]
    assert kept == [(False, None), (True, {}), (True, {})]
