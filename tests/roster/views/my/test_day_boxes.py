import re

from django.urls import reverse

from roster.models import Nurse
from tests.support.requesting import call_for_requests, coming_week, on, phone_of


def boxes(browser, page):
    return re.findall(r'<label class="[^"]*"><input type="checkbox".*', browser.get(page).text)


def test_a_shifts_name_and_symbol_stay_text_in_her_calendar(head):
    period = coming_week(head)
    call_for_requests(period)
    period.ward.shifts.filter(code="N").update(name='"><i>', symbol="<u>")
    phone = phone_of(period, "ann")
    page = reverse("my-period-requests", args=[period.ward_id, period.pk])
    phone.post(page, {"days": on(1), "what": "want:N"})
    first = boxes(phone, page)[0]
    assert 'Wanted: &quot;&gt;&lt;i&gt;"' in first
    assert "<em>&lt;u&gt;</em>" in first


def test_a_full_day_is_red_to_a_colleague_but_not_yet_to_the_head_nurse(head, client):
    period = coming_week(head)
    call_for_requests(period, most_away=1)
    page = reverse("my-period-requests", args=[period.ward_id, period.pk])
    phone_of(period, "ann").post(page, {"days": on(1), "what": "want:-"})
    client.force_login(head)
    assert '<small class="crowded">1</small>' in boxes(phone_of(period, "bea"), page)[0]
    assert "<small>1</small>" in boxes(client, reverse("requests", args=[period.pk]))[0]


def test_days_after_her_last_are_shut(head):
    period = coming_week(head)
    call_for_requests(period)
    Nurse.objects.filter(code="ann").update(leaves=on(5)[0])
    page = reverse("my-period-requests", args=[period.ward_id, period.pk])
    shut = [" disabled" in box for box in boxes(phone_of(period, "ann"), page)]
    assert shut == [False] * 5 + [True] * 2
