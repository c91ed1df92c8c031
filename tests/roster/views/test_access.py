import json

import pytest
from django.db import OperationalError, connection
from django.test import Client
from django.urls import reverse

from roster import urls
from roster.models import User
from roster.problems import problem_of
from roster.services.runs import start_run
from roster.services.wards import import_ward
from tests.support.small_ward import small_ward

CELLS = json.dumps([{"nurse": "ann", "date": "2027-03-01", "shift": "D"}])
WARD_ROUTES = {
    "rules": None,
    "period": None,
    "board": None,
    "workbook": None,
    "period-notices": None,
    "compare-versions": None,
    "edit-cells": {"cells": CELLS},
    "lock-cells": {"cells": CELLS, "locked": "true"},
    "solve": {},
    "mend": {},
    "stop": {},
    "take-back": {"acceptance": 1},
}
"""With the data of those that are posted."""
OTHER_ROUTES = {
    "wards",
    "sign-in",
    "sign-out",
    "language",
    "colours",
    "healthz",
    "new-ward",
    "first-account",
}


def address(route, period):
    return reverse(route, args=[period.ward_id if route == "rules" else period.pk])


def visit(client, route, period):
    data, url = WARD_ROUTES[route], address(route, period)
    return client.get(url) if data is None else client.post(url, data)


def parameters(pattern):
    return set(pattern.pattern.regex.groupindex)


BY_WARD_OR_PERIOD = [p for p in urls.urlpatterns if parameters(p) & {"ward_id", "period_id"}]


def test_every_route_has_an_expectation():
    """Routes by a rule's id are tried with the rule editor."""
    others = [p for p in urls.urlpatterns if p not in BY_WARD_OR_PERIOD]
    assert {p.name for p in others if parameters(p) != {"rule_id"}} == OTHER_ROUTES


def test_no_route_of_a_ward_or_period_lets_others_in(client, period):
    other = Client()
    other.force_login(user := User.objects.create_user("visitor"))
    import_ward(small_ward(name="5 South"), heads=[user])
    ids = {"ward_id": period.ward_id, "period_id": period.pk}
    for pattern in BY_WARD_OR_PERIOD:
        url = reverse(pattern.name, kwargs={name: ids.get(name, 1) for name in parameters(pattern)})
        for visitor, status in ((other, 404), (client, 302)):
            replies = [r for r in (visitor.get(url), visitor.post(url)) if r.status_code != 405]
            assert {reply.status_code for reply in replies} == {status}, url
            assert all(r.url.startswith("/sign-in/") for r in replies if status == 302), url


@pytest.mark.parametrize("route", WARD_ROUTES)
def test_the_owner_is_let_in(owner, period, route):
    response = visit(owner, route, period)
    assert (response.status_code, response["Cache-Control"]) == (200, "no-store")


@pytest.mark.parametrize("route", WARD_ROUTES)
@pytest.mark.parametrize("visitor", ["other head", "plain account", "stranger"])
def test_nobody_else_sees_or_changes_anything(client, period, route, visitor):
    user = User.objects.create_user("visitor")
    if visitor == "other head":
        import_ward(small_ward(name="5 South"), heads=[user])
    if visitor != "stranger":
        client.force_login(user)
    if route == "stop":
        start_run(period)
    before = problem_of(period), list(period.runs.values())

    response = visit(client, route, period)

    if visitor == "stranger":
        assert response.url == f"/sign-in/?next={address(route, period)}"
    else:
        assert response.status_code == 404
        assert "Page not found" in response.text
    assert (problem_of(period), list(period.runs.values())) == before


@pytest.mark.parametrize(
    "route", [route for route, data in WARD_ROUTES.items() if data is not None]
)
def test_changes_need_a_post_with_a_token(head, period, route):
    client = Client(enforce_csrf_checks=True)
    client.force_login(head)
    assert client.get(address(route, period)).status_code == 405
    refused = visit(client, route, period)
    assert refused.status_code == 403
    assert "This page had expired" in refused.text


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


def test_a_fault_gets_a_page_that_needs_no_database(owner, period):
    def broken(*_):
        raise OperationalError

    owner.raise_request_exception = False
    with connection.execute_wrapper(broken):
        response = visit(owner, "period", period)
    assert response.status_code == 500
    assert "What you saved before is safe" in response.text
