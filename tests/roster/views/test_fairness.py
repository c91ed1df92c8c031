from django.urls import reverse

from roster.problems import problem_of
from roster.services.cells import load_roster
from roster.services.rules import add_rules
from roster.services.wards import add_period
from solver.rules import NightHours, Share
from tests.support.small_ward import SOUND, march


def test_the_chart_shows_the_period_or_the_year_so_far(owner, period):
    load_roster(add_period(period.ward, march(8), 7), SOUND, {})
    add_period(period.ward, march(15), 7)

    def nights(**query):
        chart = owner.get(reverse("fairness", args=[period.ward_id], query=query)).context["chart"]
        return [(nurse, bars[0].amount, bars[0].share) for nurse, bars in chart][2:]

    assert nights() == [("Cho", "2", "1.8"), ("Dee", "1", "1.8")]
    assert nights(span="year") == [("Cho", "4", "3.5"), ("Dee", "2", "3.5")]
    assert nights(span="year", period=period.pk) == nights()
    assert owner.get(reverse("fairness", args=[period.ward_id]), {"period": "x"}).status_code == 404


def test_the_checklist_links_to_the_cells_that_miss(owner, period):
    page = owner.get(reverse("fairness", args=[period.ward_id])).text
    assert page.count("secondary accounts") == 2
    assert "Bea: 0 whole weekends off" in page
    assert "cell=2027-03-06%3Abea" in page


def test_the_night_band_is_checked_and_the_rule_follows_it(owner, period):
    url = reverse("fairness", args=[period.ward_id])
    add_rules(period.ward, [NightHours()])
    refused = owner.post(url, {"band_start": "09:00", "least_hours": "8"}).text
    assert "must contain 22:00 to 5:00" in refused
    assert 'value="09:00"' in refused
    owner.post(url, {"band_start": "17:00", "least_hours": "8"})
    assert NightHours(band_start=17 * 60) in problem_of(period).rules
    assert 'value="17:00"' in owner.get(url).text


def test_the_usual_shares_are_added_once(owner, period):
    for _ in range(2):
        owner.post(reverse("add-shares", args=[period.ward_id]))
    added = [rule.kind for rule in problem_of(period).rules if isinstance(rule, Share)]
    assert added == ["fair-share"] * 4 + ["fair-refusals"]
