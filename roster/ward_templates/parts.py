"""The shifts and words that all templates share."""

from dataclasses import dataclass

from solver import language
from solver.problem import Group, Nurse, Shift, ShiftKind
from solver.rules import Rule
from solver.selectors import OFF, DayKind, ShiftSet, When, Who

WORKDAYS = When(kinds=(DayKind.WORKDAY,))
HOLIDAYS = When(kinds=(DayKind.HOLIDAY,))

DAY = ShiftSet.of("day")
NIGHT = ShiftSet.of("night")
MORNING_AFTER = ShiftSet.of("morning-after")

STANDARD_MINUTES = 7 * 60 + 45


@dataclass(frozen=True, kw_only=True)
class Ward:
    """A problem without its dates."""

    name: str
    shifts: tuple[Shift, ...]
    groups: tuple[Group, ...]
    nurses: tuple[Nurse, ...]
    rules: tuple[Rule, ...]


def say(english: str, japanese: str) -> str:
    """A name that becomes the ward's own data, and so is chosen once and not translated later."""
    return japanese if language.current() == "ja" else english


def clock(hour: int, minute: int = 0) -> int:
    return hour * 60 + minute


def members(*groups: str) -> Who:
    return Who(groups=groups)


def day_off() -> Shift:
    return Shift(
        id=OFF,
        symbol=say("/", "休"),
        name=say("Day off", "公休"),
        colour="#e9ecef",
        kind=ShiftKind.OFF,
    )


def day_shift(end: int = clock(17, 15), paid_minutes: int = STANDARD_MINUTES) -> Shift:
    return Shift(
        id="day",
        symbol=say("D", "日"),
        name=say("Day shift", "日勤"),
        colour="#fff6d6",
        start=clock(8, 30),
        end=end,
        paid_minutes=paid_minutes,
    )


def two_day_night(start: int, paid_minutes: tuple[int, int]) -> tuple[Shift, Shift]:
    """A night until 9:00, written over two days."""
    return (
        Shift(
            id="night",
            symbol=say("N", "入"),
            name=say("Night start", "夜勤入り"),
            colour="#b9c6f2",
            start=start,
            end=clock(24),
            paid_minutes=paid_minutes[0],
            night=True,
        ),
        Shift(
            id="morning-after",
            symbol=say("M", "明"),
            name=say("Morning after", "明け"),
            colour="#dde4fa",
            start=0,
            end=clock(9),
            paid_minutes=paid_minutes[1],
            continues="night",
        ),
    )


def fixed_entries(day: Shift) -> tuple[Shift, ...]:
    """Leave and seminars, which stand in for the shift `day`."""
    return (
        Shift(
            id="leave",
            symbol=say("PL", "有"),
            name=say("Paid leave", "有給休暇"),
            colour="#cdebd3",
            kind=ShiftKind.LEAVE,
            paid_minutes=day.paid_minutes,
        ),
        Shift(
            id="half-leave",
            symbol=say("HL", "半"),
            name=say("Afternoon leave", "午後半休"),
            colour="#e4f3d8",
            start=day.start,
            end=clock(12, 30),
            paid_minutes=day.paid_minutes,
            halves=(day.id, "leave"),
        ),
        Shift(
            id="seminar",
            symbol=say("S", "研"),
            name=say("Seminar", "研修"),
            colour="#ead9f2",
            kind=ShiftKind.SEMINAR,
            start=day.start,
            end=day.end,
            paid_minutes=day.paid_minutes,
        ),
    )
