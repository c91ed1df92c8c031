"""How a ward writes its nights: in one column, or over two days."""

from solver.problem import MINUTES_PER_DAY, Problem, Shift
from solver.selectors import ANY_NIGHT, NIGHTS, ShiftSet


class WardNights:
    def __init__(self, problem: Problem) -> None:
        self._shifts = problem.shifts
        self.all = [shift for shift in problem.shifts if shift.night and not shift.duty_of]
        ids = {shift.id for shift in self.all}
        second_parts = [shift for shift in problem.shifts if shift.continues in ids]
        continued = {shift.continues for shift in second_parts}
        self.mornings = ShiftSet(tuple(shift.id for shift in second_parts))
        """The second days of two-day nights."""
        self.evenings = ShiftSet(tuple(shift.id for shift in self.all if shift.id in continued))
        """Their first days."""
        self.single = ShiftSet(tuple(shift.id for shift in self.all if shift.id not in continued))
        self.over_two_days = bool(second_parts)

    @property
    def work(self) -> ShiftSet:
        """Every day of night duty."""
        return ShiftSet((ANY_NIGHT, *self.mornings.ids))

    @property
    def last_days(self) -> ShiftSet:
        """The shifts with which a night ends."""
        return ShiftSet(self.single.ids + self.mornings.ids) if self.over_two_days else NIGHTS

    def minutes_on_duty(self, shift: Shift) -> int:
        """From the start of `shift` to its end, or to the end of what continues it."""
        if shift.start is None or shift.end is None:
            return 0
        ends = [
            later.end + MINUTES_PER_DAY
            for later in self._shifts
            if later.continues == shift.id and later.end is not None
        ]
        return max([shift.end, *ends]) - shift.start
