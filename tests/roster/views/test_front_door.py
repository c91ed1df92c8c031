"""Signing in, the list of wards, and the pages for when something is wrong."""

import pytest
from django.db import OperationalError, connection

from roster.models import User
from roster.services.wards import import_ward
from tests.support.small_ward import small_ward


def test_the_list_has_her_wards_alone(owner, period):
    import_ward(small_ward(name="5 South"))
    page = owner.get("/").text
    assert "3 North" in page
    assert "5 South" not in page


def test_an_account_without_a_ward_is_told_what_to_do(client, period):
    assert client.get("/").url == "/sign-in/?next=/"
    client.force_login(User.objects.create_user("nurse"))
    page = client.get("/").text
    assert "No ward is yours" in page
    assert "3 North" not in page


def test_signing_in_and_out(client, head):
    wrong = client.post("/sign-in/", {"username": "head", "password": "wrong"})
    assert "the password is wrong" in wrong.text
    assert 'value="head"' in wrong.text
    assert client.post("/sign-in/", {"username": "head", "password": "correct horse"}).url == "/"
    assert client.get("/").status_code == 200
    client.post("/sign-out/")
    assert client.get("/").status_code == 302


def test_health_follows_the_database(client, db):
    def broken(*_):
        raise OperationalError

    assert client.get("/healthz").status_code == 200
    with connection.execute_wrapper(broken):
        assert client.get("/healthz").status_code == 503


@pytest.mark.parametrize(("fault", "status"), [(OperationalError, 503), (ValueError, 500)])
def test_a_fault_gets_a_page_that_needs_no_database(owner, period, fault, status):
    def broken(*_):
        raise fault

    owner.raise_request_exception = False
    with connection.execute_wrapper(broken):
        response = owner.get(f"/periods/{period.pk}/")
    assert response.status_code == status
    assert "What you saved before is safe" in response.text
