import datetime as dt
from dataclasses import replace
from typing import get_args

import pytest
from django.db import connection
from django.http import QueryDict
from django.shortcuts import render
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils.http import urlencode
from hypothesis import HealthCheck, Phase, given, settings

from roster.forms.rules.editor import RuleForm
from roster.forms.rules.examples import examples, topics
from roster.models import User
from roster.problems import problem_of, ward_problem
from roster.services.rules import add_rules, set_tier
from roster.services.wards import add_period, import_ward
from roster.ward_templates import TEMPLATES, build_template
from solver.formats import read_problem
from solver.problem import PLAIN_DAY_OFF
from solver.rules import AnyRule, Count, Forbidden, Request, Tier
from solver.rules.doubts import Doubts
from solver.selectors import ANYTHING, DAY_OFF, When
from solver.tidy import merge_rules
from tests.solver.strategies import SMALL, problems
from tests.support.filled_in import filled_in
from tests.support.small_ward import DAY, NIGHT, march, small_ward
from tests.support.wards import ward_with_everything

KINDS = [kind for kind in get_args(AnyRule) if kind is not Request]


def save(client, url, **changes):
    return client.post(url, filled_in(client.get(url)) | {"save": ""} | changes)


def address(period, kind):
    return reverse("rule", args=[period.ward.rules.filter(kind=kind).first().pk])


def reopened(rule, problem):
    """The rule after its page is drawn and sent back."""
    form = RuleForm(rule, problem)
    pages = [
        render(None, "rules/controls/control.html", {"control": c}) for c in form.parts.values()
    ]
    data = {name: values for page in pages for name, values in filled_in(page).items()}
    return RuleForm(rule, problem, QueryDict(urlencode(data, doseq=True))).rule()


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.kind)
def test_any_rule_of_any_kind_survives_its_form(kind):
    @settings(
        max_examples=4,
        phases=[Phase.generate],
        derandomize=True,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    @given(problems(SMALL, kind, most_rules=1))
    def survives(problem):
        rule = problem.rules[0]
        days = [rule.when, getattr(rule, "against", When())]
        days += [pattern.starts for pattern in getattr(rule, "patterns", ())]
        backwards = any(when.since and when.until and when.until < when.since for when in days)
        assert reopened(rule, problem) == (None if backwards else rule)

    survives()


def assert_survives_the_editor(owner, head, problem):
    ward = import_ward(problem, name="Reopened", heads=[head]).ward
    before = list(ward.rules.values())
    for row in before:
        assert save(owner, reverse("rule", args=[row["id"]])).status_code == 302
    assert before
    assert list(ward.rules.values()) == before


def test_the_templates_rules_survive_their_forms():
    wards = [build_template(template, march(1), 31) for template in TEMPLATES]
    for rule, problem in {rule: ward for ward in wards for rule in ward.rules}.items():
        assert reopened(rule, problem) == rule


def test_leads_and_odd_names_survive_opening_and_saving(owner, head):
    assert_survives_the_editor(owner, head, ward_with_everything())


def test_an_imported_files_rules_survive_opening_and_saving(owner, head, shared_dir):
    smallest = min((shared_dir / "benchmarks/ros").glob("*.ros"), key=lambda f: f.stat().st_size)
    assert_survives_the_editor(owner, head, merge_rules(read_problem(smallest)))


def test_every_kind_can_be_made_from_an_example(owner, period):
    ward = period.ward
    ward.rules.all().delete()
    offered = examples(ward_problem(ward))
    page = owner.get(reverse("rule-examples", args=[ward.pk])).text
    for key in offered:
        url = reverse("new-rule", args=[ward.pk, key])
        assert url in page
        assert save(owner, url).status_code == 302
    assert {type(row.stated()) for row in ward.rules.all()} == set(KINDS)
    assert sorted(k for kinds in topics().values() for k in kinds) == sorted(k.kind for k in KINDS)


@pytest.mark.parametrize("template", TEMPLATES)
def test_no_example_and_no_template_rule_is_in_doubt(template):
    problem = build_template(template, march(1), 31)
    doubts = Doubts(problem)
    for rule in (*problem.rules, *(example.rule for example in examples(problem).values())):
        assert doubts.about(rule) is None, rule


def test_an_empty_ward_has_working_pages(owner, head):
    ward = import_ward(
        small_ward(shifts=(PLAIN_DAY_OFF,), nurses=small_ward().nurses[1:2], rules=(), roster={}),
        heads=[head],
    ).ward
    ward.periods.all().delete()
    ward.nurses.all().delete()
    for route, advice in (
        ("rules", "No rules yet"),
        ("cover", "no working shifts"),
        ("fairness", "Make a roster first"),
    ):
        assert advice in owner.get(reverse(route, args=[ward.pk])).text
    for key in examples(ward_problem(ward)):
        assert owner.get(reverse("new-rule", args=[ward.pk, key])).status_code == 200


def test_editing_changes_what_the_solver_sees(owner, period):
    changes = {
        "high": "3",
        "tier": "hard",
        "weight": "4",
        "shifts-but": "True",
        "when-weekdays": ["0", "2"],
    }
    save(owner, address(period, "count"), **changes)
    edited = Count(
        tier=Tier.HARD, weight=4, shifts=NIGHT.opposite(), high=3, when=When(weekdays=(0, 2))
    )
    assert edited in problem_of(period).rules


def test_steps_are_added_and_dropped_before_anything_is_saved(owner, period):
    url, before = address(period, "forbidden"), problem_of(period).rules
    longer = owner.post(url, filled_in(owner.get(url)) | {"add": "sequence"})
    assert 'class="wrong"' not in longer.text
    shorter = owner.post(url, filled_in(longer) | {"drop": "sequence-0", "sequence-2-but": "True"})
    assert problem_of(period).rules == before
    owner.post(url, filled_in(shorter) | {"save": ""})
    assert Forbidden(tier=Tier.HARD, sequence=(DAY, ANYTHING)) in problem_of(period).rules


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"low": "5"}, "The lower bound is above the upper bound"),
        ({"high": ""}, "It needs a lower or an upper bound"),
        ({"high": "nan"}, "Enter a number"),
        ({"weight": "0"}, "greater than or equal to 1"),
        ({"tier": "firm"}, "no longer there"),
        ({"shifts-ids": []}, "Tick at least one shift"),
        ({"who-groups": "gone"}, "no longer there"),
        ({"when-since": "2027-03-05", "when-until": "2027-03-04"}, "before the first"),
    ],
)
def test_an_invalid_form_keeps_what_was_typed_and_says_why(owner, period, changes, reason):
    before = problem_of(period).rules
    response = save(owner, address(period, "count"), **changes, **{"who-nurses": "bea"})
    assert reason in response.text
    assert filled_in(response)["who-nurses"] == ["bea"]
    assert problem_of(period).rules == before


def test_a_change_made_meanwhile_is_not_silently_replaced(owner, period):
    url = address(period, "count")
    mine = filled_in(owner.get(url)) | {"high": "3", "save": ""}
    save(owner, url, high="1")
    warned = owner.post(url, mine)
    assert "at most 1 day of Night" in warned.text
    owner.post(url, filled_in(warned) | {"save": ""})
    assert period.ward.rules.get(kind="count").stated().high == 3


def test_the_sentence_follows_the_form_and_warns_of_an_idle_rule(owner, period):
    url = address(period, "count")
    said = owner.post(url, filled_in(owner.get(url)) | {"high": "40", "preview": "1"}).text
    assert "at most 40 days of Night" in said
    assert "does nothing" in said


def test_switching_retiering_and_removing(owner, period):
    row = period.ward.rules.get(kind="count")
    owner.post(reverse("switch-rule", args=[row.pk]), {"enabled": "off"})
    assert row.stated() not in problem_of(period).rules
    assert "Switched off" in owner.get(reverse("rules", args=[period.ward_id])).text
    owner.post(reverse("switch-rule", args=[row.pk]), {"enabled": "on"})
    set_tier(row, Tier.SOFT)
    assert Count(shifts=NIGHT, high=2) in problem_of(period).rules
    owner.post(reverse("remove-rule", args=[row.pk]))
    assert not period.ward.rules.filter(kind="count")


def test_a_past_roster_keeps_its_rules(owner, head):
    old = small_ward(start=dt.date(2020, 3, 2), rules=small_ward().rules[:-1])
    period = import_ward(old, heads=[head])
    add_period(period.ward, dt.date(2020, 3, 9), 7)
    set_tier(period.ward.rules.get(kind="count"), Tier.SOFT)
    period.refresh_from_db()
    assert problem_of(period).rules == old.rules


@pytest.mark.parametrize("template", TEMPLATES)
def test_the_guideline_is_added_once(owner, head, template):
    ward = import_ward(build_template(template, march(1), 31), heads=[head]).ward
    url, before = reverse("add-guideline", args=[ward.pk]), ward.rules.count()
    assert "secondary accounts" in owner.post(url, follow=True).text
    once = list(ward.rules.values())
    ward.rules.filter(kind="rest").update(enabled=False)
    owner.post(url)
    assert "already" in owner.post(url, follow=True).text
    assert list(ward.rules.values()) == once
    assert len(once) > before
    assert sum(row["terms"] == {"hours": 11} for row in once) == 1


@pytest.mark.parametrize(
    "route",
    [
        "rule",
        "switch-rule",
        "remove-rule",
        "new-rule",
        "add-guideline",
        "add-shares",
        "cover",
        "fairness",
    ],
)
@pytest.mark.parametrize("visitor", ["other head", "stranger"])
def test_nobody_else_sees_or_changes_a_rule(client, period, route, visitor):
    if visitor == "other head":
        user = User.objects.create_user("visitor")
        import_ward(small_ward(name="5 South"), heads=[user])
        client.force_login(user)
    by_rule = route in ("rule", "switch-rule", "remove-rule")
    key = period.ward.rules.first().pk if by_rule else period.ward_id
    url = reverse(route, args=[key, "count"] if route == "new-rule" else [key])
    before = problem_of(period)
    response = client.post(url, {"save": ""})
    assert response.status_code == (302 if visitor == "stranger" else 404)
    assert client.get(url).status_code != 200
    assert problem_of(period) == before


@pytest.mark.parametrize("route", ["rules", "cover", "fairness"])
def test_queries_do_not_grow_with_the_ward_and_names_stay_text(owner, head, period, route):
    large = build_template("three-shifts", march(1), 31)
    groups = tuple(replace(group, name="<script>x") for group in large.groups)
    ward = import_ward(replace(large, groups=groups), heads=[head]).ward
    add_rules(ward, [Count(shifts=DAY_OFF, low=days) for days in range(1, 9)])
    counts = set()
    for ward_id in (period.ward_id, ward.pk):
        with CaptureQueriesContext(connection) as queries:
            assert "<script>x" not in owner.get(reverse(route, args=[ward_id])).text
        counts.add(len(queries))
    assert len(counts) == 1


def test_a_double_click_on_save_adds_one_rule(owner, period):
    url, before = reverse("new-rule", args=[period.ward_id, "rest"]), period.ward.rules.count()
    assert save(owner, url).url == save(owner, url).url
    assert period.ward.rules.count() == before + 1
