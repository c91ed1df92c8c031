import datetime as dt
import re

import pytest
import segno
from django.core import serializers
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from roster.models import Contact, Nurse, OneTimeLink, User
from roster.services import invitations, removal, sessions
from solver.errors import InputError
from tests.support.requesting import coming_week, phone_of

PASSWORD = {"password": "a quiet night", "again": "a quiet night"}


@pytest.fixture
def period(head):
    return coming_week(head)


def slips(owner, period, *codes):
    address = reverse("invitations", args=[period.ward_id])
    nurses = period.nurses.filter(code__in=codes).values_list("pk", flat=True)
    return owner.post(address, {"nurse": list(nurses), "seen": owner.get(address).context["seen"]})


def invite(owner, period, code="ann"):
    [slip] = slips(owner, period, code).context["slips"]
    return reverse("my-invitation", args=[slip["code"]])


def reset(owner, period, code="ann"):
    owner.post(reverse("reset-nurse", args=[period.ward_id, period.nurses.get(code=code).pk]))


def reaches(phone, period):
    return phone.get(reverse("my-requests", args=[period.ward_id])).status_code == 200


def signs_in(username, password, **environment):
    reply = Client(**environment).post("/my/sign-in/", {"username": username, "password": password})
    return reply.status_code == 302


def test_a_link_survives_previews_and_works_once(owner, period):
    link, phone = invite(owner, period), Client()
    assert Client().head(link).status_code == Client().get(link).status_code == 200
    assert 'value="ann"' in phone.get(link).text
    assert "Nothing was saved" in phone.post(link, {"username": "head", **PASSWORD}).text
    phone.post(link, {"username": "ann", "own_phone": "on", **PASSWORD})
    assert reaches(phone, period)
    assert sessions.is_kept(phone.session)
    assert Client().post(link, {"username": "other", **PASSWORD}).status_code == 404
    assert Nurse.objects.get(code="ann").user.username == "ann"
    assert not User.objects.filter(username="other").exists()


def test_of_two_who_have_the_form_open_one_gets_in(owner, period):
    invite(owner, period)
    first, second = OneTimeLink.objects.get(), OneTimeLink.objects.get()
    invitations.accept(first, "ann", PASSWORD["password"])
    with pytest.raises(InputError, match="no longer works"):
        invitations.accept(second, "other", PASSWORD["password"])


@pytest.mark.parametrize("ending", ["expired", "replaced", "reset", "left", "removed"])
def test_a_link_ends(owner, period, ending):
    link, ann = invite(owner, period), Nurse.objects.filter(code="ann")
    {
        "expired": lambda: OneTimeLink.objects.update(expires_at=timezone.now()),
        "replaced": lambda: invite(owner, period),
        "reset": lambda: reset(owner, period),
        "left": lambda: ann.update(leaves=period.ward.today() - dt.timedelta(days=1)),
        "removed": lambda: removal.remove(period.ward, list(ann)),
    }[ending]()
    assert Client().post(link, {"username": "ann", **PASSWORD}).status_code == 404


def test_slips_use_the_public_address_and_their_tokens_are_not_stored(owner, period, settings):
    settings.PUBLIC_URL = "https://roster.example.org"
    Nurse.objects.filter(code="ann").update(name="<b>x</b>")
    phone_of(period, "dee")
    page = slips(owner, period, "ann", "bea", "dee")
    made = page.context["slips"]
    assert [slip["nurse"].code for slip in made] == ["ann", "bea"]
    assert "<b>x</b>" not in page.text
    stored = serializers.serialize("json", OneTimeLink.objects.all()) + str(dict(owner.session))
    for slip in made:
        link = f"https://roster.example.org/my/invitation/{slip['code']}/"
        [path] = re.findall(
            r'class="qrline"[^>]* d="([^"]+)"', segno.make_qr(link, "m").svg_inline()
        )
        assert path in page.text
        assert slip["code"] not in stored


def test_reloading_the_slips_does_not_void_those_printed(owner, period):
    address = reverse("invitations", args=[period.ward_id])
    data = {"nurse": period.nurses.first().pk, "seen": 0}
    [slip] = owner.post(address, data).context["slips"]
    assert "made already" in owner.post(address, data, follow=True).text
    assert Client().get(slip["link"]).status_code == 200


def test_another_wards_nurse_cannot_be_invited_or_reset(owner, period):
    theirs = coming_week(User.objects.create_user("other"), name="5 South").nurses.first()
    owner.post(reverse("invitations", args=[period.ward_id]), {"nurse": theirs.pk, "seen": 0})
    assert not OneTimeLink.objects.exists()
    assert owner.post(reverse("reset-nurse", args=[period.ward_id, theirs.pk])).status_code == 404


def test_the_code_can_be_typed_on_a_ward_pc(owner, period):
    link, pc = invite(owner, period), Client()
    code = link.split("/")[-2].upper().replace("-", " ")
    wide = "".join(chr(ord(c) + 0xFEE0) if c != " " else "ー" for c in code)
    for typed in (code, wide):
        assert pc.post("/my/invitation/", {"code": typed}).url == link
    for typed in (code[1:], "あ"):
        assert "mistyped" in pc.post("/my/invitation/", {"code": typed}).text
    pc.post(link, {"username": "佐藤花子", **PASSWORD})
    assert not sessions.is_kept(pc.session)
    assert signs_in("佐藤　花子", PASSWORD["password"])


def test_a_reset_ends_password_sessions_and_feed_and_she_keeps_her_name(owner, period):
    phone = phone_of(period, "ann")
    ann = Nurse.objects.get(code="ann")
    Contact.objects.create(nurse=ann, user=ann.user, feed="x")
    assert signs_in("Ann ", "correct horse")
    reset(owner, period)
    assert not reaches(phone, period)
    assert not signs_in("ann", "correct horse")
    assert not Contact.objects.exists()
    Client().post(invite(owner, period), PASSWORD)
    assert signs_in("ann", PASSWORD["password"])
    assert not reaches(phone, period)


@pytest.mark.parametrize("office", ["head", "administrator", "nurse"])
@pytest.mark.parametrize("since", ["before the reset", "after it"])
def test_a_reset_is_no_way_into_an_account_with_other_work(owner, period, office, since):
    phone_of(period, "ann")
    user = User.objects.get(username="ann")
    other = coming_week(User.objects.create_user("other"), name="5 South")
    if since == "after it":
        reset(owner, period)
    {
        "head": lambda: other.ward.heads.add(user),
        "administrator": lambda: User.objects.filter(pk=user.pk).update(administrator=True),
        "nurse": lambda: other.nurses.filter(code="bea").update(user=user),
    }[office]()
    if since == "before the reset":
        reset(owner, period)
        assert signs_in("ann", "correct horse")
    Client().post(invite(owner, period), {"username": "new", **PASSWORD})
    assert period.nurses.get(code="ann").user.username == "new"
    assert not signs_in("ann", PASSWORD["password"])


def test_a_head_nurse_joins_her_own_roster_once(owner, period):
    link = invite(owner, period)
    assert Client().post(link, {"as_me": ""}).url.startswith("/my/sign-in")
    owner.post(link, {"as_me": ""})
    assert "Head nurse's pages" in owner.get("/my/", follow=True).text
    link = invite(owner, period, "bea")
    assert "another nurse of the ward" in owner.post(link, {"as_me": ""}, follow=True).text
    assert Client().get(link).status_code == 200


@pytest.mark.parametrize(("days_ago", "let_in"), [(0, True), (1, False)])
def test_access_ends_after_her_last_day(period, days_ago, let_in):
    phone = phone_of(period, "ann")
    Nurse.objects.filter(code="ann").update(leaves=period.ward.today() - dt.timedelta(days_ago))
    assert reaches(phone, period) == let_in


def test_from_outside_only_nurses_sign_in(period):
    outside = {"wardroster.nurses_only": True}
    phone_of(period, "ann")
    assert signs_in("ann", "correct horse", **outside)
    assert signs_in("head", "correct horse")
    assert not signs_in("head", "correct horse", **outside)


def test_her_pages_lead_nowhere_outside_their_prefix(period):
    phone, ward = phone_of(period, "ann"), [period.ward_id]
    pages = [Client().get("/my/", follow=True), phone.get(f"/my/wards/{ward[0] + 1}/requests/")]
    pages += [phone.get(reverse(name, args=ward)) for name in ("my-requests", "my-standing")]
    for page in pages:
        links = re.findall(r'(?:href|action|src)="(/[^"]*)"', page.text)
        assert "/my/language/" in links
        assert [link for link in links if not link.startswith(("/my/", "/static/"))] == []


def test_she_changes_her_password_and_stays_signed_in(period):
    phone, address = phone_of(period, "ann"), reverse("my-account", args=[period.ward_id])
    assert "not your current" in phone.post(address, {"current": "wrong", **PASSWORD}).text
    phone.post(address, {"current": "correct horse", **PASSWORD})
    assert reaches(phone, period)
    assert signs_in("ann", PASSWORD["password"])


@pytest.mark.parametrize("administrator", [False, True])
def test_on_one_pc_an_administrator_is_told_what_to_set(owner, period, settings, administrator):
    settings.ALLOWED_HOSTS = ["localhost"]
    User.objects.update(administrator=administrator)
    text = owner.get(reverse("invitations", args=[period.ward_id]), HTTP_HOST="localhost").text
    assert ("WARDROSTER_PUBLIC_URL" in text) == administrator
    assert ("ask whoever runs" in text) != administrator
