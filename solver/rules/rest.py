"""Hours of rest between shifts, from their clock times."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.frame import Frame, indices
from solver.language import _
from solver.limits import Limit, in_a_row
from solver.problem import MINUTES_PER_DAY
from solver.rules.base import (
    LONGEST_STRETCH,
    Tier,
    WardRule,
    check_length,
    missed_bound,
    personal,
    require,
)
from solver.selectors import FREE, WORK, ShiftSet
from solver.violation import Violation
from solver.words import Names


@dataclass(frozen=True, kw_only=True)
class Rest(WardRule):
    """At least `hours` pass from the end of `after` to the start of the next work in `before`."""

    kind: Literal["rest"] = "rest"
    hours: float
    after: tuple[ShiftSet, ...] = (WORK,)
    """The shifts on successive days that earn the rest, such as two nights."""
    before: ShiftSet = WORK
    step_minutes: int = 60
    """Each step missing costs the weight. In the hard tier any lack costs it once."""

    def check(self) -> None:
        require(
            0 < self.hours <= 24 * LONGEST_STRETCH,
            _("the rest must be more than 0 hours and less than a year"),
        )
        require(self.step_minutes > 0, _("the step must be at least 1 minute"))
        check_length(len(self.after))

    def _short_rests(self, frame: Frame, earlier: int, days_between: int) -> dict[int, int]:
        """For each rest that is too short, in minutes, the later shifts that leave it."""
        shifts = frame.problem.shifts
        end = shifts[earlier].end
        rests: dict[int, int] = {}
        for index in indices(frame.mask(self.before) & frame.mask(WORK)):
            later = shifts[index]
            whole = frame.problem.shift(later.duty_of) if later.duty_of else later
            one_stretch = bool(
                {later.continues, whole.continues}
                & {shifts[earlier].id, shifts[earlier].duty_of or ""}
            )
            if end is None or later.start is None or (one_stretch and days_between == 0):
                continue
            rest = (days_between + 1) * MINUTES_PER_DAY + later.start - end
            if rest < round(self.hours * 60):
                rests[rest] = rests.get(rest, 0) | 1 << index
        return rests

    def limits(self, frame: Frame) -> Iterator[Limit]:
        *leading, last = map(frame.mask, self.after)
        # A shift may end up to two days after its column opens.
        for days_between in range(int(self.hours // 24) + 3):
            pairs: dict[tuple[int, int], int] = {}
            for earlier in indices(last & frame.mask(WORK)):
                for pair in self._short_rests(frame, earlier, days_between).items():
                    pairs[pair] = pairs.get(pair, 0) | 1 << earlier
            for (rest, later), earlier_mask in pairs.items():
                steps = [*leading, earlier_mask, *[frame.mask(FREE)] * days_between, later]
                missing = round(self.hours * 60) - rest
                yield Limit(
                    matches=(in_a_row(steps),),
                    places=self.starts(frame, len(steps)),
                    high=0,
                    size=1 if self.tier is Tier.HARD else -(-missing // self.step_minutes),
                    stated=(rest / 60, self.hours),
                )

    def demand(self, names: Names) -> str:
        values = {
            "hours": words.duration(self.hours),
            "after": names.sequence(self.after),
            "before": names.shifts(self.before),
        }
        if self.before != WORK:
            return _("at least {hours} of rest between {after} and {before}", **values)
        if self.after != (WORK,):
            return _("at least {hours} of rest after {after}", **values)
        return _("at least {hours} of rest between shifts", **values)

    def explain(self, violation: Violation, names: Names) -> str:
        row = names.row(violation.shifts)
        if violation.actual < 0:
            return personal(violation, names, _("the shifts of {row} overlap.", row=row))
        finding = _(
            "{row} leaves only {hours} of rest; {bound}.",
            row=row,
            hours=words.duration(violation.actual),
            bound=missed_bound(violation, words.duration, bare=False),
        )
        return personal(violation, names, finding)
