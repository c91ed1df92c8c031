"""For each kind of rule, a roster that keeps it and one that breaks it."""

from typing import NamedTuple

import pytest

from solver import rules
from solver.language import speaking
from solver.score import score
from solver.selectors import DAY_OFF, NIGHTS, WORK, When
from solver.words import Names
from tests.solver.rules.ward import (
    CHEMOTHERAPY,
    DAY,
    EVENING,
    JUNIORS,
    LONG_NIGHT,
    MORNING_AFTER,
    NIGHT,
    SENIORS,
    cells,
    march,
    ward,
)
from tests.solver.strategies import KINDS


class Example(NamedTuple):
    rule: rules.Rule
    reads: str
    keeps: str
    breaks: str
    finding: str
    in_japanese: str
    cells: str
    size_actual_bound: tuple
    beside: tuple = ()
    """Other rules that this one is about."""


EXAMPLES = [
    Example(
        rules.Apart(who=JUNIORS, shifts=NIGHTS),
        "Juniors: never together on night duty",
        "N N E",
        "- N N",
        "Mon 3 Mar: Baba and Chiba should not be together on night duty.",
        "3月3日(月)：夜勤で組ませないはずのBaba・Chibaが一緒になっています。",
        "B3 C3",
        (1, 2, 1),
    ),
    Example(
        rules.Balance(shifts=NIGHTS, when=When(half=1), against=When(half=2)),
        "Everyone: night duty is balanced between the first half of the period"
        " and the second half of the period, to within 1 day",
        "N--NN-",
        "---NEE",
        "Aoki: 3 nights more in the second half of the period than in the first half of the period;"
        " the limit is 1.",
        "Aoki：後半の夜勤が、前半より3日多くなっています。差は1日までです。",
        "A6 A7 A8",
        (2, -3, -1),
    ),
    Example(
        rules.WeekendBreaks(low=1),
        "Everyone: at least 1 two-day break on a weekend or holiday",
        "DDDDD-L",
        "DDDD--D",
        "Aoki: 0 two-day breaks on weekends or holidays; the minimum is 1.",
        "Aoki：土日祝の連休が0回です。1回以上必要です。",
        "A8 A9",
        (1, 0, 1),
    ),
    Example(
        rules.Count(shifts=NIGHTS, low=1, high=2),
        "Everyone: 1 to 2 nights",
        "NE-DD",
        "NE-NE",
        "Aoki: 4 nights; the limit is 2.",
        "Aoki：夜勤が4回です。上限は2回です。",
        "A3 A4 A6 A7",
        (2, 4, 2),
    ),
    Example(
        rules.Occurrences(patterns=(rules.Pattern((DAY, EVENING)),), high=1),
        "Everyone: “Day → Evening” at most once",
        "DE-DD",
        "DE-DE",
        "Aoki: has “Day → Evening” 2 times; the limit is 1.",
        "Aoki：「Day→Evening」が2回あります。上限は1回です。",
        "A3 A4 A6 A7",
        (1, 2, 1),
    ),
    Example(
        rules.Cover(who=JUNIORS, shifts=NIGHT, low=2),
        "At least 2 people from Juniors on Night",
        "- N K",
        "N D -",
        "Mon 3 Mar: 2 people short from Juniors on Night (has 0, needs 2).",
        "3月3日(月)：NightのJuniorsが2人足りません（現在0人、必要2人）。",
        "B3 C3",
        (2, 0, 2),
    ),
    Example(
        rules.Eligibility(who=SENIORS, shifts=CHEMOTHERAPY, only=True),
        "Only Seniors may have Chemotherapy",
        "C D",
        "D C",
        "Baba, Mon 3 Mar: has Chemotherapy, which is for Seniors only.",
        "Baba　3月3日(月)：Chemotherapyに入れるのはSeniorsだけです。",
        "B3",
        (1, 1, 0),
    ),
    Example(
        rules.FairHours(leads=(rules.Lead("Aoki", 8),)),
        "Everyone: a fair share of paid hours",
        "D-D DLD",
        "DDD DLD",
        "Aoki: paid for 24 hours; a fair share is at most 20 hours.",
        "Aoki：勤務時間が24時間です。公平な目安は20時間までです。",
        "A3 A4 A5",
        (1, 24, 20),
    ),
    Example(
        rules.FairRefusals(leads=(rules.Lead("Aoki", 1.5),)),
        "Everyone: no more than a fair share of refused requests",
        "-D DD",
        "DD DD",
        "Aoki: 1 request refused, after more than her share in earlier months.",
        "Aoki：かなわない希望が1件あります。前月までも多めでした。",
        "A3",
        (2, 1, 0),
        beside=(rules.Request(nurse="Aoki", date=march(3), shifts=DAY_OFF),),
    ),
    Example(
        rules.FairShare(shifts=NIGHTS, usual=2, leads=(rules.Lead("Aoki", 1),)),
        "Everyone: a fair share of night duty",
        "N--- NN--",
        "NN-E NN--",
        "Aoki: 3 nights, more than a fair share of 1.",
        "Aoki：夜勤が3回で、公平な目安の1回より多くなっています。",
        "A3 A4 A6",
        (3, 3, 1),
    ),
    Example(
        rules.Fallback(who=SENIORS, shifts=NIGHT, stand_ins=JUNIORS, each=2),
        "1 person from Seniors on Night, or failing that 2 people from Juniors",
        "N- -N -N",
        "- N -",
        "Mon 3 Mar: 1 person short from Seniors on Night, and too few from Juniors stand in.",
        "3月3日(月)：NightのSeniorsが1人足りず、代わりのJuniorsも足りません。",
        "A3 B3 C3",
        (1, 0.5, 1),
    ),
    Example(
        rules.Forbidden(sequence=(NIGHT, DAY_OFF, DAY)),
        "Everyone: never “Night → Day off → Day”",
        "N|--D",
        "N|-DD",
        "Aoki, Sun 2 Mar – Tue 4 Mar: should not have “Night → Day off → Day”.",
        "Aoki　3月2日(日)〜3月4日(火)：避けるはずの「Night→公休→Day」が入っています。",
        "A3 A4",
        (1, 1, 0),
    ),
    Example(
        rules.Gap(shifts=NIGHT, shortest=4),
        "Everyone: at least 4 days between spells of Night",
        "NN-DD-N",
        "NN-DN--",
        "Aoki, Wed 5 Mar – Thu 6 Mar: only 2 days between spells of Night; the minimum is 4.",
        "Aoki　3月5日(水)〜3月6日(木)：Nightの間隔が2日しかありません。4日以上必要です。",
        "A4 A5 A6 A7",
        (2, 2, 4),
    ),
    Example(
        rules.Hours(high=20.5),
        "Everyone: at most 20.5 hours of paid time",
        "DD--",
        "DL-S",
        "Aoki: 23 hours of paid time; the limit is 20 hours 30 minutes.",
        "Aoki：勤務時間は23時間です。上限は20時間30分です。",
        "A3 A4 A6",
        (3, 23, 20.5),
    ),
    Example(
        rules.NightHours(high=8),
        "Everyone: an average of at most 8 hours of night work",
        "IM- ---",
        "IM- --N",
        "Everyone: an average of 12 hours of night work; the limit is 8.",
        "全員：平均夜勤時間が12時間です。上限は8時間です。",
        "A3 A4 B5",
        (8, 12, 8),
    ),
    Example(
        rules.Request(nurse="Aoki", date=march(4), shifts=DAY_OFF),
        "Aoki asks for a day off on Tue 4 Mar",
        "D-",
        "-E",
        "Aoki, Tue 4 Mar: asked for a day off, but has Evening.",
        "Aoki　3月4日(火)：希望休が出ていますが、Eveningになっています。",
        "A4",
        (1, 1, 0),
    ),
    Example(
        rules.Required(sequence=(LONG_NIGHT, MORNING_AFTER, DAY_OFF)),
        "Everyone: Long night is always followed by “Morning after → Day off”",
        "I|M-I",
        "I|MD-",
        "Aoki, Sun 2 Mar – Tue 4 Mar: has “Long night → Morning after → Day”;"
        " the order should be “Long night → Morning after → Day off”.",
        "Aoki　3月2日(日)〜3月4日(火)：「Long night→Morning after→公休」の順にするところが、"
        "「Long night→Morning after→Day」になっています。",
        "A3 A4",
        (1, 1, 0),
    ),
    Example(
        rules.Rest(hours=11),
        "Everyone: at least 11 hours of rest between shifts",
        "DIM-NE",
        "DN",
        "Aoki, Mon 3 Mar – Tue 4 Mar: “Day → Night” leaves only 7 hours 15 minutes of rest;"
        " the minimum is 11 hours.",
        "Aoki　3月3日(月)〜3月4日(火)：「Day→Night」では勤務間隔が7時間15分しかありません。"
        "11時間以上必要です。",
        "A3 A4",
        (4, 7.25, 11),
    ),
    Example(
        rules.Run(shifts=WORK, longest=3),
        "Everyone: at most 3 working days in a row",
        "DD|D-DDD",
        "DD|DSD-D",
        "Aoki, Sat 1 Mar – Wed 5 Mar: 5 working days in a row; the limit is 3.",
        "Aoki　3月1日(土)〜3月5日(水)：勤務が5日続いています。上限は3日です。",
        "A3 A4 A5",
        (2, 5, 3),
    ),
    Example(
        rules.RunLengths(shifts=DAY, lengths=(1, 3)),
        "Everyone: Day for 1 or 3 days at a time",
        "-D-DDD-",
        "-DD-",
        "Aoki, Tue 4 Mar – Wed 5 Mar: Day lasts 2 days; it should last 1 or 3 days.",
        "Aoki　3月4日(火)〜3月5日(水)：Dayが2日で途切れています。"
        "連続は1日または3日にしてください。",
        "A3 A4 A5 A6",
        (1, 2, 3),
    ),
    Example(
        rules.Together(who=JUNIORS, shifts=NIGHTS, partners=SENIORS),
        "Juniors: night duty only together with Seniors",
        "KN N-",
        "E N",
        "Baba, Mon 3 Mar: has Night without Seniors, who should be on it too.",
        "Baba　3月3日(月)：Nightに、一緒に入るはずのSeniorsがいません。",
        "B3",
        (1, 1, 0),
    ),
    Example(
        rules.Weekends(high=1),
        "Everyone: work at most 1 weekend",
        "-----DD-------",
        "-----D-------D",
        "Aoki: works 2 weekends; the limit is 1.",
        "Aoki：勤務のある週末が2回あります。上限は1回です。",
        "A15 A16 A8",
        (1, 2, 1),
    ),
    Example(
        rules.WholeWeekends(),
        "Everyone: work all of a weekend, Saturday to Sunday, or none of it",
        "-----DE",
        "------D",
        "Aoki, Sat 8 Mar – Sun 9 Mar: works only part of the weekend; it should be all or none.",
        "Aoki　3月8日(土)〜3月9日(日)：週末の一部だけが勤務です。"
        "通して勤務か、通して休みにしてください。",
        "A8 A9",
        (1, 1, 0),
    ),
    Example(
        rules.Window(shifts=DAY_OFF, length=4, low=1),
        "Everyone: at least 1 day off in any 4 days",
        "DDD-DDD",
        "-DDLD-D",
        "Aoki, Tue 4 Mar – Fri 7 Mar: 0 days off; the minimum is 1.",
        "Aoki　3月4日(火)〜3月7日(金)：公休が0日です。1日以上必要です。",
        "A4 A5 A6 A7",
        (1, 0, 1),
    ),
]
each_example = pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.rule.kind)


def test_every_kind_has_an_example():
    assert {type(example.rule) for example in EXAMPLES} == set(KINDS)


@each_example
def test_a_roster_that_keeps_the_rule(example):
    problem, roster = ward([example.rule, *example.beside], example.keeps)
    assert score(problem, roster).violations == ()
    with speaking("en"):
        assert example.rule.describe(Names(problem)) == example.reads


@each_example
def test_a_roster_that_breaks_the_rule(example):
    problem, roster = ward([example.rule, *example.beside], example.breaks)
    (violation,) = (each for each in score(problem, roster).violations if not each.rule_index)
    assert (violation.size, violation.actual, violation.bound) == example.size_actual_bound
    assert cells(violation) == example.cells
    for language, sentence in (("en", example.finding), ("ja", example.in_japanese)):
        with speaking(language):
            assert example.rule.explain(violation, Names(problem)) == sentence
