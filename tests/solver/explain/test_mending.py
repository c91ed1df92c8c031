"""Why not, sick calls and other rosters."""

from collections import Counter
from dataclasses import replace
from itertools import combinations

from hypothesis import assume, given
from hypothesis import strategies as st

from solver.explain.absence import cover_absence
from solver.explain.alternatives import alternatives
from solver.explain.clock import Clock
from solver.explain.findings import Aim, Change
from solver.explain.sentences import part_sentences
from solver.explain.why_not import why_not
from solver.rules import Count, Cover, Request, Tier
from solver.score import score
from solver.selectors import DAY_OFF, WORK, ShiftSet
from solver.violation import Cell
from tests.solver import naive
from tests.solver.explain.brute import PAIR_OF_DAYS, drawing, every_roster, hard_problems
from tests.support.small_ward import DAY, NIGHT, march, rows, small_ward

AMPLE = 120
NIGHT_COVER, *_, NO_DAY_AFTER_NIGHT = small_ward().rules[:4]


def distance(one, other):
    return sum(a != b for nurse in one for a, b in zip(one[nurse], other[nurse], strict=True))


def sick(ward, nurse, *days):
    answer = cover_absence(ward, nurse, list(map(march, days)), "L", march(days[0]), Clock(AMPLE))
    assert answer.settled
    return answer.proposals


def by_aim(proposals):
    return {proposal.aim: proposal for proposal in proposals}


def test_why_not_finds_the_fewest_changes_or_a_true_conflict():
    seen = Counter()

    @drawing(30)
    @given(hard_problems(Cover, PAIR_OF_DAYS), st.data())
    def check(problem, data):
        rules = tuple(rule for rule in problem.rules if not isinstance(rule, Request))
        problem = replace(
            problem, rules=(*rules, Cover(tier=Tier.HARD, shifts=WORK, high=1)), locks={}
        )
        sound = [each for each in every_roster(problem) if not naive.penalty(problem, each).hard]
        assume(sound)
        roster = data.draw(st.sampled_from(sound))
        wishes = [
            (nurse, day, shift.id)
            for nurse, row in roster.items()
            for day, has in enumerate(row)
            for shift in problem.shifts
            if has not in (None, shift.id) and not shift.is_fixed_entry and not shift.duty_of
        ]
        assume(wishes and not any(shift.duty_of for shift in problem.shifts))
        nurse, day, shift = data.draw(st.sampled_from(wishes))
        problem = replace(problem, roster=roster)
        cell = Cell(nurse, problem.date(day))
        answer = why_not(problem, cell, ShiftSet.of(shift), problem.start, Clock(AMPLE))
        granting = [each for each in sound if each[nurse][day] == shift]
        seen[bool(granting)] += 1
        if granting:
            [proposal] = answer.proposals
            assert proposal.proved
            assert proposal.roster(problem) in granting
            assert len(proposal.changes) == min(distance(roster, each) for each in granting)
        else:
            assert answer.conflict.minimal
            assert not answer.proposals

    check()
    assert min(seen[True], seen[False]) >= 3, seen


def test_why_not_also_offers_more_changes_for_less_harm():
    wish = Request(nurse="bea", date=march(1), shifts=DAY_OFF)
    rules = (Cover(tier=Tier.HARD, shifts=DAY, low=1), Count(shifts=DAY, high=4), wish)
    roster = rows(ann="-DDDD--", bea="D----DD", cho="-DDDD--", dee="-DDDD--")
    ward = small_ward(rules=rules, roster=roster)
    answer = why_not(ward, Cell("bea", march(1)), DAY_OFF, ward.start, Clock(AMPLE))
    assert [
        (p.aim, len(p.changes), score(ward, p.roster(ward)).penalty) for p in answer.proposals
    ] == [
        (Aim.FEWEST_CHANGES, 2, (0, 0, 1)),
        (Aim.LEAST_HARM, 3, (0, 0, 0)),
    ]


def test_why_not_names_the_rule_and_the_lock_that_forbid_it():
    ward = small_ward(locks=rows(ann="...D..."))
    answer = why_not(ward, Cell("ann", march(3)), NIGHT, ward.start, Clock(AMPLE))
    assert [part.rule for part in answer.conflict.parts] == [3, None]
    assert part_sentences(ward, answer.conflict.parts)[1] == "Ann is locked to Day on Thu 4 Mar"


def test_why_not_leaves_the_past_alone():
    ward, cell = small_ward(), Cell("ann", march(3))
    assert why_not(ward, cell, DAY, march(1), Clock(AMPLE)).proposals
    assert [
        part.rule for part in why_not(ward, cell, DAY, march(3), Clock(AMPLE)).conflict.parts
    ] == [3]


def test_a_sick_call_gets_a_repair_and_ranked_replacements():
    ward = small_ward()
    proposals = sick(ward, "cho", 6)
    absence = Change("cho", march(6), "L")
    assert proposals[0].changes == (absence, Change("dee", march(6), "N"))
    assert proposals[0].proved
    assert all(absence in each.changes for each in proposals)
    assert all(change.date >= march(6) for each in proposals for change in each.changes)
    ranked = [each for each in proposals if each.aim is Aim.REPLACEMENT]
    assert [each.stand_in.nurse for each in ranked] == ["dee", "ann", "bea"]
    assert proposals[-1].changes == (absence,)


def test_an_absence_entered_by_hand_is_still_covered():
    ward = small_ward(roster=small_ward().roster | rows(cho="DDD-NL-"), locks=rows(cho=".....L."))
    assert [each.changes for each in sick(ward, "cho", 6)] == [(Change("dee", march(6), "N"),)]


def test_days_off_stay_days_off():
    assert sick(small_ward(), "dee", 1, 2) == ()


def test_soft_cover_is_restored_on_request():
    rules = (Cover(shifts=DAY, low=2), Count(weight=9, shifts=DAY_OFF, low=7))
    ward = small_ward(rules=rules, roster=rows(ann="D" * 7, bea="D" * 7, cho="-" * 7, dee="-" * 7))
    found = by_aim(sick(ward, "ann", 3))
    assert len(found[Aim.ABSENCE_ONLY].changes) == 1
    restored = found[Aim.FULL_COVER]
    assert len(restored.changes) == 2
    assert [row[2] for row in restored.roster(ward).values()].count("D") == 2


def test_the_lock_in_the_way_is_found():
    locks = rows(ann=".....DD", bea=".....DD", dee=".....-.")
    roster = small_ward().roster | rows(ann="NN-DDDD")
    ward = small_ward(rules=(NIGHT_COVER, NO_DAY_AFTER_NIGHT), locks=locks, roster=roster)
    found = by_aim(sick(ward, "cho", 6))
    assert Aim.REPLACEMENT not in found
    assert found[Aim.PAST_LOCKS].changes[1:] == (Change("dee", march(6), "N"),)


def test_other_rosters_are_as_good_and_differ_from_each_other():
    ward = small_ward(locks=rows(bea="...N..."))
    answer = alternatives(ward, march(2), Clock(AMPLE))
    rosters = [each.roster(ward) for each in answer.proposals]
    assert len(rosters) == 3
    for roster in rosters:
        assert naive.penalty(ward, roster) <= (0, 0, naive.penalty(ward, ward.roster).soft + 1)
        assert roster["bea"][3] == "N"
        assert all(roster[nurse][0] == row[0] for nurse, row in ward.roster.items())
    assert min(distance(*pair) for pair in combinations([ward.roster, *rosters], 2)) >= 5


def test_other_rosters_are_found_where_no_two_nurses_can_trade():
    rules = (Count(tier=Tier.HARD, shifts=DAY_OFF, low=3, high=3),)
    ward = small_ward(nurses=small_ward().nurses[1:2], rules=rules, roster=rows(bea="DDDD---"))
    answer = alternatives(ward, ward.start, Clock(AMPLE))
    assert answer.proposals
    assert all(each.roster(ward)["bea"].count("-") == 3 for each in answer.proposals)


def test_a_roster_with_no_room_has_no_others():
    ward = small_ward(locks=small_ward().roster)
    assert alternatives(ward, ward.start, Clock(AMPLE)).proposals == ()


def test_without_time_nothing_is_called_proved():
    answer = cover_absence(small_ward(), "cho", [march(6)], "L", march(6), Clock(0))
    assert not answer.settled
    assert [each.aim for each in answer.proposals] == [Aim.ABSENCE_ONLY]
    answer = why_not(small_ward(), Cell("ann", march(1)), DAY_OFF, march(1), Clock(0))
    assert (answer.settled, answer.proposals, answer.conflict) == (False, (), None)
