"""How each shift looks: its symbol, its colour, and a legible ink."""

import itertools
import re
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from solver.problem import MINUTES_PER_DAY, Problem, Shift, ShiftKind
from solver.words import Names, capitalised

WHITE, BLACK = "ffffff", "000000"
_DAY_COLOURS = ("fdeeb3", "bfe6cf", "fbd3b4", "bfe3ee", "e3ecb0", "f3cfe6", "e2d6c3")
_NIGHT_COLOURS = ("b9c8f2", "46569c", "d5c4ee", "6b5394")
_KIND_COLOURS = {ShiftKind.OFF: WHITE, ShiftKind.LEAVE: "fadde1", ShiftKind.SEMINAR: "d9dee3"}
_GLARING = 200
"""The spread between a colour's channels from which it would drown the marks on a cell."""


class Look(NamedTuple):
    id: str
    symbol: str
    name: str
    times: str
    colour: str
    """As rrggbb."""

    @property
    def ink(self) -> str:
        return ink_on(self.colour)


def looks(problem: Problem) -> dict[str, Look]:
    names = Names(problem)
    spare = {False: itertools.cycle(_DAY_COLOURS), True: itertools.cycle(_NIGHT_COLOURS)}
    return {
        shift.id: Look(
            id=shift.id,
            symbol=shift.symbol or _default_symbol(shift),
            name=capitalised(names.shift(shift.id)),
            times=_times(shift),
            colour=_own_colour(shift) or _KIND_COLOURS.get(shift.kind) or next(spare[shift.night]),
        )
        for shift in problem.shifts
    }


def ink_on(colour: str) -> str:
    """Black or white, whichever has more contrast. That is never under WCAG's 4.5 to 1."""
    red, green, blue = (
        value / 12.92 if value <= 0.04045 else ((value + 0.055) / 1.055) ** 2.4
        for value in (channel / 255 for channel in bytes.fromhex(colour))
    )
    luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
    return BLACK if luminance / 0.05 > 1.05 / luminance else WHITE


def _default_symbol(shift: Shift) -> str:
    return pgettext("symbol of a day off", "–") if shift.kind is ShiftKind.OFF else shift.id


def _own_colour(shift: Shift) -> str | None:
    if not re.fullmatch("#[0-9a-fA-F]{6}", shift.colour):
        return None
    channels = bytes.fromhex(shift.colour[1:])
    if max(channels) - min(channels) >= _GLARING:
        channels = bytes((channel + 2 * 255) // 3 for channel in channels)
    return channels.hex()


def _times(shift: Shift) -> str:
    if shift.start is None or shift.end is None:
        return ""
    start, end = (
        "{}:{:02}".format(*divmod(minutes % MINUTES_PER_DAY, 60))
        for minutes in (shift.start, shift.end)
    )
    return _("%(start)s–%(end)s") % {"start": start, "end": end}
