"""Only part of a past period's ward file is read for its leads."""

from roster.models import Period
from roster.problems import plain_problem_of, problem_of, setting_of
from roster.services.wards import add_period, import_ward
from solver.fairness.shares import carried, leads_in
from solver.formats.ward_file import dumps
from solver.rules import Eligibility, FairHours, FairRefusals, FairShare, Request, Tier
from solver.selectors import DAY_OFF, NIGHTS, Who
from tests.support.small_ward import march, small_ward


def test_leads_are_those_of_the_whole_past_period(db):
    shares = (FairShare(shifts=NIGHTS), FairRefusals(), FairShare(), FairHours())
    barred = Eligibility(tier=Tier.HARD, who=Who(nurses=("dee",)), shifts=NIGHTS)
    refused = Request(nurse="bea", date=march(1), shifts=DAY_OFF)
    first = import_ward(small_ward(rules=(*shares, barred, *small_ward().rules, refused)))
    Period.objects.update(kept=dumps(setting_of(first)))
    first.refresh_from_db()
    second = problem_of(add_period(first.ward, march(8), 7))
    whole = leads_in(plain_problem_of(first), *shares)
    assert whole[0]["dee"] == 0 < whole[1]["bea"]
    for place, rule in enumerate(shares):
        assert second.rules[place] == carried(rule, [whole[place]], second)
