import pytest
from django.urls import reverse

from roster.problems import problem_of
from roster.services.rules import switch
from roster.services.wards import import_ward
from roster.ward_templates import TEMPLATES, build_template
from solver.rules import Cover, Tier
from solver.score import score
from solver.selectors import DayKind, When, Who
from tests.support.filled_in import filled_in
from tests.support.small_ward import DAY, NIGHT, march

# The small ward's lines are 0: days, 1: days by West, 2: nights.


def send(client, period, form, **changes):
    url = reverse("cover", args=[period.ward_id])
    changes = {f"{form}-{name}": value for name, value in changes.items()}
    return client.post(url, filled_in(client.get(url)) | changes | {"form": form})


def cover_of(period, shifts):
    return {r for r in problem_of(period).rules if isinstance(r, Cover) and r.shifts == shifts}


@pytest.mark.parametrize("template", TEMPLATES)
def test_saving_the_table_as_it_is_changes_nothing(owner, head, template):
    period = import_ward(build_template(template, march(1), 31), heads=[head])
    before = list(period.ward.rules.values())
    assert send(owner, period, "table").status_code == 302
    assert list(period.ward.rules.values()) == before


def test_a_line_splits_by_kind_of_day_and_joins_again(owner, period):
    before = cover_of(period, NIGHT)
    send(owner, period, "table", **{"2-holiday-high": "2"})
    assert cover_of(period, NIGHT) == {
        Cover(tier=Tier.HARD, shifts=NIGHT, when=When(kinds=(DayKind.WORKDAY,)), low=1, high=1),
        Cover(tier=Tier.HARD, shifts=NIGHT, when=When(kinds=(DayKind.HOLIDAY,)), low=1, high=2),
    }
    send(owner, period, "table", **{"2-holiday-high": "1"})
    assert cover_of(period, NIGHT) == before


def test_lines_are_added_retiered_and_emptied(owner, period):
    new = {"shift": "D", "group": "east", "new-eve-low": "2"}
    emptied = {"1-workday-low": "", "1-holiday-low": ""}
    send(owner, period, "table", **new, **emptied, **{"0-tier": "hard"})
    assert cover_of(period, DAY) == {
        Cover(tier=Tier.HARD, shifts=DAY, low=1, high=3),
        Cover(
            tier=Tier.SP,
            shifts=DAY,
            who=Who(groups=("east",)),
            when=When(kinds=(DayKind.EVE,)),
            low=2,
        ),
    }


def test_an_exception_replaces_the_usual_numbers_for_as_long_as_it_is_in_force(owner, period):
    before = cover_of(period, NIGHT)
    for low in ("3", "2"):
        send(owner, period, "exception", date="2027-03-04", shift="N", low=low)
    send(owner, period, "table", **{"2-holiday-high": "2"})
    send(owner, period, "table", **{"2-holiday-high": "1"})
    exception = Cover(tier=Tier.HARD, shifts=NIGHT, when=When(dates=(march(4),)), low=2)
    usual = Cover(tier=Tier.HARD, shifts=NIGHT, when=When(skip=(march(4),)), low=1, high=1)
    assert cover_of(period, NIGHT) == {usual, exception}
    problem = problem_of(period)
    assert [(v.first, v.bound) for v in score(problem, problem.roster).violations] == [
        (march(4), 2)
    ]

    [row] = [row for row in period.ward.rules.all() if row.stated() == exception]
    switch(row, enabled=False)
    assert cover_of(period, NIGHT) == before
    switch(row, enabled=True)
    assert cover_of(period, NIGHT) == {usual, exception}
    owner.post(reverse("remove-rule", args=[row.pk]))
    assert cover_of(period, NIGHT) == before


@pytest.mark.parametrize(
    ("form", "changes", "reason"),
    [
        ("table", {"0-workday-low": "7"}, "less than the fewest"),
        ("table", {"0-workday-low": "-1"}, "greater than or equal to 0"),
        ("table", {"0-eve-low": "4"}, "contradict"),
        ("table", {"version": "old"}, "Someone else"),
        ("exception", {"date": "2027-03-04"}, "Enter the fewest"),
        ("exception", {"low": "2"}, "required"),
    ],
)
def test_an_invalid_form_keeps_what_was_typed_and_says_why(owner, period, form, changes, reason):
    before = problem_of(period)
    response = send(owner, period, form, **changes)
    assert reason in response.text
    for name, typed in changes.items():
        assert filled_in(response)[f"{form}-{name}"] == [typed]
    assert problem_of(period) == before
