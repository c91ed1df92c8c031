import datetime as dt
from dataclasses import replace

import pytest
from django.db import connection
from django.urls import reverse

from roster.models import Acceptance, Mail, Nurse, Spelling, User
from roster.problems import problem_of
from roster.published.versions import digest_of
from roster.services import (
    anonymising,
    calendars,
    cells,
    contacts,
    publishing,
    questions,
    removal,
    requests,
    runs,
    snapshots,
    undo,
    uploads,
)
from roster.services.anonymising.rewriting import Rewriter
from roster.services.wards import add_period, import_ward
from solver import problem as stated
from solver.errors import InputError
from solver.explain.asked import WhyImpossible
from solver.rules import Count, Request
from solver.score import score
from solver.selectors import DAY_OFF, WORK, Who
from solver.violation import Cell
from tests.support.tables import everything
from tests.support.wards import easy_ward

pytestmark = pytest.mark.django_db
START = dt.date(2024, 2, 5)
HERS = ["sato4711", "佐藤", "鈴木", "花子", "ｻﾄｳ", "hanako", "lawyer"]
"""Her code, both surnames, a spelling, her user name and address, and a note."""


def found(word):
    """The tables that hold it, read without the models."""
    with connection.cursor() as cursor:
        return {
            table
            for table in connection.introspection.table_names()
            if cursor.execute(f'SELECT * FROM "{table}"')
            for text in map(repr, cursor.fetchall())
            if word in text or ascii(word)[1:-1].replace("\\", "\\\\") in text
        }


def ward_of(code, head):
    nurses = (stated.Nurse(id=code, name="鈴木 花子"), stated.Nurse(id="b", name="Bea"))
    rules = (
        *easy_ward().rules,
        Count(shifts=WORK, high=1, who=Who(nurses=(code,))),
        Request(nurse=code, date=START, shifts=DAY_OFF),
    )
    roster = {code: ("D", "D", "-", "-"), "b": ("-", "-", "D", "D")}
    ward = replace(easy_ward(), start=START, nurses=nurses, rules=rules, roster=roster)
    return import_ward(ward, heads=[head])


@pytest.fixture
def head():
    return User.objects.create_user("head")


@pytest.fixture
def leaver(head):
    """She has left traces of every kind, and changed her surname on the way."""
    period = ward_of("sato4711", head)
    ward, (her, bea) = period.ward, period.ward.nurses.all()
    her.user, bea.user = (User.objects.create_user(name) for name in ("hanako", "bea"))
    her.save()
    bea.save()
    requests.ask(period, her, [period.end], DAY_OFF, note="Seeing my lawyer")
    requests.ask(period, bea, [START], DAY_OFF, note="Lunch with 佐藤花子")
    her.standing_wishes.create(weekday=1, shifts=["-"], note="lawyer again")
    cells.set_cells(period, {Cell(her.code, period.end): "D"}, by=head)
    snapshots.save_snapshot(period, "For 鈴木　花子")
    publishing.publish(period, by=head)
    questions.ask(period, WhyImpossible())
    runs.start_run(period)
    runs.stop_run(period)
    period.runs.update(best=problem_of(period).roster, changed=[[her.code, 1]])
    Acceptance.objects.create(
        period=period, nurse=her.code, sentence="鈴木 花子: too many", reason="佐藤 花子 asked",
        over=True, first=START, last=START, miss=1, size=1,
    )  # fmt: skip
    calendars.set_events(ward, {START: "ｻﾄｳﾊﾅｺさん送別会"})
    ward.spellings.create(kind=Spelling.Kind.NAME, text="ｻﾄｳ ﾊﾅｺ", nurse=her)
    uploads.receive(ward, "staff", [("佐藤.csv", b"sato4711")], by=head)
    for nurse in (her, bea):
        contacts.renew_feed(nurse)
    her.contact.email = "hanako@example.org"
    her.contact.save()
    Mail.objects.create(contact=bea.contact, subject="Swap", body="佐藤 花子 asks")
    add_period(ward, period.end + dt.timedelta(days=1), 4)
    anonymising.keep_past_rosters(ward)
    Nurse.objects.filter(pk=her.pk).update(name="佐藤 花子", leaves=period.end)
    return Nurse.objects.get(pk=her.pk)


def test_no_table_has_her_name_and_her_shifts_and_their_score_stay(leaver, head, client):
    period = leaver.ward.periods.first()
    before = problem_of(period)
    assert all(map(found, HERS))
    assert len(set().union(*map(found, HERS))) >= 15

    client.force_login(head)
    page = reverse("anonymise-nurse", args=[leaver.ward_id, leaver.pk])
    assert page in client.get(reverse("leavers", args=[leaver.ward_id])).text
    assert client.post(page).context["form"].errors
    assert "Former nurse 1" in client.post(page, {"sure": "on"}, follow=True).text

    assert {word: found(word) for word in HERS if found(word)} == {}
    period.refresh_from_db()
    after = problem_of(period)
    assert after.roster == {"former-1": before.roster["sato4711"], "b": before.roster["b"]}
    assert score(after, after.roster).penalty == score(before, before.roster).penalty != (0, 0, 0)
    assert period.publications.get().digest == digest_of(after)
    assert period.requests.get(nurse__code="b").note == "Lunch with Former nurse 1"
    assert undo.undo(period, by=head).step.changes.keys() == {Cell("former-1", period.end)}
    assert anonymising.leavers(leaver.ward) == []
    for name in ("period", "versions", "publish", "requests"):
        assert client.get(reverse(name, args=[period.pk])).status_code == 200


def test_another_ward_keeps_its_own_record_and_their_shared_account(leaver, head):
    other = import_ward(replace(easy_ward(), name="Other"))
    other.ward.nurses.filter(code="n0").update(name="佐藤 花子", user=leaver.user)
    anonymising.anonymise(leaver, by=head)
    assert found("佐藤") == {"roster_nurse"}
    assert [nurse.ward.name for nurse in User.objects.get(username="hanako").nurses.all()] == [
        "Other"
    ]


def test_a_code_that_a_shift_has_too_changes_only_for_the_nurse(head):
    period = ward_of("D", head)
    add_period(period.ward, period.end + dt.timedelta(days=1), 4)
    her = period.ward.nurses.get(code="D")
    removal.remove(period.ward, [her])
    anonymising.anonymise(her, by=head)
    period.refresh_from_db()
    problem = problem_of(period)
    assert problem.roster["former-1"] == ("D", "D", "-", "-")
    assert (problem.rules[0], problem.rules[1].who.nurses) == (easy_ward().rules[0], ("former-1",))


def test_it_is_refused_for_a_nurse_on_the_ward_and_during_a_solve(leaver, head):
    runs.start_run(leaver.ward.periods.last())
    before = everything()
    with pytest.raises(InputError, match="Only a nurse who has left"):
        anonymising.anonymise(leaver.ward.nurses.get(code="b"), by=head)
    with pytest.raises(InputError, match="solve is under way"):
        anonymising.anonymise(leaver, by=head)
    assert everything() == before


@pytest.mark.parametrize(
    ("name", "text", "rewritten"),
    [
        (
            "Ann",
            "Annual leave for ANN, not Ann Lee or Joann",
            "Annual leave for X, not Ann Lee or Joann",
        ),
        ("Ann Ray", "ＡＮＮ　ＲＡＹさん", "Xさん"),
        ("Eva Weiß", "for Eva Weiß", "for X"),
        ("a.(b", "a.(b or axb", "X or axb"),
        ("Ann Lee", "Ann Lee", "Ann Lee"),
        ("A", "A day off", "A day off"),
    ],
)
def test_only_her_name_goes_from_what_people_typed(name, text, rewritten):
    rewriter = Rewriter(code="n1", new_code="x", names=[name], alias="X", spared=["Ann Lee"])
    assert rewriter.column("note", text, is_json=False) == rewritten
