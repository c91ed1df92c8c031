"""The administrator's pages, deputies, and the links by which people get in."""

import datetime as dt
import re
from html import unescape

import pytest
from django.core.management import call_command
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from roster.forms.administration import AppointForm
from roster.models import Headship, Nurse, OneTimeLink, SecurityEvent, User, Ward, Worker
from roster.services import accounts, first_account, heads, invitations, links
from roster.services.runs import latest_run, start_run
from solver.errors import InputError

CHOSEN = {"password": "a ward of our own", "again": "a ward of our own"}


def browser_of(user):
    client = Client()
    client.force_login(user)
    return client


def is_signed_in(client):
    return client.get(reverse("account")).status_code == 200


def post(client, route, *args, **data):
    return client.post(reverse(route, args=args), data, follow=True)


def link_on(response):
    return re.search(r'value="http://testserver(/[^"]+)"', response.text)[1]


def recorded(user):
    return list(user.security_events.order_by("pk").values_list("kind", flat=True))


@pytest.fixture
def it(db):
    return User.objects.create_user("it", password="correct horse", administrator=True)


@pytest.fixture
def admin(it):
    return browser_of(it)


def test_the_first_account_is_administrator_and_head_nurse_at_once(client, period):
    User.objects.all().delete()
    earlier, token = first_account.new_token(), first_account.new_token()
    assert post(client, "first-account", earlier, username="a", **CHOSEN).status_code == 404
    post(client, "first-account", token, username="sato", **CHOSEN)
    for address in (reverse("period", args=[period.pk]), reverse("admin-queue")):
        assert client.get(address).status_code == 200
    assert client.get(reverse("first-account", args=[first_account.new_token()])).status_code == 404


def test_a_new_head_nurse_chooses_her_own_password_at_a_link_that_works_once(admin, period):
    made = post(admin, "admin-new-account", username="suzuki", ward=period.ward_id, role="head")
    link, user = link_on(made), User.objects.get(username="suzuki")
    assert not user.has_usable_password()
    assert link.split("/")[-2] not in str(list(OneTimeLink.objects.values()))

    hers = Client()
    assert "too common" in hers.post(link, dict.fromkeys(CHOSEN, "password")).text
    assert hers.post(link, CHOSEN).url == reverse("wards")
    assert hers.get(reverse("period", args=[period.pk])).status_code == 200
    assert hers.get(reverse("new-ward")).status_code == 404
    assert Client().post(link, CHOSEN).status_code == 404
    happened = ["account-made", "head-made", "link-issued", "link-used", "password-set"]
    assert recorded(user) == [*happened, "signed-in"]
    assert "is taken" in post(admin, "admin-new-account", username="Suzuki", role="head").text


def test_a_reset_link_expires_is_replaced_and_signs_the_old_password_out(admin, owner, head):
    def new_link():
        return link_on(post(admin, "admin-password-link", head.pk))

    expired = new_link()
    OneTimeLink.objects.update(expires_at=timezone.now())
    assert Client().get(expired).status_code == 404
    replaced, link = new_link(), new_link()
    assert Client().get(replaced).status_code == 404
    assert is_signed_in(owner)
    Client().post(link, CHOSEN)
    assert not is_signed_in(owner)


def test_of_two_who_opened_a_link_only_one_can_use_it(head):
    token = accounts.password_link(head)
    first, second = (links.find(links.Purpose.PASSWORD, token, "") for _ in range(2))
    assert links.find(links.Purpose.DEPUTY, token, "") is None
    accounts.set_password_at(first, "the first one")
    with pytest.raises(InputError, match="no longer works"):
        accounts.set_password_at(second, "the second one")


def test_changing_her_password_needs_the_old_one_and_signs_out_other_browsers(owner, head):
    elsewhere = browser_of(head)
    assert "not your current" in post(owner, "account", current="a guess", **CHOSEN).text
    assert is_signed_in(elsewhere)
    assert "is changed" in post(owner, "account", current="correct horse", **CHOSEN).text
    assert (is_signed_in(owner), is_signed_in(elsewhere)) == (True, False)


def test_an_administrator_reaches_a_roster_only_by_naming_herself_on_record(admin, it, period):
    grid = reverse("period", args=[period.pk])
    assert admin.get(grid).status_code == 404
    post(admin, "admin-ward", period.ward_id, account="it", role="deputy")
    assert admin.get(grid).status_code == 200
    assert "Made a deputy" in admin.get(reverse("admin-events"), {"q": period.ward.name}).text
    post(admin, "admin-dismiss", period.ward_id, it.pk)
    assert (admin.get(grid).status_code, is_signed_in(admin)) == (404, True)


def test_the_last_administrator_who_can_sign_in_stays(admin, it):
    link = link_on(post(admin, "admin-new-account", username="b", role="head", administrator="on"))
    for route in ("admin-account", "admin-close"):
        assert "needs an administrator" in post(admin, route, it.pk).text
    Client().post(link, CHOSEN)
    assert "Your wards" in post(admin, "admin-account", it.pk).text
    assert admin.get(reverse("admin-wards")).status_code == 404


def test_a_wards_last_head_nurse_is_not_removed_by_accident(admin, owner, head, period):
    ward = period.ward
    heads.appoint(ward, User.objects.create_user("deputy"), deputy=True)
    assert "needs a head nurse" in post(admin, "admin-dismiss", ward.pk, head.pk).text
    demoted = post(admin, "admin-ward", ward.pk, account="head", role="deputy")
    assert "needs a head nurse" in demoted.text
    assert "no head nurse" in post(admin, "admin-close", head.pk).text
    assert is_signed_in(owner)

    post(admin, "admin-ward", ward.pk, account="deputy", role="head")
    post(admin, "admin-dismiss", ward.pk, head.pk)
    assert not is_signed_in(owner)
    assert list(ward.headships.values_list("user__username", "deputy")) == [("deputy", False)]


def test_closing_an_account_ends_its_sessions_and_links_for_good(admin, owner, head, period):
    given = [link_on(post(owner, "invite-deputy", period.ward_id))]
    given.append(link_on(post(admin, "admin-password-link", head.pk)))
    post(admin, "admin-close", head.pk, anyway="on")
    assert period.ward.name in admin.get(reverse("admin-wards"), {"only": "unled"}).text
    assert "is wrong" in post(Client(), "sign-in", username="head", password="correct horse").text
    post(admin, "admin-reopen", head.pk)
    assert not is_signed_in(owner)
    assert [Client().get(link).status_code for link in given] == [404, 404]
    assert "Sign out" in post(Client(), "sign-in", username="head", password="correct horse").text


def test_signing_someone_out_everywhere(admin, owner, head):
    post(admin, "admin-sign-out", head.pk)
    assert (is_signed_in(owner), is_signed_in(admin)) == (False, True)


def test_a_deputy_rosters_the_ward_until_the_head_nurse_removes_her(owner, head, period):
    ward, hers = period.ward, Client()
    link = link_on(post(owner, "invite-deputy", ward.pk))
    assert "roster this ward already" in owner.post(link).text
    hers.post(link, {"username": "ito", **CHOSEN})
    deputy = User.objects.get(username="ito")
    assert hers.get(reverse("period", args=[period.pk])).status_code == 200
    assert "Delete this ward" not in hers.get(reverse("ward-settings", args=[ward.pk])).text
    for route in ("invite-deputy", "add-deputy", "delete-ward"):
        assert post(hers, route, ward.pk).status_code == 404
    assert post(owner, "remove-deputy", ward.pk, head.pk).status_code == 404

    nurse = ward.nurses.first()
    slip = links.issue(links.Purpose.INVITATION, dt.timedelta(days=1), nurse=nurse, by=deputy)
    post(owner, "remove-deputy", ward.pk, deputy.pk)
    assert (is_signed_in(hers), list(ward.heads.all())) == (False, [head])
    assert links.find(links.Purpose.INVITATION, slip, "") is None


def test_a_head_nurse_picks_a_deputy_among_her_own_nurses_only(owner, period):
    ward = period.ward
    hers, stranger = (User.objects.create_user(name) for name in ("hers", "stranger"))
    Nurse.objects.filter(pk=ward.nurses.first().pk).update(user=hers)
    assert "Choose a nurse" in post(owner, "add-deputy", ward.pk, account=stranger.pk).text
    assert "is now a deputy" in post(owner, "add-deputy", ward.pk, account=hers.pk).text
    assert ward.headships.get(deputy=True).user == hers


def test_removing_a_nurse_signs_her_out_and_points_at_her_office(owner, period):
    ward, user = period.ward, User.objects.create_user("hers")
    nurse = ward.nurses.first()
    Nurse.objects.filter(pk=nurse.pk).update(user=user)
    heads.appoint(ward, user, deputy=True)
    hers, settings = browser_of(user), reverse("ward-settings", args=[ward.pk])
    owner.get(reverse("remove-nurse", args=[ward.pk, nurse.pk]))
    assert (is_signed_in(hers), "still a deputy" in owner.get(settings).text) == (True, False)
    post(owner, "remove-nurse", ward.pk, nurse.pk)
    assert (is_signed_in(hers), "still a deputy" in owner.get(settings).text) == (False, True)


def test_a_deputy_link_can_be_withdrawn(owner, period):
    link = link_on(post(owner, "invite-deputy", period.ward_id))
    post(owner, "invite-deputy", period.ward_id, withdraw="")
    assert Client().get(link).status_code == 404


def test_the_administrator_sees_workers_and_runs_and_stops_one(admin, head, period):
    run = start_run(period, by=head)
    shown = admin.get(reverse("admin-queue")).text
    assert "No worker is alive" in shown
    assert "Waiting, number 1" in shown
    Worker.objects.create(name="ward-pc (7)")
    shown = post(admin, "admin-stop", run.pk).text
    assert ("ward-pc (7)" in shown, "No worker is alive" in shown) == (True, False)
    assert latest_run(period).state == "stopped"

    start_run(period)
    post(admin, "admin-stop", run.pk)
    assert latest_run(period).state == "queued", "a stale page must not stop the ward's next solve"


def test_a_silent_worker_is_shown_until_all_the_living_have_started_since(admin):
    def worker(name, started, heard):
        times = (timezone.now() - dt.timedelta(minutes=ago) for ago in (started, heard))
        return Worker.objects.create(name=name, started_at=next(times), heartbeat=next(times))

    def shown():
        return re.findall(r"\w+(?=-pc)", admin.get(reverse("admin-queue")).text)

    worker("silent-pc", 60, 5)
    assert shown() == ["silent"]
    worker("new-pc", 1, 0)
    assert shown() == ["new"]
    worker("steady-pc", 60, 0)
    assert shown() == ["new", "silent", "steady"]


def test_an_account_is_found_whatever_the_case_of_its_name(admin, period):
    sato = accounts.add_account("Sato")
    assert AppointForm({"account": "sATO", "role": "head"}).is_valid()
    call_command("add_head", "sato", "--ward", period.ward.name)
    assert list(sato.wards.all()) == [period.ward]


def test_a_nurse_whose_account_is_closed_is_not_said_to_have_access(it, owner, head, period):
    def shown():
        page = owner.get(reverse("invitations", args=[period.ward_id])).text
        return re.findall("Has access|stopped her account|Invited", page)

    nurse = period.ward.nurses.first()
    nurse.user = accounts.add_account("ann", CHOSEN["password"])
    nurse.save()
    assert shown() == ["Has access"]
    accounts.close_account(nurse.user, by=it)
    assert shown() == ["stopped her account"]
    invitations.end_access(nurse, by=head)
    invitations.invite(period.ward, [nurse], by=head)
    assert shown() == ["Invited"]


def add_wards(numbers):
    wards = Ward.objects.bulk_create(Ward(name=f"<b>Ward {n:03}") for n in numbers)
    users = User.objects.bulk_create(User(username=f"user{n:03}") for n in numbers)
    pairs = list(zip(wards, users, strict=True))
    Headship.objects.bulk_create(Headship(ward=ward, user=user) for ward, user in pairs)
    Nurse.objects.bulk_create(Nurse(ward=ward, user=user, code="n") for ward, user in pairs)
    SecurityEvent.objects.bulk_create(
        SecurityEvent(kind="head-made", user=user, by=user, ward_name=ward.name)
        for ward, user in pairs
    )


@pytest.mark.parametrize("route", ["admin-wards", "admin-accounts", "admin-events"])
def test_long_lists_are_searched_and_paged_in_the_same_few_queries(admin, route):
    def look(address=reverse(route), **query):  # noqa: B008
        with CaptureQueriesContext(connection) as queries:
            page = admin.get(address, query).text
        assert "<b>" not in page
        return re.findall(r"&lt;b&gt;Ward (\d+)", page), len(queries), page

    add_wards(range(2))
    _, few, _ = look()
    add_wards(range(2, 120))
    first, many, page = look(q="ward")
    following = unescape(re.search(r'rel="next" href="([^"]+)"', page)[1])
    second, _, _ = look(reverse(route) + following)
    assert (len(set(first)), len(set(first + second)), many) == (50, 100, few)
    assert set(look(q="ＵＳＥＲ077")[0]) == {"077"}
    assert "Nothing matches" in look(q="%", page="x")[2]
    assert look(q="\0", only="\0", page="999")[0]
