from dataclasses import replace

from django.urls import reverse

from roster.models import User
from roster.problems import problem_of
from roster.services.wards import add_period, import_ward
from solver.problem import Nurse, Shift
from solver.score import score
from tests.support.filled_in import filled_in
from tests.support.small_ward import march, small_ward


def typed(**rows):
    return {f"{day}-{nurse}": text for nurse, row in rows.items() for day, text in enumerate(row)}


def at(period):
    return reverse("days-before", args=[period.pk])


def test_typed_days_bind_the_first_of_the_period(owner, period):
    assert 'name="5-ann" value="日"' in owner.get(at(period)).text
    owner.post(at(period), typed(bea=["", "", "", " ｄａｙ", "", "１", "夜"]))
    problem = problem_of(period)
    assert problem.nurse("bea").history[-4:] == ("D", None, "-", "N")
    assert problem.nurse("ann").history == ("D", "-")
    [broken] = score(problem, problem.roster).violations
    assert (broken.nurse, broken.rule.kind) == ("bea", "forbidden")


def test_earlier_days_from_a_file_stay(owner, head):
    ann, *others = small_ward().nurses
    nurses = (replace(ann, history=("N",) * 9), *others)
    period = import_ward(small_ward(nurses=nurses), heads=[head])
    owner.post(at(period), typed(ann=["日"] * 7))
    assert problem_of(period).nurse("ann").history == ("N",) * 2 + ("D",) * 7


def test_a_morning_after_implies_its_night(owner, head):
    morning = Shift(id="M", symbol="明", continues="N")
    period = import_ward(small_ward(shifts=(*small_ward().shifts, morning)), heads=[head])
    owner.post(at(period), typed(bea=[""] * 6 + ["明"]))
    assert problem_of(period).nurse("bea").history[-3:] == (None, "N", "M")


def test_an_unknown_symbol_is_named_and_all_that_was_typed_is_kept(owner, period):
    page = owner.post(at(period), typed(bea=["夜"] * 6 + ["<b>"])).text
    assert "Bea Sun 28 Feb: this ward has no symbol “&lt;b&gt;”." in page
    assert 'name="0-bea" value="夜"' in page
    assert problem_of(period).nurse("bea").history == ()


def test_a_period_that_follows_another_takes_its_days_from_there(owner, period):
    second = add_period(period.ward, march(8), 7)
    assert owner.post(at(second), typed(bea=["夜"] * 7)).url == reverse("period", args=[period.pk])
    assert not second.carryovers.exists()


def test_an_outsider_gets_nothing(client, period):
    client.force_login(User.objects.create_user("other"))
    assert client.post(at(period), typed(bea=["夜"] * 7)).status_code == 404


def test_two_people_who_type_different_rows_both_keep_theirs(owner, period):
    screen = filled_in(owner.get(at(period)))
    owner.post(at(period), screen | {"6-bea": "夜"})
    owner.post(at(period), screen | {"6-cho": "日", "5-ann": ""})
    last_days = {nurse.id: nurse.history[-2:] for nurse in problem_of(period).nurses}
    assert last_days == {"ann": (None, "-"), "bea": (None, "N"), "cho": (None, "D"), "dee": ()}


def test_a_full_page_of_a_large_ward_is_taken(owner, head):
    nurses = tuple(Nurse(id=f"n{number}") for number in range(150))
    period = import_ward(small_ward(nurses=nurses, rules=(), roster={}), heads=[head])
    sent = owner.post(at(period), filled_in(owner.get(at(period))) | {"6-n0": "夜"})
    assert sent.url.endswith("?page=2")
    assert problem_of(period).nurse("n0").history[-1] == "N"
