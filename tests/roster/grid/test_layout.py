from dataclasses import replace

import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from roster.grid.calendar import period_title
from roster.grid.layout import lay_out
from roster.grid.listing import MOST_LISTED, by_tier
from roster.grid.palette import ink_on, looks
from roster.ward_templates import TEMPLATES, build_template
from solver.problem import Membership, Nurse
from solver.rules import Cover, Tier
from solver.score import score
from solver.selectors import When
from tests.support.small_ward import DAY, SOUND, march, rows, small_ward


def laid_out(ward=None, **letters):
    ward = ward or small_ward()
    roster = {**ward.roster, **rows(**letters)}
    return lay_out(ward, roster, score(ward, roster))


def test_a_sound_roster_is_grouped_tinted_and_unmarked():
    layout = laid_out()
    teams = {team.name: [row.name for row in team.rows] for team in layout.teams}
    assert teams == {"East": ["Ann", "Cho"], "West": ["Bea", "Dee"]}
    assert [day.tint for day in layout.days] == ["", "", "holiday", "", "", "saturday", "holiday"]
    assert layout.marks == {}


def test_histories_of_different_lengths_end_on_the_eve():
    layout = laid_out()
    ann, cho = layout.teams[0].rows
    assert [day.number for day in layout.past_days] == ["27", "28"]
    assert [look.id for look in ann.history] == ["D", "-"]
    assert cho.history == [None, None]


def test_nurses_who_move_join_or_have_no_team():
    moves = (Membership("east", until=march(2)), Membership("west", since=march(3)))
    ward = small_ward()
    nurses = (replace(ward.nurses[0], groups=moves), *ward.nurses[1:3])
    layout = laid_out(replace(ward, nurses=(*nurses, Nurse(id="dee", joins=march(4)))))
    teams = {team.name: [row.nurse for row in team.rows] for team in layout.teams}
    assert teams == {"East": ["cho"], "West": ["ann", "bea"], "Other staff": ["dee"]}
    assert [entry.present for entry in layout.teams[2].rows[0].entries] == [False] * 3 + [True] * 4
    assert layout.counts[0].counts[3] == 2


def test_a_half_day_counts_half_in_totals_and_cover():
    layout = laid_out(ann="NN-HDD-")
    assert {column.shift: column.counts[0] for column in layout.counts} == {
        "D": 2.5,
        "N": 2,
        "-": 2,
        "L": 0.5,
    }
    assert layout.cover[0].staffed == [2, 2, 2, 1.5, 2, 2, 1]


def test_the_need_is_the_tightest_of_the_days_rules():
    ward = small_ward()
    busy = Cover(shifts=DAY, low=2, high=4, when=When(dates=(march(2),)))
    layout = laid_out(replace(ward, rules=(*ward.rules, busy)))
    assert [
        (line.shift_name, line.group_name, *map(str, line.needs[:2])) for line in layout.cover
    ] == [
        ("Day", "", "1–3", "2–3"),
        ("Day", "West", "1+", "1+"),
        ("Night", "", "1", "1"),
    ]


def test_a_sequence_marks_its_cells_and_the_strictest_tier_wins():
    assert laid_out(ann="NNDDDD-").marks == {"c0-1": Tier.HARD, "c0-2": Tier.HARD}


def test_a_shortage_marks_the_foot_and_lights_the_column():
    layout = laid_out(dee="--DDD--")
    assert layout.marks == {"f2-6": Tier.HARD}
    assert layout.findings[0].cells == ["c0-6", "c1-6", "c2-6", "c3-6"]


def test_a_groups_shortage_shows_on_the_shifts_own_line_too():
    assert laid_out(bea="-DNN-DD").marks == {"f0-0": Tier.SOFT, "f1-0": Tier.SOFT}


def test_a_count_marks_the_total_and_lights_the_shifts():
    layout = laid_out(ann="NN-DDDN", dee="--DDD--")
    assert layout.marks == {"t0-1": Tier.SP}
    assert layout.findings[0].cells == ["c0-0", "c0-1", "c0-6"]


def test_an_empty_month_is_calm():
    locks = rows(ann="L......")
    layout = laid_out(small_ward(roster=locks, locks=locks))
    assert (layout.unsolved, layout.undecided, layout.findings) == (True, 27, [])
    assert not laid_out(small_ward(locks=SOUND)).unsolved


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_hopeless_roster_is_folded_and_nothing_is_lost(template):
    ward = build_template(template, march(1), 31)
    layout = laid_out(replace(ward, roster={n.id: (ward.shifts[2].id,) * 31 for n in ward.nurses}))
    tiers = by_tier(ward, layout.findings)
    assert sum(tier.count for tier in tiers) == len(layout.findings) > 100
    for tier in tiers:
        listed = len(tier.loose) + sum(len(fold.findings) for fold in tier.folds)
        assert listed == min(tier.count, MOST_LISTED) == tier.count - tier.unlisted
        assert len(tier.loose) + len(tier.folds) < 40


@pytest.mark.parametrize(
    ("language", "start", "days", "title"),
    [
        ("en", 1, 31, "March 2027"),
        ("ja", 1, 31, "2027年3月"),
        ("ja", 21, 31, "2027年3月21日〜4月20日"),
        ("ja", 1, 28, "2027年3月1日〜3月28日"),
    ],
)
def test_period_titles(language, start, days, title):
    with translation.override(language):
        assert period_title(march(start), days) == title


def test_shifts_without_a_colour_get_different_ones():
    colours = [look.colour for look in looks(small_ward()).values()]
    assert len(set(colours)) == len(colours)
    assert colours[2] == "203060"


@given(st.binary(min_size=3, max_size=3))
def test_ink_is_legible_on_any_colour(channels):
    def luminance(colour):
        linear = [c / 3294.6 if c <= 10 else ((c + 14.025) / 269.025) ** 2.4 for c in colour]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05

    dark, light = sorted(map(luminance, (channels, bytes.fromhex(ink_on(channels.hex())))))
    assert light / dark >= 4.5
