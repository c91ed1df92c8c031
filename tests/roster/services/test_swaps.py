import datetime as dt
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connections

from roster.models import Swap
from roster.problems import problem_of
from roster.published.swap_search import best_swap
from roster.published.versions import digest_of
from roster.services import publishing, removal, swaps
from roster.services.wards import add_rules
from solver.errors import InputError
from solver.rules import Apart, Count, Request, Tier
from solver.selectors import DAY_OFF, Who
from tests.support.published import (
    WEEK,
    agreed,
    draft,
    edit,
    nurse,
    propose,
    published,
    shown,
    week_after,
)
from tests.support.requesting import on
from tests.support.small_ward import DAY, NIGHT, rows

pytestmark = pytest.mark.django_db
SWAPPED = WEEK | rows(ann="NM-D--D", eve="DDDDNM-")
NO_NIGHTS_FOR_EVE = Count(tier=Tier.HARD, who=Who(nurses=("eve",)), shifts=NIGHT, high=0)


def standing(swap):
    return Swap.objects.get(pk=swap.pk).standing


def suggestion(period, proposer, colleague, days, today=0):
    check = swaps.check_for(period.publications.last())
    return best_swap(check, proposer, colleague, days, today=today)


def test_it_takes_effect_once_both_agree_and_publishes_no_other_edit():
    period = published()
    edit(period, fay="-......")
    swap = propose(period)
    assert swap.days == [4, 5, 6]
    with pytest.raises(InputError, match="Eve has not agreed"):
        swaps.approve(swap)
    swaps.answer(swap, agrees=True)
    assert shown(period) == WEEK

    swaps.approve(swap)
    swaps.approve(swap)

    assert shown(period) == SWAPPED
    assert draft(period) == SWAPPED | rows(fay="-SSHDD-")
    assert problem_of(period).locks["eve"] == rows(eve="....NM-")["eve"]
    latest = period.publications.last()
    assert (latest.number, {n.nurse.code for n in latest.notices.all()}) == (2, {"ann", "eve"})


def test_a_roster_with_no_other_edits_is_still_published_after_a_swap():
    period = published()
    swaps.approve(agreed(period))
    assert period.publications.last().digest == digest_of(problem_of(period))


def test_it_is_judged_on_the_published_cells_and_not_the_draft():
    period = published()
    edit(period, eve="...N...")
    assert propose(period).is_open


def test_a_colleague_without_an_account_answers_through_the_head_nurse():
    period = published()
    swap = propose(period, "eve", "fay", [4])
    assert swaps.awaiting_head(period.ward) == [swap]
    swaps.approve(swap)
    assert shown(period) == WEEK | rows(eve="DDDDD-D", fay="DSSH-D-")


@pytest.mark.parametrize("day", [4, 5])
def test_a_night_is_suggested_whole_with_the_rest_after_it(day):
    verdict = suggestion(published(), "ann", "eve", [day])
    assert (verdict.days, verdict.findings) == ([4, 5, 6], [])


def test_a_night_that_began_yesterday_is_not_suggested():
    [obstacle] = suggestion(published(), "eve", "ann", [5], today=5).obstacles
    assert "has passed" in obstacle.discreet


def test_a_day_in_return_is_suggested_where_a_count_needs_it():
    period = published()
    assert suggestion(period, "eve", "fay", [6]).days == [6]
    add_rules(period, [Count(tier=Tier.SP, who=Who(nurses=("fay",)), shifts=DAY_OFF, low=1)])
    assert suggestion(period, "eve", "fay", [6]).days == [5, 6]
    too_late = suggestion(period, "eve", "fay", [6], today=6)
    assert (too_late.days, len(too_late.doubts), too_late.obstacles) == ([6], 1, [])


def test_what_was_broken_already_is_no_obstacle():
    period = published(roster=WEEK | rows(dee="D-DD--D"))
    assert propose(period).is_open


@pytest.mark.parametrize(
    ("rule", "reason"),
    [
        (NO_NIGHTS_FOR_EVE, "It does not fit your colleague's roster."),
        (
            Request(tier=Tier.HARD, nurse="eve", date=on(5)[0], shifts=DAY_OFF),
            "It does not fit your colleague's roster.",
        ),
        (
            Apart(tier=Tier.HARD, who=Who(nurses=("ann", "dee")), shifts=DAY),
            "It does not fit the ward's staffing.",
        ),
    ],
)
def test_a_refusal_tells_nothing_of_others(rule, reason):
    period = published()
    add_rules(period, [rule])
    with pytest.raises(InputError) as refusal:
        propose(period)
    assert str(refusal.value) == reason


def test_a_refusal_about_her_own_row_says_why():
    period = published()
    add_rules(period, [NO_NIGHTS_FOR_EVE])
    with pytest.raises(InputError, match=r"^Eve.*Night"):
        propose(period, "eve", "ann")


@pytest.mark.parametrize(
    ("proposer", "colleague", "days", "reason"),
    [
        ("eve", "fay", [1], "does not fit your colleague's"),
        ("fay", "eve", [1], "Fay has nothing on"),
        ("eve", "fay", [0], "same shifts"),
        ("eve", "eve", [0], "same shifts"),
    ],
)
def test_leave_and_equal_shifts_are_not_swapped(proposer, colleague, days, reason):
    with pytest.raises(InputError, match=reason):
        propose(published(), proposer, colleague, days)


def test_the_published_weeks_on_either_side_count():
    period = published()
    later = week_after(period, rows(cho="M-DDDDD", eve="DDDDD--", bea="-DDDDD-"))
    assert not suggestion(period, "cho", "eve", [6]).obstacles
    publishing.publish(later)
    [first, *_] = suggestion(period, "cho", "eve", [6]).obstacles
    assert first.discreet == "It does not fit your shifts in the period before or after."

    edit(period, bea=".....--")
    with pytest.raises(InputError, match="colleague's roster"):
        propose(later, "eve", "bea", [0])


def test_it_is_checked_again_on_approval():
    period = published()
    swap = agreed(period)
    add_rules(period, [NO_NIGHTS_FOR_EVE])
    with pytest.raises(InputError, match="would now break a hard rule: Eve"):
        swaps.approve(swap)
    assert (standing(swap), shown(period), draft(period)) == ("agreed", WEEK, WEEK)


def test_it_lapses_when_its_own_cells_are_published_anew():
    period = published()
    swap = agreed(period)
    edit(period, eve="-......")
    publishing.publish(period)
    assert standing(swap) == "agreed"
    with pytest.raises(InputError, match="changed since you looked"):
        swaps.approve(Swap.objects.get(), seen=1)
    edit(period, eve="....D..")
    publishing.publish(period)
    assert standing(swap) == "stale"
    with pytest.raises(InputError, match="no longer open"):
        swaps.approve(swap)


def test_it_lapses_with_its_day_or_its_nurse(monkeypatch):
    period = published()
    swap = agreed(period)
    with monkeypatch.context() as patch:
        patch.setattr("roster.models.Ward.today", lambda _: swap.dates[0] + dt.timedelta(days=1))
        assert (standing(swap), swaps.awaiting_head(period.ward)) == ("stale", [])
        with pytest.raises(InputError, match="has passed"):
            propose(period, "eve", "fay", [4])
    removal.remove(period.ward, [nurse(period, "eve")])
    assert standing(swap) == "stale"


@pytest.mark.parametrize(
    "end", [swaps.withdraw, swaps.refuse, lambda swap: swaps.answer(swap, agrees=False)]
)
def test_an_ended_swap_stays_ended(end):
    period = published()
    swap = agreed(period)
    assert propose(period) == swap
    end(Swap.objects.get())
    for step in (swaps.approve, lambda swap: swaps.answer(swap, agrees=True)):
        with pytest.raises(InputError, match="no longer open"):
            step(swap)
    assert shown(period) == WEEK


def test_one_nurse_can_not_flood_the_ward(monkeypatch):
    monkeypatch.setattr(swaps, "MOST_OPEN", 1)
    period = published()
    propose(period, "eve", "fay", [4])
    with pytest.raises(InputError, match="Withdraw one first"):
        propose(period, "eve", "fay", [5])


@pytest.mark.django_db(transaction=True)
def test_of_two_swaps_of_one_shift_approved_at_once_one_lapses():
    period, together = published(), Barrier(2)
    rivals = [agreed(period), agreed(period, "eve", "fay", [4])]

    def approve(pk):
        swap = swaps.listed().get(pk=pk)
        together.wait()
        try:
            swaps.approve(swap)
        except InputError:
            pass
        finally:
            connections.close_all()

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(approve, [swap.pk for swap in rivals]))
    assert sorted(map(standing, rivals)) == ["approved", "stale"]
    assert shown(period) == draft(period) != WEEK
