"""The fictional wards that `serve --demo` shows."""

import datetime as dt
import time
from dataclasses import replace

from django.conf import settings
from django.db import transaction
from django.utils import translation

from roster.demo import demo_events, demo_months, demo_problem, new_year_closure, other_wards
from roster.models import Nurse, Period, Publication, User, Ward
from roster.services import calendars, cells, demo_requests, founding, publishing, swaps, wards
from solver import language
from solver.problem import Problem, Roster
from solver.rules import Request
from solver.search import Result, Settings, solve

HEAD, NURSE = "head", "nurse"
_SIGNED_IN = "n08"
"""The code of the nurse whom the account belongs to: a full-timer, who works nights."""
_SWAP_DAYS = 7
_SHORTEST_SOLVE, _LONGEST_SOLVE = 15, 40


def create_demo(today: dt.date) -> None:
    """Store this month, solved and published, and next month waiting with its requests.

    Names are a ward's own data, so the ward is stored once in each language.
    The other templates are left unsolved, so that they take no time.
    """
    this_month, next_month = demo_months(today)
    roster = _solved(demo_problem(this_month))
    with transaction.atomic():
        head = User.objects.create_user(HEAD, administrator=True)
        nurse = User.objects.create_user(NURSE)
        first, second = _add_ward(today, roster, head)
        Nurse.objects.filter(ward=first.ward, code=_SIGNED_IN).update(user=nurse)
        _ask_for_swap(publishing.publish(first, by=head))
        demo_requests.add_particulars(second, nurse.nurses.get())
        for template, name in other_wards().items():
            founding.add_ward(Ward(name=name, country="JP"), head, template, next_month)
        for code in sorted(dict(settings.LANGUAGES).keys() - {language.current()}):
            with translation.override(code), language.speaking(code):
                _add_ward(today, roster, head)


def _add_ward(today: dt.date, roster: Roster, head: User) -> tuple[Period, Period]:
    this_month, next_month = demo_months(today)
    solved = replace(demo_problem(this_month), roster=roster, holidays=())
    waiting = demo_problem(next_month, roster)
    first = wards.import_ward(solved, heads=[head], country="JP")
    second = wards.add_period(first.ward, waiting.start, waiting.days)
    wards.add_rules(second, [rule for rule in waiting.rules if isinstance(rule, Request)])
    cells.load_roster(second, {}, waiting.locks)
    calendars.add_holidays(first.ward, *new_year_closure(today.year - 1), yearly=True)
    for month in (this_month, next_month):
        calendars.set_events(first.ward, demo_events(month))
    return first, second


def call_for_requests() -> None:
    """At every start, so that the nurse always has a month to ask about."""
    for ward in Ward.objects.filter(nurses__user__username=NURSE):
        demo_requests.keep_open(ward)


def has_demo() -> bool:
    return User.objects.filter(username=HEAD).exists()


def set_demo_password(password: str) -> None:
    for user in User.objects.filter(username__in=(HEAD, NURSE)):
        # Setting the same password again would sign everybody out.
        if not user.check_password(password):
            user.set_password(password)
            user.save(update_fields=["password"])


def _ask_for_swap(publication: Publication) -> None:
    """A colleague asks her for one of the coming days, if any can be swapped within the rules."""
    period, check = publication.period, swaps.check_for(publication)
    colleagues = list(period.nurses)
    her = next(nurse for nurse in colleagues if nurse.code == _SIGNED_IN)
    first = max((period.ward.today() - period.start).days + 1, 0)
    for day in reversed(range(first, period.days)[:_SWAP_DAYS]):
        for colleague in colleagues:
            days = check.whole_duties(colleague.code, her.code, [day])
            verdict = check.verdict(colleague.code, her.code, days)
            if not verdict.obstacles and not verdict.doubts:
                swaps.propose(period, colleague, her, days)
                return


def _solved(problem: Problem) -> Roster:
    """A proof usually ends the search first. It goes long only while a hard or SP rule breaks."""
    enough = time.monotonic() + _SHORTEST_SOLVE
    found: list[Result] = []

    def will_do() -> bool:
        return bool(found) and found[-1].penalty[:2] == (0, 0) and time.monotonic() > enough

    settings = Settings(time_limit=_LONGEST_SOLVE)
    return solve(problem, settings, on_better=found.append, should_stop=will_do).roster
