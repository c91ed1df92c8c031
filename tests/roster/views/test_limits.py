"""Limits and storage trouble, as the pages tell of them."""

import pytest
from django.db import connection
from django.urls import reverse

from roster.models import User
from roster.problems import ward_problem
from roster.services.database import prepare_database
from roster.services.rules import add_rules, switch
from roster.services.wards import import_ward
from solver import check, expansion
from solver.rules import Window
from solver.selectors import WORK
from tests.faults.hospital import using_database
from tests.support.filled_in import filled_in
from tests.support.wards import easy_ward

LONG_WINDOW = Window(shifts=WORK, length=366, high=5)


@pytest.fixture
def _small_limit(period, monkeypatch):
    monkeypatch.setattr(expansion, "MOST_CHECKS", 5000)


@pytest.mark.usefixtures("_small_limit")
def test_a_rule_that_would_expand_too_far_is_refused_in_its_form(owner, period):
    [row] = add_rules(period.ward, [Window(shifts=WORK, length=7, high=5)])
    page, before = reverse("rule", args=[row.pk]), ward_problem(period.ward)
    refused = owner.post(page, filled_in(owner.get(page)) | {"save": "", "length": "366"})
    assert "the limit of 5,000 checks" in refused.text
    assert filled_in(refused)["length"] == ["366"]
    assert ward_problem(period.ward) == before


def test_a_refusal_with_no_form_to_show_it_gets_a_page(owner, period, request):
    [row] = add_rules(period.ward, [LONG_WINDOW])
    switch(row, enabled=False)
    request.getfixturevalue("_small_limit")
    refused = owner.post(reverse("switch-rule", args=[row.pk]), {"enabled": "on"})
    assert refused.status_code == 422
    assert "the limit of 5,000 checks" in refused.text
    assert LONG_WINDOW not in ward_problem(period.ward).rules


def test_nurses_past_the_limit_are_refused_and_the_list_is_kept(owner, period, monkeypatch):
    monkeypatch.setattr(check, "MOST_NURSES", 5)
    refused = owner.post(reverse("nurses", args=[period.ward_id]), {"names": "Eve\nFay"})
    assert "the number of nurses is 6, but must be from 1 to 5" in refused.text
    assert "Eve\nFay" in refused.text
    assert period.ward.nurses.count() == 4


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("table", ["roster_assignment", "django_session"])
def test_postgresql_with_no_room_is_told_as_a_full_disk(client, postgres_url, table, monkeypatch):
    monkeypatch.setattr("roster.services.sessions._NOTE_EVERY", 0)
    client.raise_request_exception = False
    with using_database(postgres_url):
        prepare_database()
        client.force_login(head := User.objects.create_user("head"))
        period = import_ward(easy_ward(), heads=[head])
        connection.cursor().execute(
            "CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql "
            "AS 'BEGIN RAISE disk_full; END';"
            f"CREATE TRIGGER no_room BEFORE INSERT OR UPDATE ON {table} EXECUTE FUNCTION no_room()"
        )
        cell = f'[{{"nurse": "n0", "date": "{period.start}", "shift": "D"}}]'
        reply = client.post(reverse("edit-cells", args=[period.pk]), {"cells": cell})
    assert reply.status_code == 507
    assert "disk is full" in reply.text
