import pytest

from solver import words
from solver.language import speaking
from solver.rules import Count, Eligibility, Forbidden, Request, RunLengths, Weekends
from solver.selectors import ANYTHING, DAY_OFF, NIGHTS, WORK, DayKind, ShiftSet, When, Who
from tests.solver.rules.ward import DAY, NIGHT, march, ward


def in_both(phrase):
    with speaking("en"):
        english = phrase()
    with speaking("ja"):
        return english, phrase()


@pytest.mark.parametrize(
    ("low", "high", "expected"),
    [
        (1, None, ("at least 1 day", "1日以上")),
        (0, 2, ("at most 2 days", "2日まで")),
        (0.5, 1, ("0.5 to 1 days", "0.5〜1日")),
        (3, 3, ("exactly 3 days", "3日")),
    ],
)
def test_bounds(low, high, expected):
    assert in_both(lambda: words.bounds(low, high, words.days)) == expected


@pytest.mark.parametrize(
    ("when", "expected"),
    [
        (When(), ("", "")),
        (
            When(weekdays=(6, 0, 1, 2)),
            ("Monday to Wednesday and Sundays", "月曜日〜水曜日・日曜日"),
        ),
        (
            When(kinds=(DayKind.WORKDAY,), skip=(march(5), march(4))),
            ("weekdays; except Tue 4 Mar – Wed 5 Mar", "平日、3月4日(火)〜3月5日(水)を除く"),
        ),
        (When(since=march(15)), ("from Sat 15 Mar", "3月15日(土)以降")),
    ],
)
def test_days(when, expected):
    assert in_both(lambda: words.when(when)) == expected


def test_a_long_list_is_cut_short():
    assert in_both(lambda: words.all_of("ABCDEFG")) == (
        "A, B, C, D and 3 more",
        "A・B・C・D・ほか3件",
    )


@pytest.mark.parametrize(
    ("rule", "sentence"),
    [
        (
            Count(shifts=DAY_OFF, by_calendar=True, low=0, high=1),
            "Everyone: as many days off as there are weekend days and holidays, or up to 1 more",
        ),
        (
            Count(shifts=DAY_OFF, by_calendar=True, low=-1, high=2),
            "Everyone: days off against the number of weekend days and holidays,"
            " from 1 fewer to 2 more",
        ),
        (
            Count(who=Who(within=("Seniors",), without=("Juniors",)), shifts=NIGHTS, high=0),
            "Everyone in Seniors except Juniors: no night duty",
        ),
        (Eligibility(shifts=ShiftSet(("D", "-"), but=True)), "Everyone: only Day or Day off"),
        (
            Forbidden(sequence=(NIGHT, ANYTHING, WORK, WORK, WORK), when=When(weekdays=(4,))),
            "Everyone: never “Night → any day → work for 3 days in a row” (starting Fridays)",
        ),
        (
            RunLengths(shifts=DAY, lengths=(1, 2, 3, 5)),
            "Everyone: Day for 1 to 3 or 5 days at a time",
        ),
        (Weekends(high=0), "Everyone: no weekend work"),
        (
            Request(nurse="Aoki", date=march(3), shifts=NIGHTS.opposite()),
            "Aoki asks not to have night duty on Mon 3 Mar",
        ),
    ],
)
def test_a_rule_reads_as_a_sentence(rule, sentence):
    problem, _roster = ward([rule], "D")
    with speaking("en"):
        assert rule.describe(words.Names(problem)) == sentence
