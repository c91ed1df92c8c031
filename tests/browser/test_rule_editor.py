from playwright.sync_api import expect

from roster.models import User
from roster.services.wards import import_ward
from solver.rules import Forbidden, Tier
from solver.selectors import DAY_OFF, ShiftSet
from tests.support.pages import follow, press, sign_in
from tests.support.small_ward import DAY, small_ward


def test_a_rule_is_made_from_an_example_and_switched_off(site_url, page):
    ward = import_ward(
        small_ward(), heads=[User.objects.create_user("head", password="secret")]
    ).ward
    page.goto(f"{site_url}/wards/{ward.pk}/rules/")
    sign_in(page, "secret")
    follow(page, "Add a rule")
    follow(page, "Never night, off, day")
    sentence = page.get_by_role("status")

    press(page, "Add the next day")
    expect(sentence).to_contain_text("Fill in the rest")
    page.get_by_role("group", name="Day 4").get_by_label("Night", exact=True).check()
    expect(sentence).to_contain_text("night duty → Day off → Day → Night")
    press(page, "Take out")
    expect(sentence).to_have_text("Everyone: never “Day off → Day → Night”")
    page.get_by_label("Priority rules").check()
    page.get_by_label("Importance").press("Enter")

    switch = page.get_by_role("switch", name="Day off → Day → Night")
    switch.press("Space")
    expect(switch).not_to_be_checked()
    expect(switch).to_be_focused()
    row = ward.rules.get(enabled=False)
    assert row.stated() == Forbidden(tier=Tier.SP, sequence=(DAY_OFF, DAY, ShiftSet.of("N")))
