"""Throttling, idleness and the limit on requests."""

import datetime as dt
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.contrib.sessions.models import Session
from django.db import connection
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from roster.models import OneTimeLink, SecurityEvent, Tally, User, Worker
from roster.services import accounts, links
from roster.services.housekeeping import delete_expired

RIGHT = "correct horse"
WARD, OUTSIDE = "192.0.2.1", "198.51.100.7"


def sign_in(password, name="head", *, at=WARD, client=None, route="sign-in", **more):
    """Each new client has its own middleware, as another web process would."""
    data = {"username": name, "password": password, **more}
    response = (client or Client()).post(reverse(route), data, REMOTE_ADDR=at)
    if response.status_code == 302:
        return "in"
    return "paused" if "the limit is" in response.text else "wrong"


@pytest.fixture
def minutes_pass(monkeypatch):
    def move(minutes):
        before = time.time
        monkeypatch.setattr(time, "time", lambda: before() + 60 * minutes)

    return move


@pytest.mark.parametrize("route", ["sign-in", "my-sign-in"])
@pytest.mark.parametrize("name", ["head", "nobody"])
def test_guessing_is_paused_for_a_while_whether_or_not_the_name_exists(head, name, route):
    assert [sign_in("guess", name, route=route) for _ in range(7)] == ["wrong"] * 6 + ["paused"]
    until = list(Tally.objects.order_by("pk").values_list("ends_at", "count"))
    assert sign_in(RIGHT, name, route=route) == "paused"
    assert list(Tally.objects.order_by("pk").values_list("ends_at", "count")) == until
    kinds = list(SecurityEvent.objects.order_by("pk").values_list("kind", "address"))
    assert kinds == [("sign-in-failed", WARD)] * 6 + [("sign-in-paused", WARD)]
    assert name not in str([*Tally.objects.values(), *SecurityEvent.objects.values()])
    Tally.objects.update(ends_at=timezone.now())
    assert sign_in(RIGHT) == "in"


@pytest.mark.django_db(transaction=True)
def test_guesses_sent_together_are_all_counted(head):
    def guess(_):
        outcome = sign_in("guess")
        connection.close()
        return outcome

    with ThreadPoolExecutor(5) as pool:
        assert sorted(pool.map(guess, range(10))) == ["paused"] * 4 + ["wrong"] * 6


def test_a_ward_behind_one_address_does_not_lock_itself_out(head):
    for number in range(30):
        User.objects.create_user(f"n{number}", password=RIGHT)
        tries = [sign_in(password, f"n{number}") for password in ("slip", "slip", RIGHT, RIGHT)]
        assert tries == ["wrong", "wrong", "in", "in"]


def test_an_outsider_cannot_lock_her_out_of_a_browser_that_she_has_used(client, head):
    assert sign_in(RIGHT, client=client) == "in"
    client.post(reverse("sign-out"))
    for _ in range(8):
        sign_in("guess", at=OUTSIDE)
    assert sign_in(RIGHT) == "in", "one address is not enough to lock her out of a new browser"
    tries = [sign_in("guess", at=f"203.0.113.{number}") for number in range(5)]
    assert tries == ["wrong"] * 4 + ["paused"]
    assert (sign_in(RIGHT), sign_in(RIGHT, client=client)) == ("paused", "in")
    assert [sign_in("guess", client=client) for _ in range(7)][-2:] == ["wrong", "paused"]


def test_trying_many_names_from_one_ipv6_network_is_paused(client, head):
    tries = [sign_in("guess", f"n{n}", at=f"2001:db8::{n}", client=client) for n in range(101)]
    assert tries[-2:] == ["wrong", "paused"]


def test_guessed_links_are_throttled_and_old_ones_are_not(client, head):
    def open_(token, at=WARD):
        return client.get(reverse("set-password", args=[token]), REMOTE_ADDR=at)

    old, good = accounts.password_link(head), accounts.password_link(head)
    assert {open_(old).status_code for _ in range(31)} == {404}
    assert {open_(links.new_token(), OUTSIDE).status_code for _ in range(30)} == {404}
    refused = open_(good, OUTSIDE)
    assert (refused.status_code, "30 in 10 minutes" in refused.text) == (429, True)
    assert open_(good).status_code == 200


def test_signing_in_again_gives_a_new_session_that_ends_with_the_browser(client, head):
    keys = set()
    for _ in range(2):
        sign_in(RIGHT, client=client)
        keys.add(client.cookies["sessionid"].value)
    assert len(keys) == 2
    assert not client.cookies["sessionid"]["max-age"]
    client.post(reverse("sign-out"))
    assert not Session.objects.exists()


def test_work_keeps_her_signed_in_and_polling_does_not(owner, period, minutes_pass):
    def poll():
        owner.get(reverse("session"))
        return owner.get(reverse("board", args=[period.pk]), headers={"HX-Request": "true"})

    for work in (lambda: owner.get("/"), lambda: owner.post(reverse("session")), poll):
        minutes_pass(14)
        assert work().status_code == 200
        assert owner.get(reverse("session")).json()["left"] > 0
    assert "HX-Redirect" not in poll().headers
    minutes_pass(1.1)
    assert "expired" in poll().headers["HX-Redirect"]
    assert owner.post(reverse("session")).json() == {"user": None, "left": 0}


def test_her_own_phone_stays_signed_in_for_the_nurses_pages_only(
    client, head, period, minutes_pass
):
    period.ward.nurses.filter(pk=period.ward.nurses.first().pk).update(user=head)
    sign_in(RIGHT, client=client, route="my-sign-in", own_phone="on")
    assert client.cookies["sessionid"]["max-age"] == 90 * 24 * 3600
    minutes_pass(600)
    mine = reverse("my-requests", args=[period.ward_id])
    for _ in range(2):
        page = client.get(mine, follow=True)
        assert ("Sign out" in page.text, "idle.js" in page.text) == (True, False)
        assert client.get(reverse("period", args=[period.pk])).url.startswith("/sign-in/")


def test_past_the_rate_limit_the_refusal_names_it(owner, settings):
    settings.RATE_LIMIT = 3
    assert [owner.get("/").status_code for _ in range(3)] == [200] * 3
    for address, headers in (("/", {}), ("/my/", {}), ("/", {"HX-Request": "true"})):
        refused = owner.get(address, headers=headers)
        assert (refused.status_code, refused.text.count("limit is 3 a minute")) == (429, 1)
        assert 0 < int(refused.headers["Retry-After"]) <= 60
    owner.force_login(User.objects.create_user("colleague"))
    assert owner.get("/").status_code == 200


def test_what_has_expired_is_deleted_and_nothing_else(client, head):
    sign_in("guess")
    sign_in(RIGHT, client=client)
    accounts.password_link(head)
    Worker.objects.create(name="one")
    dated = {
        Session: "expire_date",
        Tally: "ends_at",
        OneTimeLink: "expires_at",
        SecurityEvent: "at",
        Worker: "heartbeat",
    }
    delete_expired()
    assert all(model.objects.exists() for model in dated)
    for model, field in dated.items():
        model.objects.update(**{field: timezone.now() - dt.timedelta(days=401)})
    delete_expired()
    assert not any(model.objects.exists() for model in dated)


@pytest.mark.parametrize("route", ["sign-in", "my-sign-in"])
@pytest.mark.parametrize("name", ["Head", "ＨＥＡＤ", "he ad"])
def test_a_name_signs_in_whatever_its_case_width_and_spaces(head, name, route):
    assert sign_in(RIGHT, name, route=route) == "in"


@pytest.mark.parametrize("route", ["sign-in", "my-sign-in"])
@pytest.mark.parametrize("name", ["head", "nobody"])
def test_spellings_of_a_name_share_one_pause_whether_or_not_it_exists(head, name, route):
    for _ in range(6):
        sign_in("guess", name, route=route)
    assert sign_in("guess", name.upper(), route=route) == "paused"
