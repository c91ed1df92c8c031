import pytest

from roster.grid.uncovered import without_minimum
from roster.ward_templates import TEMPLATES
from solver.rules import Cover, Eligibility
from solver.selectors import NIGHTS, WORK, ShiftSet, When, Who
from tests.support.published import night_ward
from tests.support.requesting import MONDAY
from tests.support.solved_months import solved_april

DAY = ShiftSet.of("D")


@pytest.mark.parametrize("key", TEMPLATES)
def test_no_template_has_a_shift_without_a_minimum(key):
    assert without_minimum(solved_april(key)) == []


@pytest.mark.parametrize(
    ("rule", "named"),
    [
        (Cover(shifts=DAY, high=3), "DN"),
        (Cover(shifts=DAY, low=1), "N"),
        (Cover(shifts=DAY, low=1, when=When(dates=(MONDAY,))), "DN"),
        (Cover(shifts=DAY, low=1, when=When(until=MONDAY.replace(year=2000))), "DN"),
        (Cover(shifts=NIGHTS, low=1), "D"),
        (Cover(shifts=ShiftSet.of("M"), low=1), "D"),
        (Cover(shifts=WORK, low=3), "N"),
        (Cover(shifts=DAY, high=0), "N"),
        (Eligibility(shifts=DAY), "N"),
        (Eligibility(shifts=DAY, who=Who(nurses=("ann",))), "DN"),
    ],
)
def test_a_shift_needs_a_usual_minimum_unless_nobody_is_to_work_it(rule, named):
    assert [shift.id for shift in without_minimum(night_ward(rules=(rule,)))] == list(named)
