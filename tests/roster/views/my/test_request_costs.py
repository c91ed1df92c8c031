"""Hundreds of nurses use this page in the same hour, so it reads no more than it needs."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from tests.support.requesting import call_for_requests, coming_week, on, phone_of


@pytest.fixture
def queries(head):
    period = coming_week(head)
    call_for_requests(period)
    phone = phone_of(period, "ann")
    page = reverse("my-period-requests", args=[period.ward_id, period.pk])

    def made_by(*days):
        """Asking for these days off, or with none opening the page."""
        with CaptureQueriesContext(connection) as made:
            reply = (
                phone.post(page, {"days": on(*days), "what": "want:-"}) if days else phone.get(page)
            )
        assert reply.status_code == (302 if days else 200)
        return [query["sql"] for query in made]

    return made_by


def test_sending_reads_neither_the_wards_rules_nor_its_groups(queries):
    made = "\n".join(queries(2, 3))
    assert '"roster_shifttype"."symbol"' in made
    assert '"roster_rule"."terms"' not in made
    assert "roster_membership" not in made


def test_more_requests_cost_the_page_no_more_queries(queries):
    queries(1)
    with_one = len(queries())
    queries(2, 3, 4, 5)
    assert len(queries()) == with_one
