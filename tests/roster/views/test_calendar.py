import datetime as dt
import re
from dataclasses import replace

import pytest
from django.test import Client
from icalendar import Calendar

from roster.models import Contact, Nurse, ShiftType, User, Ward
from roster.published.ics import calendar_of
from roster.services import publishing
from tests.support.filled_in import filled_in
from tests.support.published import edit, night_ward, nurse, published, week_after
from tests.support.requesting import phone_of
from tests.support.small_ward import rows

pytestmark = pytest.mark.django_db


def events(content):
    return {str(event["uid"]): event for event in Calendar.from_ical(content).events}


def duties(period, code):
    """Each as its name, and its start and end in UTC."""
    content = calendar_of(nurse(period, code), list(publishing.current(period.ward)))
    return [
        (str(event["summary"]), f"{event.start:%d %H:%M}", f"{event.end:%d %H:%M}")
        for event in events(content).values()
    ]


@pytest.fixture
def period():
    return published()


@pytest.fixture
def phone(period):
    return phone_of(period, "ann", User.objects.get(username="ann"))


def subscribe(phone, period):
    page = f"/my/wards/{period.ward_id}/calendar/"
    sent = {"replaces": filled_in(phone.get(page))["replaces"], "feed": "renew"}
    [address] = re.findall(r">http://testserver(/my/calendar/.*?)<", phone.post(page, sent).text)
    assert phone.post(page, sent).url == page, "reloading the reply must renew nothing"
    return address


@pytest.mark.parametrize(
    ("zone", "start", "night"),
    [
        ("Asia/Tokyo", dt.date(2027, 3, 13), ("13 07:30", "14 00:00")),
        ("America/New_York", dt.date(2027, 3, 13), ("13 21:30", "14 13:00")),
        ("Europe/Berlin", dt.date(2027, 10, 30), ("30 14:30", "31 08:00")),
    ],
)
def test_a_night_is_one_event_that_ends_at_nine_on_the_wards_clock(zone, start, night):
    period = published(start=start, roster=rows(ann="NM-----"))
    Ward.objects.update(time_zone=zone)
    period.ward.refresh_from_db()
    assert duties(period, "ann") == [("Night", *night)]


def test_a_night_over_the_periods_end_is_one_event_before_and_after_the_next_is_published():
    period = published(start=dt.date(2027, 3, 1), roster=rows(ann="M-----N"))
    whole = [("Morning after", "28 15:00", "01 00:00"), ("Night", "07 07:30", "08 00:00")]
    later = week_after(period, rows(ann="M-D----"))
    assert duties(period, "ann") == whole
    publishing.publish(later)
    assert duties(period, "ann") == [*whole, ("Day", "09 23:30", "10 08:15")]


def test_shifts_in_the_small_hours_without_times_and_with_leave():
    shifts = tuple(
        replace(shift, start=1470, end=1980) if shift.id == "D" else shift
        for shift in night_ward().shifts
    )
    period = published(start=dt.date(2027, 3, 1), shifts=shifts, roster=rows(ann="D-SPHG."))
    assert duties(period, "ann") == [
        ("Day", "01 15:30", "02 00:00"),
        ("Day, half day", "04 23:30", "05 03:30"),
        ("Day, half day", "06 00:00", "07 00:00"),
    ]


def test_events_update_and_vanish_but_never_double(phone, period):
    address = subscribe(phone, period)
    first = events(Client().get(address).content)
    night, day, last_night = first
    edit(period, ann="DD.-...")
    assert events(Client().get(address).content) == first, "a draft must not show"
    publishing.publish(period)

    second = events(Client().get(subscribe(phone, period)).content)
    assert len(second) == 3
    assert (day in second, second[night]["summary"]) == (False, "Day")
    assert second[night]["sequence"] > first[night]["sequence"]
    assert second[last_night].start == first[last_night].start

    taken = events(phone.get(f"/my/wards/{period.ward_id}/calendar.ics").content)
    assert {uid for uid in taken if taken[uid]["status"] == "CONFIRMED"} == set(second)
    assert taken[day]["status"] == "CANCELLED"
    assert taken[day]["sequence"] > first[day]["sequence"]


def test_the_token_is_not_stored_and_she_can_renew_and_revoke_it(phone, period, client):
    old = subscribe(phone, period)
    reply = client.get(old)
    assert (reply.status_code, reply["Content-Type"]) == (200, "text/calendar; charset=utf-8")
    token = old.removeprefix("/my/calendar/").removesuffix(".ics")
    assert token not in str(list(Contact.objects.values()))
    assert client.get(f"/my/calendar/{Contact.objects.get().feed}.ics").status_code == 404
    new = subscribe(phone, period)
    assert (client.get(old).status_code, client.get(new).status_code) == (404, 200)
    phone.post(f"/my/wards/{period.ward_id}/calendar/", {"feed": "revoke"})
    assert client.get(new).status_code == 404


@pytest.mark.parametrize(
    "end",
    [
        lambda: Nurse.objects.update(user=None),
        lambda: Nurse.objects.update(removed=True),
        lambda: Nurse.objects.update(leaves=dt.date(2020, 1, 1)),
        lambda: User.objects.update(is_active=False),
    ],
)
def test_the_feed_ends_with_her_access(phone, period, client, end):
    address = subscribe(phone, period)
    end()
    assert client.get(address).status_code == 404


def test_names_stay_text(phone, period):
    Ward.objects.update(name='=1+1;"a",\\b\r\nEND:VEVENT\x07')
    ShiftType.objects.filter(code="N").update(name="<b>x</b>\nBEGIN:VALARM" + "夜" * 60)
    period.ward.refresh_from_db()
    publishing.publish(period)

    reply = phone.get(f"/my/wards/{period.ward_id}/calendar.ics")

    night, _day, _night = events(reply.content).values()
    assert night["summary"] == "<b>x</b> BEGIN:VALARM" + "夜" * 60
    assert (night["location"], night.subcomponents) == ('=1+1;"a",\\b END:VEVENT', [])
    assert max(map(len, reply.content.split(b"\r\n"))) <= 75
    assert re.fullmatch(
        r'attachment; filename="My shifts [-\d]+\.ics"', reply["Content-Disposition"]
    )


def test_her_address_is_checked_and_kept(phone, period, settings):
    settings.MAIL_URL = "smtp://127.0.0.1"
    page = f"/my/wards/{period.ward_id}/calendar/"
    wrong = phone.post(page, {"email": "ann@example.org\nBcc: x", "language": "ja"})
    assert "Nothing was saved" in wrong.text
    assert not Contact.objects.exists()
    phone.post(page, {"email": "ann@example.org", "language": "ja"})
    subscribe(phone, period)
    kept = filled_in(phone.get(page))
    assert (kept["email"], kept["language"]) == (["ann@example.org"], ["ja"])
