"""Whether a problem's rules expand within the limits. A few short rules can ask for gigabytes."""

from solver.capacity import MOST_CHECKS, MOST_STEPS
from solver.errors import InputError, at
from solver.frame import Bools, Frame
from solver.language import _
from solver.problem import Problem
from solver.selectors import ShiftSet, When, Who

_STEPS_A_CALL = 10
_CELLS_A_STEP = 100


class _MeteredFrame(Frame):
    """Counts the work that rules do, so that the same problem is refused on any machine."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self._steps = 0
        self.spend(sum(len(nurse.groups) for nurse in problem.nurses) * _STEPS_A_CALL)

    def spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > MOST_STEPS:
            raise InputError(
                _(
                    "the rules take more than the limit of {most:,} steps to lay out",
                    most=MOST_STEPS,
                )
            )

    def mask(self, shifts: ShiftSet) -> int:
        if shifts not in self._masks:
            self._scan(shifts)
        return super().mask(shifts)

    def half_days(self, shifts: ShiftSet) -> dict[int, int]:
        self._scan(shifts)
        return super().half_days(shifts)

    def _scan(self, shifts: ShiftSet) -> None:
        self.spend(len(self.problem.shifts) * (1 + len(shifts.ids) // _STEPS_A_CALL))

    def members(self, who: Who) -> Bools:
        groups = len(who.groups + who.within + who.without)
        cells = self.present.size * (1 + groups // _STEPS_A_CALL)
        self.spend(_STEPS_A_CALL + cells // _CELLS_A_STEP + len(self.present) // 4)
        return super().members(who)

    def chosen(self, when: When, first: int = 0) -> Bools:
        listed = len(when.weekdays) * _STEPS_A_CALL + len(when.dates) + len(when.skip)
        by_kind = len(when.kinds) * (1 + len(self.problem.holidays) // 50)
        self.spend(_STEPS_A_CALL + listed + (self.days - first) * by_kind)
        return super().chosen(when, first)

    def carried_run(self, nurse_index: int, mask: int) -> tuple[int, bool]:
        nurse = self.problem.nurses[nurse_index]
        self.spend(1 + len(nurse.runs or ()) + len(nurse.history) // _STEPS_A_CALL)
        return super().carried_run(nurse_index, mask)


def check_expansion(problem: Problem) -> None:
    """Go through the rules without keeping anything, and name the one that is too much."""
    frame, checks = _MeteredFrame(problem), 0
    for position, rule in enumerate(problem.rules, 1):
        try:
            for limit in rule.limits(frame):
                tests = sum(len(match.tests) for match in limit.matches)
                frame.spend(_STEPS_A_CALL + tests)
                checks += max(tests, 1) * len(limit.places)
                if checks > MOST_CHECKS:
                    raise InputError(
                        _(
                            "the rules come to more than the limit of {most:,} checks of a cell",
                            most=MOST_CHECKS,
                        )
                    )
        except InputError:
            with at(_("rule {number} ({kind})", number=position, kind=rule.kind)):
                raise
