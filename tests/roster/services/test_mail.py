"""Mail, against a mail server that the test starts on a loopback port."""

import datetime as dt
import shutil
import ssl
import subprocess

import pytest
from aiosmtpd.smtp import AuthResult
from django.utils import timezone

from roster.models import Mail, Nurse, User
from roster.services import contacts, mail, publishing, swaps
from solver.errors import InputError
from tests.support.post_office import PostOffice
from tests.support.published import drafted, edit, nurse, propose, published
from tests.support.requesting import phone_of
from tests.support.servers import wait_for

pytestmark = pytest.mark.django_db


@pytest.fixture
def office(settings):
    office = PostOffice()
    settings.MAIL_URL = f"smtp://127.0.0.1:{office.port}"
    settings.MAIL_FROM = "Rosters <roster@example.org>"
    settings.PUBLIC_URL = "https://roster.example.org"
    with office:
        yield office


@pytest.fixture
def period(office):
    """Ann reads English and Eve Japanese."""
    period = published()
    contacts.set_email(nurse(period, "ann"), "ann@example.org", "en")
    contacts.set_email(nurse(period, "eve"), "eve@example.org", "ja")
    return period


def publish_a_change(period, **letters):
    edit(period, **(letters or {"ann": "...-..."}))
    return publishing.publish(period)


def subject(letter):
    return letter["Subject"].strip()


def hurry():
    Mail.objects.exclude(due=None).update(due=timezone.now() - dt.timedelta(seconds=1))


def test_only_those_affected_get_mail_and_only_of_their_own_days(office, period):
    office.open()
    publish_a_change(period, ann="...S...", fay="P......")
    assert office.letters == []

    mail.send_waiting()
    mail.send_waiting()

    [letter] = office.letters
    assert (letter["To"], letter["From"]) == ("ann@example.org", "Rosters <roster@example.org>")
    assert subject(letter).startswith("[3 North] Your shifts for")
    [change] = [line for line in letter.get_content().splitlines() if "→" in line]
    assert change.endswith(": Day 8:30–17:15 → Leave")
    link = f"https://roster.example.org/my/wards/{period.ward_id}/shifts/{period.pk}/"
    assert link in letter.get_content()
    assert not Mail.objects.exists()


def test_each_is_told_of_a_swap_in_her_own_language(office, period):
    office.open()
    swap = propose(period)
    swaps.answer(swap, agrees=True)
    swaps.approve(swap)
    mail.send_waiting()

    subjects = {
        to: [subject(letter) for letter in office.letters if letter["To"].startswith(to)]
        for to in ("ann", "eve")
    }
    assert subjects["ann"][0] == "[3 North] Swap with Eve: Waiting for the head nurse"
    assert subjects["eve"][0] == "[3 North] Annさんから勤務交換の依頼"
    assert subjects["ann"][1].endswith("have changed")
    assert subjects["eve"][1].endswith("の勤務に変更があります")


def test_a_dead_server_delays_mail_and_blocks_nothing(office, period):
    assert publish_a_change(period).number == 2
    mail.send_waiting()
    office.open()
    mail.send_waiting()
    assert (Mail.objects.get().attempts, office.letters) == (1, [])
    hurry()
    mail.send_waiting()
    assert len(office.letters) == 1


def test_a_refused_mail_holds_up_no_other_and_is_given_up_visibly(office, period, client, caplog):
    office.open()
    contacts.set_email(nurse(period, "ann"), "unknown@example.org", "en")
    publish_a_change(period, ann="...-...", eve="-......")
    for _ in range(len(mail.PAUSES) + 3):
        mail.send_waiting()
        hurry()

    assert [letter["To"] for letter in office.letters] == ["eve@example.org"]
    assert Mail.objects.values_list("attempts", "due").get() == (len(mail.PAUSES) + 1, None)
    assert "was not sent" in caplog.text
    assert "example.org" not in caplog.text
    client.force_login(User.objects.get(username="head"))
    page = client.get(f"/periods/{period.pk}/publish/").text
    assert "Ann" in page.partition("Email that could not be sent")[2]


def test_nothing_goes_to_a_nurse_whose_access_has_ended(office, period):
    office.open()
    publish_a_change(period, ann="...-...", eve="-......")
    Nurse.objects.filter(code="ann").update(user=User.objects.create_user("another"))
    Nurse.objects.filter(code="eve").update(leaves=dt.date(2020, 1, 1))
    mail.send_waiting()
    assert (office.letters, Mail.objects.count()) == ([], 0)


def test_names_stay_text(office):
    office.open()
    period = drafted(name="=1+1\r\nBcc: spy@example.org")
    Nurse.objects.filter(code="ann").update(name="<b>x</b>\n.\n\u2028%(nurse)s")
    phone_of(period, "ann")
    contacts.set_email(nurse(period, "ann"), "ann@example.org", "en")
    period.refresh_from_db()
    publishing.publish(period)
    mail.send_waiting()

    [letter] = office.letters
    assert subject(letter).startswith("[=1+1 Bcc: spy@example.org] The roster for")
    assert (letter["Bcc"], letter.get_content_type()) == (None, "text/plain")
    assert letter.get_content().startswith("Dear <b>x</b> . %(nurse)s,")


def test_with_no_server_set_nothing_is_stored(period, settings):
    settings.MAIL_URL = ""
    publish_a_change(period)
    assert not Mail.objects.exists()


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl is not installed")
@pytest.mark.parametrize("scheme", ["smtp+starttls", "smtps"])
def test_a_password_goes_only_to_a_trusted_server(
    office, period, settings, tmp_path, monkeypatch, scheme
):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=mail"
    named = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate]
    subprocess.run(["openssl", *request.split(), *named], check=True, capture_output=True)
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    context.load_cert_chain(certificate, key)
    logins = []

    def sign_in(_server, _session, _envelope, _mechanism, data):
        logins.append((data.login, data.password))
        return AuthResult(success=True)

    secured = {"ssl_context" if scheme == "smtps" else "tls_context": context}
    office.open(authenticator=sign_in, auth_require_tls=scheme != "smtps", **secured)
    settings.MAIL_URL = f"{scheme}://ward:p%40ss@127.0.0.1:{office.port}"
    publish_a_change(period)
    mail.send_waiting()
    assert (logins, office.letters) == ([], [])

    monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    hurry()
    mail.send_waiting()
    assert (logins, len(office.letters)) == ([(b"ward", b"p@ss")], 1)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("MAIL_URL", "127.0.0.1"),
        ("MAIL_URL", "http://ward:secret@127.0.0.1:25"),
        ("MAIL_URL", "smtp://ward:secret@127.0.0.1:port"),
        ("MAIL_FROM", ""),
    ],
)
def test_a_wrong_setting_is_named_and_not_quoted(office, settings, name, value):
    setattr(settings, name, value)
    with pytest.raises(InputError, match=f"^WARDROSTER_{name}: expected") as refusal:
        mail.mailing()
    assert "secret" not in str(refusal.value)


@pytest.mark.django_db(transaction=True)
def test_two_workers_send_each_mail_once(office, period):
    office.open()
    for shift in "-D-D":
        publish_a_change(period, ann=f"...{shift}...")
    with mail.mailing(), mail.mailing():
        wait_for(lambda: not Mail.objects.exists())
    assert len({letter["Message-ID"] for letter in office.letters}) == len(office.letters) == 4
