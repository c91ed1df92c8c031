import datetime as dt
import json
from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from roster.models import Question, User
from roster.problems import problem_of
from roster.services import questions
from roster.services.answering import answer_waiting
from roster.services.cells import set_cells
from roster.services.runs import start_run
from roster.services.wards import import_ward
from solver.explain.asked import WhyImpossible
from solver.formats import ward_file
from solver.problem import Nurse
from solver.rules import Count, Request, Tier
from solver.selectors import DAY_OFF
from solver.violation import Cell
from tests.support.small_ward import NIGHT, SOUND, march, rows, small_ward

SICK = {"nurse": "cho", "date": "2027-03-06", "shift": "L"}


def answered(client, url, data=None):
    """Ask, let the worker answer, and return the answer's address and page."""
    address = client.post(url, data).url
    answer_waiting(patient="patient" in (data or {}))
    return address, client.get(address).text


def at(name, period):
    return reverse(name, args=[period.pk])


def with_rules(*added, **changes):
    return small_ward(rules=(*small_ward().rules, *added), **changes)


def in_conflict():
    wish = Request(tier=Tier.HARD, nurse="ann", date=march(3), shifts=NIGHT)
    return with_rules(wish, locks=rows(ann="...D..."))


def test_only_the_wards_head_nurse_gets_in(client, period):
    question = questions.ask(period, WhyImpossible())
    pages = ["answers", "supply-notice", "why-not", "sick-call"]
    visits = [(client.get, at(name, period)) for name in pages]
    visits += [
        (client.post, at(n, period)) for n in ("ask-conflict", "ask-alternatives", *pages[2:])
    ]
    page = reverse("question", args=[period.pk, question.pk])
    visits += [(client.get, page + tail) for tail in ("", "wait/")]
    visits += [(client.post, page + tail) for tail in ("again/", "accept/0/", "relax/0/")]
    assert all("/sign-in/" in visit(url).url for visit, url in visits)

    other = User.objects.create_user("other")
    hers = import_ward(small_ward(name="Other"), heads=[other])
    client.force_login(other)
    visits.append((client.get, reverse("question", args=[hers.pk, question.pk])))
    assert {visit(url).status_code for visit, url in visits} == {404}
    assert Question.objects.count() == 1


def test_a_shortage_is_said_before_solving(owner, head, period):
    short = import_ward(
        with_rules(Count(tier=Tier.HARD, shifts=NIGHT, high=1), roster={}, name="Short"),
        heads=[head],
    )
    for name in ("answers", "supply-notice"):
        assert "Night must be covered 7 times" in owner.get(at(name, short)).text
    assert owner.get(at("supply-notice", period)).text.strip() == ""
    japanese = owner.get(at("answers", short), headers={"accept-language": "ja"}).text
    assert "延べ7回" in japanese


@pytest.mark.parametrize("number", [0, 1, 2], ids=["rule", "request", "lock"])
def test_easing_any_part_ends_the_conflict(owner, head, number):
    period = import_ward(in_conflict(), heads=[head])
    address, page = answered(owner, at("ask-conflict", period))
    assert "Ann is locked to Day on Thu 4 Mar" in page
    assert page.count("/relax/") == 3
    page = answered(owner, f"{address}relax/{number}/")[1]
    assert "there is no conflict" in page
    assert ("Unlocked: Ann, Thu 4 Mar" if number == 2 else "Now a priority") in page
    assert owner.post(f"{address}relax/3/").status_code == 404


def test_a_sick_call_changes_nothing_until_accepted(owner, period):
    address, page = answered(owner, at("sick-call", period), SICK)
    assert "Who can step in" in page
    assert problem_of(period).roster == SOUND
    owner.post(f"{address}accept/0/")
    assert problem_of(period).roster == SOUND | rows(cho="DDD-NL-", dee="--DDDNN")
    assert problem_of(period).locks == rows(cho=".....L.")
    assert period.steps.count() == 1


@pytest.mark.parametrize("change", ["cell", "rule", "solve"])
def test_an_answer_about_an_earlier_roster_is_not_applied(owner, period, change):
    address, _page = answered(owner, at("sick-call", period), SICK)
    if change == "cell":
        set_cells(period, {Cell("ann", march(1)): "D"})
    elif change == "rule":
        period.ward.rules.filter(kind="count").update(enabled=False)
    else:
        start_run(period)
    before = problem_of(period).roster
    page = owner.post(f"{address}accept/0/", follow=True).text
    assert problem_of(period).roster == before
    assert ("A solve is under way" if change == "solve" else "out of date") in page


def test_a_refused_request_is_offered_and_granted(owner, head):
    period = import_ward(
        with_rules(Request(nurse="dee", date=march(4), shifts=DAY_OFF)), heads=[head]
    )
    assert "?nurse=dee&amp;date=2027-03-04" in owner.get(at("answers", period)).text
    cell = {"nurse": "dee", "date": "2027-03-04"}
    assert owner.get(at("why-not", period), cell).context["form"]["shift"].value() == "@request"
    address, page = answered(owner, at("why-not", period), cell | {"shift": "@request"})
    assert "What it mends" in page
    owner.post(f"{address}accept/0/")
    assert problem_of(period).locks == rows(dee="...-...")


def test_another_roster_is_accepted(owner, period):
    address, page = answered(owner, at("ask-alternatives", period))
    assert page.count("/accept/") == 3
    assert "Nurses whose nights move" in page
    wanted = Question.objects.get().answer.proposals[1].roster(small_ward())
    owner.post(f"{address}accept/1/")
    assert (problem_of(period).roster, problem_of(period).locks) == (wanted, {})


@pytest.mark.parametrize(
    ("name", "typed", "complaint"),
    [
        ("sick-call", SICK | {"last": "2027-03-02"}, "can&#x27;t be before the first"),
        ("sick-call", SICK | {"date": "2028-01-01"}, "Select a valid choice"),
        ("sick-call", SICK | {"shift": "N"}, "Select a valid choice"),
        ("why-not", SICK | {"shift": "N"}, "already has that"),
    ],
)
def test_an_invalid_form_keeps_what_was_typed(owner, period, name, typed, complaint):
    page = owner.post(at(name, period), typed).text
    assert complaint in page
    assert '<option value="cho" selected>' in page
    assert not Question.objects.exists()


def test_an_answer_that_ran_out_of_time_offers_a_longer_search(owner, period, monkeypatch):
    monkeypatch.setattr("roster.models.questions.USUAL_SECONDS", 0)
    address, page = answered(owner, at("why-not", period), SICK | {"shift": "-"})
    assert "Search for up to a minute" in page
    assert "/accept/" not in page
    _, page = answered(owner, f"{address}again/", {"patient": "yes"})
    assert "/accept/" in page
    assert "Search for up to a minute" not in page


def test_an_unsolved_roster_says_to_solve_first(owner, head):
    period = import_ward(small_ward(roster={}), heads=[head])
    assert "Solve it first" in owner.get(at("sick-call", period)).text
    assert "Solve it first" in owner.post(at("ask-alternatives", period), follow=True).text


def test_waiting_ends_with_an_answer_or_an_apology(owner, period):
    address = owner.post(at("ask-conflict", period)).url
    assert owner.post(at("ask-conflict", period)).url == address
    Question.objects.update(state="running", started_at=timezone.now())
    shown = {"shown": "Working it out. This takes a few seconds…"}
    assert owner.get(f"{address}wait/", shown).status_code == 204
    long_ago = timezone.now() - dt.timedelta(minutes=5)
    Question.objects.update(state="queued", created_at=long_ago, queued_at=long_ago)
    assert "The solver is not running" in owner.get(f"{address}wait/", shown).text
    Question.objects.update(state="running", started_at=long_ago)
    assert owner.get(f"{address}wait/").headers["HX-Refresh"] == "true"
    assert "Something went wrong" in owner.get(address).text
    assert "there is no conflict" in answered(owner, f"{address}again/")[1]


def test_a_quick_question_does_not_wait_behind_a_long_one(owner, period):
    questions.ask(period, WhyImpossible(patient=True))
    answered(owner, at("ask-conflict", period))
    assert [question.state for question in Question.objects.all()] == ["queued", "done"]


def test_queries_do_not_grow_with_the_ward(owner, head):
    counts = []
    for extra in (0, 12):
        ward = in_conflict()
        nurses = tuple(Nurse(id=f"n{number}") for number in range(extra))
        wishes = (
            Request(tier=Tier.HARD, nurse=n.id, date=march(1), shifts=DAY_OFF) for n in nurses
        )
        ward = replace(
            ward, name=str(extra), nurses=ward.nurses + nurses, rules=(*ward.rules, *wishes)
        )
        period = import_ward(ward, heads=[head])
        address, _page = answered(owner, at("ask-conflict", period))
        with CaptureQueriesContext(connection) as queries:
            assert {owner.get(url).status_code for url in (address, at("answers", period))} == {200}
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_the_command_line_gives_the_conflict(site, tmp_path):
    (tmp_path / "ward.json").write_text(ward_file.dumps(in_conflict()), "utf-8")
    report = json.loads(
        site.run("solve", "ward.json", "--time-limit", 30, "--json", status=1).stdout
    )
    assert report["conflict_is_minimal"]
    assert report["conflict"][1:] == [
        "Ann asks for Night on Wed 3 Mar",
        "Ann is locked to Day on Thu 4 Mar",
    ]
