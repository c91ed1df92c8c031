"""Who may use each route of the site. A new route needs a line in ROUTES."""

import re
from contextlib import contextmanager
from copy import deepcopy

import pytest
from django.db import connection, transaction
from django.test import Client
from django.urls import get_resolver, reverse

from roster.models import User
from tests.support.furnished import DRAFT_SHIFT, NOTE, Furnished
from tests.support.requesting import MONDAY

OWNER = {"owner"}
HEADS = {"owner", "deputy"}
NURSE = {"nurse"}
ADMINISTRATOR = {"administrator"}
FOUNDERS = {"owner", "other owner", "administrator"}
SIGNED_IN = HEADS | NURSE | FOUNDERS | {"other nurse"}
ANYONE = SIGNED_IN | {"stranger"}
NOBODY = set()
GET, POST, BOTH = ["get"], ["post"], ["get", "post"]

ROUTES = {
    # Who is let in, by which methods, and what has to be sent for an answer.
    "healthz": (ANYONE, GET),
    "colours": (ANYONE, GET),
    "language": (ANYONE, BOTH),
    "sign-in": (ANYONE, BOTH),
    "sign-out": (ANYONE, POST),
    "session": (ANYONE, BOTH),
    "account": (SIGNED_IN, BOTH),
    "wards": (SIGNED_IN, GET),
    "new-ward": (FOUNDERS, BOTH),
    "ward-from-sheet": (FOUNDERS, BOTH),
    # Whoever holds the token. The site has its administrator, so the first link is dead.
    "first-account": (NOBODY, BOTH),
    "set-password": (ANYONE, BOTH),
    "deputy-link": (ANYONE, BOTH),
    "my-invitation": (ANYONE, BOTH),
    "my-feed": (ANYONE, GET),
    # Setting a ward up.
    "ward": (HEADS, BOTH),
    "ward-settings": (HEADS, BOTH),
    "delete-ward": (OWNER, BOTH),
    "add-deputy": (OWNER, POST),
    "invite-deputy": (OWNER, BOTH),
    "remove-deputy": (OWNER, POST),
    "nurses": (HEADS, BOTH),
    "new-nurse": (HEADS, BOTH),
    "borrow-nurse": (HEADS, BOTH),
    "nurse": (HEADS, BOTH),
    "move-nurse": (HEADS, POST),
    "remove-nurse": (HEADS, BOTH),
    "remove-samples": (HEADS, BOTH),
    "invitations": (HEADS, BOTH),
    "reset-nurse": (HEADS, BOTH),
    "leavers": (HEADS, GET),
    "anonymise-nurse": (HEADS, BOTH),
    "groups": (HEADS, BOTH),
    "new-group": (HEADS, BOTH),
    "group": (HEADS, BOTH),
    "move-group": (HEADS, POST),
    "remove-group": (HEADS, BOTH),
    "shifts": (HEADS, GET),
    "new-shift": (HEADS, BOTH),
    "shift": (HEADS, BOTH),
    "move-shift": (HEADS, POST),
    "remove-shift": (HEADS, BOTH),
    "holidays": (HEADS, BOTH),
    "remove-holiday": (HEADS, POST),
    "rules": (HEADS, GET),
    "rule-examples": (HEADS, GET),
    "new-rule": (HEADS, BOTH),
    "rule": (HEADS, BOTH),
    "switch-rule": (HEADS, POST),
    "remove-rule": (HEADS, POST),
    "add-guideline": (HEADS, POST),
    "cover": (HEADS, BOTH),
    "fairness": (HEADS, BOTH),
    "add-shares": (HEADS, POST),
    # Spreadsheets.
    "imports": (HEADS, BOTH),
    "import-check": (HEADS, BOTH),
    "import-preview": (HEADS, BOTH),
    "cancel-import": (HEADS, POST),
    "undo-import": (HEADS, BOTH),
    "workbook": (HEADS, GET),
    "roster-csv": (HEADS, GET),
    "print-roster": (HEADS, GET),
    # The month.
    "period": (HEADS, GET),
    "board": (HEADS, GET),
    "period-notices": (HEADS, GET),
    "drop-period": (HEADS, POST),
    "days-before": (HEADS, BOTH),
    "events": (HEADS, BOTH),
    "edit-cells": (HEADS, POST),
    "lock-cells": (HEADS, POST),
    "choices": (HEADS, GET, {"nurse": "ann", "date": MONDAY}),
    "solve": (HEADS, POST),
    "solve-all-days": (HEADS, POST),
    "mend": (HEADS, POST),
    "stop": (HEADS, POST),
    "undo": (HEADS, POST),
    "redo": (HEADS, POST),
    "accept-violation": (HEADS, POST),
    "take-back": (HEADS, POST),
    "versions": (HEADS, BOTH),
    "compare-versions": (HEADS, GET),
    "restore-version": (HEADS, POST),
    "delete-version": (HEADS, POST),
    "answers": (HEADS, GET),
    "supply-notice": (HEADS, GET),
    "ask-conflict": (HEADS, POST),
    "ask-alternatives": (HEADS, POST),
    "why-not": (HEADS, BOTH),
    "sick-call": (HEADS, BOTH),
    "question": (HEADS, GET),
    "question-wait": (HEADS, GET),
    "question-again": (HEADS, POST),
    "question-accept": (HEADS, POST),
    "question-relax": (HEADS, POST),
    "requests": (HEADS, BOTH),
    "request-window": (HEADS, POST),
    "decide-requests": (HEADS, POST),
    "withdraw-request": (HEADS, POST),
    "no-requests": (HEADS, POST),
    "publish": (HEADS, BOTH),
    "restore-published": (HEADS, POST),
    "swaps": (HEADS, GET),
    "decide-swap": (HEADS, POST, {"action": "refuse"}),
    # The nurses' pages.
    "my": (SIGNED_IN, GET),
    "my-sign-in": (ANYONE, BOTH),
    "my-sign-out": (ANYONE, POST),
    "my-language": (ANYONE, BOTH),
    "my-invitation-code": (ANYONE, BOTH),
    "my-account": (NURSE, BOTH),
    "my-requests": (NURSE, GET),
    "my-period-requests": (NURSE, BOTH),
    "my-standing": (NURSE, BOTH),
    "my-shifts": (NURSE, GET),
    "my-period-shifts": (NURSE, GET),
    "my-seen": (NURSE, POST),
    "my-roster": (NURSE, GET),
    "my-period-roster": (NURSE, GET),
    "my-day": (NURSE, GET),
    "my-swaps": (NURSE, GET),
    "my-new-swap": (NURSE, BOTH, {"day": 1}),
    "my-swap": (NURSE, POST, {"action": "withdraw"}),
    "my-calendar": (NURSE, BOTH),
    "my-calendar-file": (NURSE, GET),
    # The administrator's pages.
    "admin-wards": (ADMINISTRATOR, GET),
    "admin-ward": (ADMINISTRATOR, BOTH),
    "admin-dismiss": (ADMINISTRATOR, POST),
    "admin-accounts": (ADMINISTRATOR, GET),
    "admin-new-account": (ADMINISTRATOR, BOTH),
    "admin-account": (ADMINISTRATOR, BOTH),
    "admin-password-link": (ADMINISTRATOR, BOTH),
    "admin-sign-out": (ADMINISTRATOR, POST),
    "admin-close": (ADMINISTRATOR, BOTH),
    "admin-reopen": (ADMINISTRATOR, POST),
    "admin-queue": (ADMINISTRATOR, GET),
    "admin-stop": (ADMINISTRATOR, POST),
    "admin-events": (ADMINISTRATOR, GET),
}
ANSWERS = {200, 204, 302, 422}
"""Of a view that has let her in. Most forms are sent empty, which is refused with a reason."""
SECRETS = [NOTE, DRAFT_SHIFT, "Sickness", "半病"]
"""What only those who roster the ward may read: a note, a draft, and Fay's kind of leave."""
_WRITE = re.compile(r'(INSERT INTO|UPDATE|DELETE FROM) "roster_(?!tally|securityevent)')


def patterns(resolver=None):
    for pattern in (resolver or get_resolver()).url_patterns:
        yield from patterns(pattern) if hasattr(pattern, "url_patterns") else [pattern]


def parameters(route):
    [(_form, names)] = get_resolver().reverse_dict[route][0]
    return names


def browser(user, **options):
    client = Client(**options)
    if user:
        client.force_login(user)
    return client


@contextmanager
def taken_back(client):
    """Yields what is written meanwhile. Afterwards the database and her cookies are as before."""
    writes, cookies = [], deepcopy(client.cookies)

    def note(execute, sql, values, many, context):
        result = execute(sql, values, many, context)
        if _WRITE.match(sql) and (sql.startswith("INSERT") or context["cursor"].rowcount):
            writes.append(sql[:60])
        return result

    with transaction.atomic(), connection.execute_wrapper(note):
        yield writes
        transaction.set_rollback(True)
    client.cookies = cookies


def visit(client, method, route, arguments):
    _who, _methods, *sent = ROUTES[route]
    with taken_back(client) as writes:
        reply = getattr(client, method)(reverse(route, kwargs=arguments), *sent)
    return reply, writes


def door_for(reply):
    """The sign-in page that it sends her to, with the way back."""
    return re.match(r"(/my)?/sign-in/(?=\?next=/)|", reply.get("Location", ""))[0]


@pytest.fixture
def ours(db):
    ours = Furnished("Ours")
    ours.people["administrator"] = User.objects.create_user("it", administrator=True)
    return ours


def test_every_route_has_an_expectation():
    names = [pattern.name or str(pattern.pattern) for pattern in patterns()]
    assert set(names) == set(ROUTES)
    assert len(names) == len(ROUTES), "two routes share a name"


@pytest.mark.parametrize("visitor", sorted(ANYONE))
def test_each_route_lets_in_whom_it_should_and_nobody_else(ours, visitor):
    home = Furnished("Theirs") if visitor.startswith("other") else ours
    client = browser(home.people.get(visitor.removeprefix("other ")))
    wrong = []
    for route, (who, methods, *_sent) in ROUTES.items():
        arguments = ours.arguments(route, parameters(route))
        for method in BOTH if visitor == "owner" else methods:
            reply, writes = visit(client, method, route, arguments)
            if method not in methods:
                right = reply.status_code == 405
            elif visitor in who:
                right = reply.status_code in ANSWERS and not door_for(reply)
                right &= route == "colours" or "no-store" in reply["Cache-Control"]
            elif visitor == "stranger" and who:
                door = reverse("my-sign-in" if route.startswith("my") else "sign-in")
                right = door_for(reply) == door and not writes
            else:
                right = reply.status_code == 404 and not writes
            told = [] if visitor in HEADS else [s for s in SECRETS if s in _readable(route, reply)]
            if not right or told:
                wrong.append((route, method, reply.status_code, writes, told))
    assert not wrong, "\n".join(map(str, wrong))


def _readable(route, reply):
    """The forms for requests offer every shift of the ward, whoever has it."""
    if route in ("my-period-requests", "my-standing"):
        return re.sub("|".join(SECRETS[1:]), "", reply.text)
    return reply.text


def test_the_secrets_are_there_to_be_found(ours):
    client = browser(ours.people["owner"])
    pages = [reverse(route, args=[ours.period.pk]) for route in ("requests", "period")]
    text = "".join(client.get(page).text for page in pages)
    assert [secret for secret in SECRETS if secret not in text] == []


@pytest.mark.parametrize("role", ["owner", "nurse"])
def test_her_own_ward_in_the_address_opens_nothing_of_another(ours, role):
    theirs = Furnished("Theirs")
    client, wrong, tried = browser(theirs.people[role]), [], 0
    for route, (who, methods, *_sent) in ROUTES.items():
        names = parameters(route)
        ids = [name for name in names if name.endswith("_id")]
        if role in who and len(ids) > 1:
            arguments = theirs.arguments(route, names) | ours.arguments(route, ids[-1:])
            for method in methods:
                reply, writes = visit(client, method, route, arguments)
                tried += 1
                if reply.status_code not in (302, 404) or writes:
                    wrong.append((route, method, reply.status_code, writes))
    assert tried
    assert not wrong, "\n".join(map(str, wrong))


def test_no_post_is_taken_without_a_token_from_the_sites_own_page(ours):
    client = browser(ours.people["owner"], enforce_csrf_checks=True)
    for route, (_who, methods, *_sent) in ROUTES.items():
        if "post" in methods:
            reply, writes = visit(client, "post", route, ours.arguments(route, parameters(route)))
            assert (reply.status_code, writes) == (403, []), route
            assert "This page had expired" in reply.text


def test_in_tests_a_pages_token_cannot_spell_a_name(client, head):
    page = client.get(reverse("sign-in")).text
    token = re.search(r'name="csrfmiddlewaretoken" value="(\w{64})"', page)[1]
    assert not re.search("[aeiou0-9]", token.lower())
