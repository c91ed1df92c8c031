"""The 72-hour figure of Japan's fee schedule, as secondary accounts give its formula."""

from dataclasses import dataclass

from solver.frame import Frame
from solver.problem import Problem
from solver.rules.night_hours import night_minutes
from solver.selectors import WORK
from solver.ward_nights import WardNights

LIMIT = 72


@dataclass(frozen=True)
class NightFigure:
    minutes: dict[str, int]
    """Each nurse's time in the night band, if she is on the ward in the period."""
    night_only: tuple[str, ...]
    few_hours: tuple[str, ...]

    @property
    def counted(self) -> list[str]:
        return [nurse for nurse in self.minutes if nurse not in self.night_only + self.few_hours]

    @property
    def counted_minutes(self) -> int:
        return sum(self.minutes[nurse] for nurse in self.counted)

    @property
    def average(self) -> float | None:
        """Hours, cut and not rounded to one decimal. None if nobody counts."""
        heads = len(self.counted)
        return self.counted_minutes * 10 // (60 * heads) / 10 if heads else None


def night_figure(problem: Problem, band_start: int, least_hours: int) -> NightFigure:
    """The figure of `problem.roster`. Hours belong to the calendar day on which they are worked.

    A nurse is night-only if all of her work in the period is night duty.
    """
    frame = Frame(problem)
    day_work = frame.mask(WORK) & ~frame.mask(WardNights(problem).work)
    minutes, night_only, few_hours = {}, [], []
    for nurse, present in zip(problem.nurses, frame.present.tolist(), strict=True):
        if not any(present):
            continue
        cells = zip(problem.roster.get(nurse.id, ()), present, strict=False)
        row = [shift if here else None for shift, here in cells]
        carried = nurse.history[-2:]
        minutes[nurse.id] = total = sum(
            night_minutes(problem.shift(shift), band_start, later)
            for day, shift in enumerate((*carried, *row), -len(carried))
            for later in range(3)
            if shift is not None and 0 <= day + later < problem.days
        )
        if total < least_hours * 60:
            few_hours.append(nurse.id)
        elif not any(shift and day_work >> problem.shift_index[shift] & 1 for shift in row):
            night_only.append(nurse.id)
    return NightFigure(minutes, tuple(night_only), tuple(few_hours))
