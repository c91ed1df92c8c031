"""Asking about a period, and acting on the answer. `answering` is the worker's side."""

import datetime as dt

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from roster.models import Period, Question, Request, Rule, Step, User
from roster.models.questions import ASKED
from roster.models.runs import ACTIVE
from roster.problems import problem_of
from roster.services import cells, rules
from solver.errors import InputError
from solver.explain.asked import Asked, OffSick, WhyImpossible, WhyNot
from solver.explain.findings import Part, Proposal
from solver.formats import ward_file
from solver.frame import UNDECIDED, Frame
from solver.problem import Problem
from solver.rules import Tier
from solver.violation import Cell

KEPT_FOR = dt.timedelta(days=7)
SILENCE = dt.timedelta(seconds=30)
"""A question that is still running this long after its time is taken for lost."""


def is_full(problem: Problem) -> bool:
    frame = Frame(problem)
    return not (frame.present & (frame.grid(problem.roster) == UNDECIDED)).any()


def ask(period: Period, asked: Asked) -> Question:
    """Queue a question about the period as it stands. A second press joins the first."""
    problem = problem_of(period)
    if not isinstance(asked, WhyImpossible) and not is_full(problem):
        raise InputError(_("This roster still has empty cells. Solve it first, then ask."))
    if isinstance(asked, WhyNot | OffSick):
        shifts = asked.shifts.ids if isinstance(asked, WhyNot) else (asked.shift,)
        gone = [s for s in shifts if s not in problem.shift_index and not s.startswith("@")]
        if gone or asked.nurse not in problem.nurse_index:
            raise InputError(_("That nurse or shift is no longer on this ward."))
    period.questions.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
    terms, stood = ASKED.dump_python(asked, mode="json"), ward_file.dumps(problem)
    _give_up_lost(period)
    for waiting in period.questions.filter(state__in=ACTIVE, ward_file=stood):
        if waiting.terms == terms:
            return waiting
    return period.questions.create(terms=terms, ward_file=stood)


def refreshed(question: Question) -> Question:
    """One whose worker has died no longer shows as running."""
    if question.state == Question.State.RUNNING and _give_up_lost(question.period):
        question.refresh_from_db(fields=["state"])
    return question


def is_current(question: Question) -> bool:
    """Whether cells, locks, rules, requests and staff are all as when it was asked."""
    return ward_file.dumps(problem_of(question.period)) == question.ward_file


@transaction.atomic
def accept(question: Question, proposal: Proposal, *, by: User) -> None:
    """Apply a proposal as one step. The cells that were asked about are locked."""
    _hold_unchanged(question)
    asked = question.asked
    action, decided = Step.Action.ALTERNATIVE, []
    if isinstance(asked, WhyNot):
        action, decided = Step.Action.WHY_NOT, [Cell(asked.nurse, asked.date)]
    elif isinstance(asked, OffSick):
        action, decided = Step.Action.SICK, [Cell(asked.nurse, date) for date in asked.dates]
    problem = question.problem
    roster = proposal.roster(problem)
    changes = {change.cell: cells.Content(change.shift) for change in proposal.changes}
    for cell in decided:
        if shift := roster[cell.nurse][problem.day(cell.date)]:
            changes[cell] = cells.Content(shift, locked=True)
    cells.apply_changes(question.period, changes, action=action, by=by)


@transaction.atomic
def relax(question: Question, part: Part, *, by: User) -> None:
    """Free a lock, or let a hard rule or request give way where it must, as a priority does."""
    _hold_unchanged(question)
    if part.rule is None:
        assert part.nurse
        assert part.date
        cells.set_locks(question.period, [Cell(part.nurse, part.date)], locked=False, by=by)
        return
    # A rule that was entered twice holds until both are eased.
    rows = stored_rules(question).get(part.rule)
    if not rows:
        raise InputError(_("A past roster keeps its rules as they were."))
    for row in rows:
        if isinstance(row, Rule):
            rules.set_tier(row, Tier.SP)
        else:
            row.tier = Tier.SP.value
            row.save(update_fields=["tier"])


def stored_rules(question: Question) -> dict[int, list[Rule | Request]]:
    """The rows behind the question's hard rules, by their position in its problem."""
    period = question.period
    if period.kept:
        return {}
    rows: list[Rule | Request] = [
        *period.ward.rules.filter(enabled=True, tier=Tier.HARD.value),
        *period.requests.filter(tier=Tier.HARD.value).select_related("nurse"),
    ]
    stated: dict[str, list[Rule | Request]] = {}
    for row in rows:
        stated.setdefault(_as_entered(ward_file.rule_to_json(row.stated())), []).append(row)
    entered = (_as_entered(ward_file.rule_to_json(rule)) for rule in question.problem.rules)
    return {index: stated[key] for index, key in enumerate(entered) if key in stated}


def _as_entered(terms: dict[str, object]) -> str:
    """Leads are worked out afresh for each period, so they don't tell rules apart."""
    return repr({name: value for name, value in terms.items() if name != "leads"})


def _hold_unchanged(question: Question) -> None:
    cells.hold(question.period)
    if question.period.runs.filter(state__in=ACTIVE).exists():
        raise InputError(_("A solve is under way. Wait for it or stop it, then ask again."))
    if not is_current(question):
        raise InputError(
            _("The roster or its rules have changed since you asked. Nothing was saved.")
        )


def _give_up_lost(period: Period) -> int:
    running = period.questions.filter(state=Question.State.RUNNING).defer("ward_file")
    lost = [
        each.pk
        for each in running
        if each.started_at
        and timezone.now() - each.started_at > SILENCE + dt.timedelta(seconds=each.seconds)
    ]
    return running.filter(pk__in=lost).update(state=Question.State.FAILED)
