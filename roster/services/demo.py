"""The fictional wards that `serve --demo` shows."""

import datetime as dt
import time
from dataclasses import replace
from itertools import pairwise

from django.conf import settings
from django.db import transaction
from django.utils import translation

from roster.demo import demo_events, demo_months, demo_problem, new_year_closure, other_wards
from roster.models import Nurse, Period, Publication, Swap, User, Ward
from roster.published.swap_check import SwapCheck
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
        _add_ward(today, roster, head, nurse)
        for template, name in other_wards().items():
            founding.add_ward(Ward(name=name, country="JP"), head, template, next_month)
        for code in sorted(dict(settings.LANGUAGES).keys() - {language.current()}):
            with translation.override(code), language.speaking(code):
                _add_ward(today, roster, head, nurse)


def _add_ward(today: dt.date, roster: Roster, head: User, nurse: User) -> None:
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
    first.ward.nurses.filter(code=_SIGNED_IN).update(user=nurse)
    _add_swaps(publishing.publish(first, by=head))
    demo_requests.add_particulars(second, nurse.nurses.get(ward=first.ward))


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


def _add_swaps(publication: Publication) -> None:
    """A colleague asks her for a swap, and two others have agreed on one for the head nurse."""
    check = swaps.check_for(publication)
    others = list(publication.period.nurses.exclude(code=_SIGNED_IN))
    her = publication.period.nurses.get(code=_SIGNED_IN)
    asked = _propose(publication.period, check, [(other, her) for other in others])
    others = [other for other in others if not asked or other != asked.proposer]
    if agreed := _propose(publication.period, check, list(pairwise(others))):
        swaps.answer(agreed, agrees=True)


def _propose(period: Period, check: SwapCheck, pairs: list[tuple[Nurse, Nurse]]) -> Swap | None:
    """For one of the coming days, if any of `pairs` can swap it within the rules."""
    first = max((period.ward.today() - period.start).days + 1, 0)
    for day in reversed(range(first, period.days)[:_SWAP_DAYS]):
        for proposer, colleague in pairs:
            days = check.whole_duties(proposer.code, colleague.code, [day])
            verdict = check.verdict(proposer.code, colleague.code, days)
            if not verdict.obstacles and not verdict.doubts and days[0] >= first:
                return swaps.propose(period, proposer, colleague, days)
    return None


def _solved(problem: Problem) -> Roster:
    """A proof usually ends the search first. It goes long only while a hard or SP rule breaks."""
    enough = time.monotonic() + _SHORTEST_SOLVE
    found: list[Result] = []

    def will_do() -> bool:
        return bool(found) and found[-1].penalty[:2] == (0, 0) and time.monotonic() > enough

    settings = Settings(time_limit=_LONGEST_SOLVE)
    return solve(problem, settings, on_better=found.append, should_stop=will_do).roster
