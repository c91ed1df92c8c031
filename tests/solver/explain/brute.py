"""Every roster of a tiny problem, judged by the naive checkers."""

from dataclasses import replace
from itertools import product

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from solver.rules import Cover, Request, Tier
from solver.selectors import WORK, ShiftSet, When
from tests.solver import naive
from tests.solver.strategies import Size, problems

MINUTE = Size(nurses=2, days=3, shifts=3)
PAIR_OF_DAYS = Size(nurses=2, days=2, shifts=3)


def drawing(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


def all_hard(problem):
    return replace(problem, rules=tuple(replace(rule, tier=Tier.HARD) for rule in problem.rules))


@st.composite
def hard_problems(draw, kind=None, size=MINUTE):
    """Drawn rules of any kind, often under some cover and requests for them to clash with."""
    problem = draw(problems(size, kind, most_rules=3))
    shifts = st.sampled_from([ShiftSet.of(shift.id) for shift in problem.shifts])
    nurse, date = st.sampled_from(list(problem.nurse_index)), st.sampled_from(problem.dates)
    covers = draw(st.lists(st.builds(Cover, shifts=st.just(WORK), low=st.just(1)), max_size=1))
    wishes = draw(st.lists(st.builds(Request, nurse=nurse, date=date, shifts=shifts), max_size=3))
    return all_hard(replace(problem, rules=(*problem.rules, *covers, *wishes)))


def lock_of(problem, nurse, day):
    return problem.locks.get(nurse, (None,) * problem.days)[day]


def options(problem, nurse, day, *, locked):
    date, lock = problem.date(day), lock_of(problem, nurse.id, day)
    if not (nurse.joins or date) <= date <= (nurse.leaves or date):
        return [None]
    if lock and locked:
        return [lock]
    asked = {
        shift
        for rule in problem.rules
        if isinstance(rule, Request) and (rule.nurse, rule.date) == (nurse.id, date)
        if not rule.shifts.but
        for shift in rule.shifts.ids
    }
    return [s.id for s in problem.shifts if not s.is_fixed_entry or s.id in {lock, *asked}]


def every_roster(problem, *, locked=True):
    rows = [
        list(product(*(options(problem, nurse, day, locked=locked) for day in range(problem.days))))
        for nurse in problem.nurses
    ]
    return [dict(zip(problem.nurse_index, each, strict=True)) for each in product(*rows)]


def keeps(problem, part, roster):
    if part.rule is None:
        day = problem.day(part.date)
        return roster[part.nurse][day] == lock_of(problem, part.nurse, day)
    rule = problem.rules[part.rule]
    if part.date:
        rule = replace(rule, when=When(dates=(part.date,)))
    return not naive.units(rule, problem, roster)[part.nurse]


def can_keep(problem, parts, rosters):
    locks_first = sorted(parts, key=lambda part: part.rule is not None)
    return any(all(keeps(problem, part, roster) for part in locks_first) for roster in rosters)


def can_hold(problem):
    return any(
        not any(naive.units(rule, problem, roster) for rule in problem.rules)
        for roster in every_roster(problem)
    )
