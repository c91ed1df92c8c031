"""A form is checked before the ward is held, so another request can get in between."""

from dataclasses import replace

import pytest

from roster.models import Group, Nurse, User
from roster.services import cover, invitations, items, removal, rules, staff
from roster.services.holding import Overtaken
from roster.services.wards import import_ward
from solver.errors import InputError
from solver.rules import Tier
from solver.selectors import DayKind, Who
from tests.support.small_ward import NIGHT, small_ward


@pytest.fixture
def ward(db):
    return import_ward(small_ward()).ward


def bea(ward):
    return ward.nurses.get(code="bea")


def test_saving_a_nurse_neither_gives_back_access_nor_undoes_a_move(ward):
    ward.nurses.filter(code="bea").update(user=User.objects.create_user("bea", adds_wards=True))
    read = bea(ward)
    invitations.end_access(bea(ward), by=User.objects.create_user("head"))
    items.move(bea(ward), by=1)

    read.contract = 80
    staff.save_nurse(read)

    assert (bea(ward).contract, bea(ward).user) == (80, None)
    assert [nurse.code for nurse in ward.nurses.all()] == ["ann", "cho", "bea", "dee"]


@pytest.mark.parametrize("change", [staff.save_nurse, lambda nurse: items.move(nurse, by=1)])
def test_a_nurse_who_has_just_been_removed_stays_so(ward, change):
    read = bea(ward)
    removal.remove(ward, [bea(ward)])
    with pytest.raises(Overtaken):
        change(read)
    assert not ward.nurses.filter(code="bea").exists()


@pytest.mark.parametrize(("model", "save"), [(Nurse, staff.save_nurse), (Group, staff.save_group)])
def test_a_double_click_adds_one(ward, model, save):
    save(model(ward=ward, name="Eve"))
    with pytest.raises(InputError, match="“Eve” is already in use"):
        save(model(ward=ward, name="Eve"))
    assert model.objects.filter(name="Eve").count() == 1


def test_a_rule_is_not_saved_over_a_change_but_may_be_saved_twice(ward):
    first, again, other = (ward.rules.get(kind="count") for _ in range(3))
    stricter = replace(first.stated(), high=1)
    rules.change_rule(first, stricter)
    rules.change_rule(again, stricter)
    with pytest.raises(Overtaken):
        rules.change_rule(other, replace(stricter, high=3))
    assert ward.rules.get(kind="count").stated() == stricter


@pytest.mark.parametrize(
    "change",
    [
        lambda row: rules.change_rule(row, row.stated()),
        lambda row: rules.switch(row, enabled=False),
        lambda row: rules.set_tier(row, Tier.HARD),
    ],
)
def test_a_change_to_a_rule_that_has_just_gone_is_refused_in_words(ward, change):
    read = ward.rules.get(kind="count")
    rules.remove_rule(ward.rules.get(kind="count"))
    with pytest.raises(Overtaken):
        change(read)


def test_a_cover_table_that_is_sent_twice_adds_its_new_line_once(ward):
    def read():
        new = cover.Line(NIGHT, Who(groups=("east",))), Tier.SP, {DayKind.EVE: (1, None)}
        return [*((line, line.tier, line.bounds) for line in cover.cover_table(ward).lines), new]

    first, second, before = read(), read(), ward.rules.count()
    cover.save_lines(ward, first)
    with pytest.raises(Overtaken):
        cover.save_lines(ward, second)
    assert ward.rules.count() == before + 1
