"""The publish page, and what nurses see afterwards."""

import datetime as dt
import re
from zoneinfo import ZoneInfo

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils.html import strip_tags

from roster.models import Nurse, ShiftType, User, Ward
from roster.services import accounts, invitations, publishing, requests, swaps
from roster.services.runs import start_run
from solver.problem import Nurse as Rostered
from solver.selectors import DAY_OFF
from tests.support.filled_in import filled_in
from tests.support.published import (
    WEEK,
    agreed,
    draft,
    drafted,
    edit,
    nurse,
    propose,
    published,
    shown,
    week_after,
)
from tests.support.requesting import on, phone_of
from tests.support.small_ward import rows


@pytest.fixture
def period(head):
    return published(head)


@pytest.fixture
def phone(period):
    return signed_in(period, "ann")


def signed_in(period, code):
    return phone_of(period, code, User.objects.filter(username=code).first())


def my(period, page):
    return f"/my/wards/{period.ward_id}/{page}"


def words_of(response):
    return " ".join(strip_tags(response.text.replace("<", " <")).split())


def her_pages(period):
    days = [f"roster/{period.pk}/days/{day}/" for day in range(1, 8)]
    searches = [f"swaps/new/{period.pk}/?day={day}" for day in range(7)]
    pages = ["shifts/", "roster/", "swaps/", "calendar/", "calendar.ics", *days, *searches]
    return [my(period, page) for page in pages]


def all_she_sees(phone, period):
    """Byte for byte, but for form tokens, clocks and the version's number."""
    varying = r'(token" value="|"seen" value="|data-left="|SEQUENCE:|DTSTAMP:|MODIFIED:)\w+'
    replies = {page: phone.get(page) for page in her_pages(period)}
    assert {reply.status_code for reply in replies.values()} == {200}
    return {page: re.sub(varying, "", reply.text) for page, reply in replies.items()}


def test_the_grid_says_draft_then_published_then_changed(owner, head):
    period = drafted(head)
    page = f"/periods/{period.pk}/"

    def state():
        found = [owner.get(page + part).text for part in ("", "board/")]
        [one] = {re.search(r'id="publishing" class="button (\w+)', text)[1] for text in found}
        return one

    assert state() == "draft"
    owner.post(page + "publish/", filled_in(owner.get(page + "publish/")))
    assert state() == "published"
    edit(period, eve="-......")
    assert state() == "changed"


def test_the_confirmation_warns_and_names_those_affected(owner, period):
    page = f"/periods/{period.pk}/publish/"
    edit(period, eve="-......")
    calm = owner.get(page)
    assert "no hard rule is broken" in calm.text
    assert re.findall(r'<th scope="row">(\w+)', calm.text) == ["Eve"]

    edit(period, fay="N......")
    period.assignments.filter(nurse__code="bea", date=period.start).update(shift=None)
    start_run(period)
    warned = words_of(owner.get(page))
    for warning in ("Hard rules are broken", "1 cell is still empty", "solve is still running"):
        assert warning in warned
    assert "Publish anyway" in warned
    assert "No account: tell her yourself" in warned

    for stale in (filled_in(calm), {}):
        assert "so it was not published" in owner.post(page, stale, follow=True).text
    assert shown(period) == WEEK


def test_a_published_version_is_compared_and_restored_into_the_draft_alone(owner, period):
    edit(period, eve="--.....")
    publishing.publish(period)
    page = f"/periods/{period.pk}/versions/"
    assert "Published version 2" in owner.get(page).text
    compared = owner.get(page + "compare/?before=published-1&after=published-2")
    assert "2 cells differ" in compared.text

    owner.post(page + "published/1/restore/", {"seen": period.revision})

    assert draft(period) == WEEK
    assert shown(period) == WEEK | rows(eve="--DD--D")


def test_no_draft_reaches_a_nurse(phone, period):
    before = all_she_sees(phone, period)
    edit(period, ann="DDDDDDD", eve="NM-NM-S")
    later = week_after(period, WEEK)
    assert all_she_sees(phone, period) == before
    for page in ("shifts/{}/", "roster/{}/", "roster/{}/days/1/", "swaps/new/{}/"):
        assert phone.get(my(period, page.format(later.pk))).status_code == 404


@pytest.mark.parametrize("code", ["ann", "dee"])
def test_her_pages_are_the_same_whatever_the_kind_of_anothers_leave_or_her_note(head, code):
    period = published(head, roster=WEEK | rows(dee="DSDNM-D"))
    phone = signed_in(period, code)
    propose(period)
    before = all_she_sees(phone, period)
    requests.ask(period, nurse(period, "fay"), on(1), DAY_OFF, note="Hospital visit")
    edit(period, fay=".PPG...")
    publishing.publish(period)

    assert all_she_sees(phone, period) == before
    everything = "".join(before.values())
    assert "Day, half day" in everything
    assert not re.search("Maternity|産|noon|半病", everything)
    assert ("Sickness" in everything) == ("c-aa7711" in everything) == (code == "dee")


def test_a_change_stays_in_view_until_she_confirms_it(phone, period, owner):
    page, seen = my(period, "shifts/"), my(period, f"shifts/{period.pk}/seen/")
    assert "Changed since" not in phone.get(page).text
    for letters in ({"ann": "..D...."}, {"eve": "-......"}, {"ann": "..--..."}):
        edit(period, **letters)
        publishing.publish(period)
    phone.get(page)
    assert phone.get(page).text.count("<del>") == 1
    assert "Thu" in words_of(phone.get(page)).partition("since you last looked")[2][:10]
    assert "Ann" in owner.get(f"/periods/{period.pk}/publish/").text

    edit(period, ann="......D")
    publishing.publish(period)
    phone.post(seen, {"seen": 4})
    assert "Sun" in words_of(phone.get(page)).partition("since you last looked")[2][:10]
    phone.post(seen, {"seen": 5})
    assert not re.search("Changed since|badge", phone.get(page).text)
    assert "Ann" not in owner.get(f"/periods/{period.pk}/publish/").text


def test_a_new_roster_is_announced_on_the_one_before(phone, period):
    later = week_after(period, WEEK)
    publishing.publish(later)
    assert phone.get("/my/").url == my(period, "shifts/")
    assert "is published" in phone.get(my(period, "shifts/")).text
    phone.get(my(period, f"shifts/{later.pk}/"))
    assert "is published" not in phone.get(my(period, "shifts/")).text


def test_she_sees_what_became_of_her_own_requests(phone, period):
    requests.ask(period, nurse(period, "ann"), on(3, 4), DAY_OFF)
    requests.ask(period, nurse(period, "eve"), on(5), DAY_OFF)
    said = words_of(phone.get(my(period, "shifts/"))).partition("of your requests")[2]
    assert re.findall("Granted|You have: Day Not granted", said) == [
        "Granted",
        "You have: Day Not granted",
    ]


@pytest.mark.parametrize(
    ("day", "hour", "expected"),
    [
        (1, 8, r"next shift · today Mon .* Night 16:30 → Tue .* 9:00"),
        (2, 8, r"On duty now Mon .* Night"),
        (2, 10, r"next shift · in 2 days Thu .* Day 8:30 → 17:15"),
    ],
)
def test_her_next_shift_comes_first(period, monkeypatch, day, hour, expected):
    now = dt.datetime.combine(on(day)[0], dt.time(hour), ZoneInfo("Asia/Tokyo"))
    monkeypatch.setattr("django.utils.timezone.now", lambda: now)
    page = signed_in(period, "ann").get(my(period, "shifts/"))
    assert re.search(expected, words_of(page)[:300])


def test_a_day_says_who_works_with_her(phone, period):
    said = words_of(phone.get(my(period, f"roster/{period.pk}/days/4/")))
    together, _, rest = said.partition("Working with you")[2].partition("The rest")
    assert re.findall("Ann|Bea|Cho|Dee|Eve|Fay", together) == ["Ann", "Eve", "Fay"]
    assert "Fay (Day, half day)" in together
    assert re.findall("Ann|Bea|Cho|Dee|Eve|Fay", rest) == ["Cho", "Dee", "Bea"]
    for day in (0, 8):
        assert phone.get(my(period, f"roster/{period.pk}/days/{day}/")).status_code == 404


def test_pages_before_any_roster_and_for_a_nurse_who_is_not_in_it(head):
    period = drafted(head)
    assert "No roster is published" in phone_of(period, "ann").get(my(period, "roster/")).text
    publishing.publish(period)
    period.ward.nurses.create(code="new")
    seen = all_she_sees(phone_of(period, "new"), period)
    assert "You have no shifts" in seen[my(period, "shifts/")]


@pytest.mark.parametrize(
    "sent", [{"day": "x"}, {"day": 7}, {"day": -1}, {}, {"day": 4, "colleague": "9" * 30}]
)
def test_a_bad_proposal_is_refused_with_its_cause(phone, period, sent):
    sent = {"colleague": nurse(period, "eve").pk, "seen": 1} | sent
    assert 'role="alert"' in phone.post(my(period, f"swaps/new/{period.pk}/"), sent).text
    assert not period.swaps.exists()


def test_only_the_colleague_agrees_and_only_the_proposer_withdraws(phone, period):
    swap = propose(period)
    page = my(period, f"swaps/{swap.pk}/")
    for code, action in (("ann", "agree"), ("eve", "withdraw"), ("bea", "agree")):
        assert signed_in(period, code).post(page, {"action": action}).status_code == 404
    assert "Eve" not in signed_in(period, "bea").get(my(period, "swaps/")).text
    phone.get(my(period, "shifts/"))
    signed_in(period, "eve").post(page, {"action": "decline"})
    assert "badge" in phone.get(my(period, "shifts/")).text
    assert "Declined by the colleague" in phone.get(my(period, "swaps/")).text
    assert "badge" not in phone.get(my(period, "shifts/")).text


def test_the_head_nurse_is_shown_waiting_swaps_and_what_they_overwrite(owner, period):
    pages = ["/", f"/periods/{period.pk}/"]
    propose(period)
    assert not any("waits for your decision" in owner.get(page).text for page in pages)
    agreed(period)
    assert all("waits for your decision" in owner.get(page).text for page in pages)
    assert "changed these cells" not in owner.get(f"{pages[1]}swaps/").text
    edit(period, eve="....D..")
    assert "changed these cells" in owner.get(f"{pages[1]}swaps/").text


def test_names_stay_text(phone, period, owner):
    name = '<b>x</b>"\n=1+1'
    for model in (Ward, Nurse, ShiftType):
        model.objects.update(name=name)
    ShiftType.objects.update(symbol=name)
    heads = [f"/periods/{period.pk}/{page}/" for page in ("publish", "swaps", "versions")]
    edit(period, fay="-......")
    texts = [owner.get(heads[0]).text]
    period.ward.refresh_from_db()
    publishing.publish(period)
    agreed(period)
    texts += [owner.get(page).text for page in heads]
    texts += [text for page, text in all_she_sees(phone, period).items() if ".ics" not in page]
    for text in texts:
        assert "<b>x" not in text
        assert "&lt;b&gt;x&lt;/b&gt;&quot;\n=1+1" in text


def test_queries_do_not_grow_with_the_ward(head, owner):
    counts = []
    for extra in (0, 20):
        roster = WEEK | {f"n{number}": WEEK["eve"] for number in range(extra)}
        nurses = tuple(Rostered(id=code) for code in roster)
        period = drafted(head, name=str(extra), nurses=nurses, roster=roster)
        phone = phone_of(period, "ann", User.objects.create_user(str(extra)))
        with CaptureQueriesContext(connection) as queries:
            owner.get(f"/periods/{period.pk}/publish/")
            publishing.publish(period)
            owner.get(f"/periods/{period.pk}/publish/")
            for page in ("shifts/", "roster/", f"swaps/new/{period.pk}/?day=4", "calendar.ics"):
                assert phone.get(my(period, page)).status_code == 200
        counts.append(sum("roster_" in query["sql"] for query in queries))
    assert counts[1] <= counts[0]


@pytest.mark.parametrize(
    "shut_out",
    [
        lambda eve, by: invitations.end_access(eve, by=by),
        lambda eve, by: accounts.close_account(eve.user, by=by),
    ],
    ids=["access reset", "account closed"],
)
def test_a_nurse_who_can_no_longer_sign_in_is_dealt_with_in_person(owner, head, period, shut_out):
    page = f"/periods/{period.pk}/publish/"
    shut_out(nurse(period, "eve"), head)
    assert nurse(period, "eve") in owner.get(page).context["unreached"]
    swap = propose(period)
    assert swaps.awaiting_head(period.ward) == [swap]
    edit(period, eve="-......")
    assert "No account: tell her yourself" in words_of(owner.get(page))
