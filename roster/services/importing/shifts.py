"""The shifts that an import's symbols stand for. Call this inside `changing`."""

from dataclasses import asdict, replace

from django.utils.translation import gettext as _

from roster.importing.choices import Choices, Meaning, NewShift
from roster.importing.found import Found
from roster.importing.symbols import kind_of
from roster.importing.usual import shift_of, usual_shifts
from roster.models import ShiftType, Upload, Ward
from roster.services import items
from roster.services.importing.report import Report, listed
from roster.services.importing.staff import unused
from roster.services.shifts import save_shift
from solver.errors import InputError
from solver.problem import MINUTES_PER_DAY, Shift, ShiftKind
from solver.selectors import OFF

_LONGEST_SYMBOL = 4


def settle_shifts(ward: Ward, found: Found, choices: Choices, report: Report) -> dict[str, Meaning]:
    """Each symbol's meaning, now with a stored shift's code, and remembered for next time."""
    maker = _Maker(ward)
    written = [symbol for symbol, _count in found.symbols.most_common()]
    meanings = {symbol: choices.meanings[symbol] for symbol in written}
    symbols: dict[object, str] = {}
    for symbol in filter(None, written):
        symbols.setdefault(meanings[symbol].shift, symbol)
    if found.upload.purpose == Upload.Purpose.WARD and OFF in symbols:
        maker.shifts[0].symbol = symbols[OFF][:_LONGEST_SYMBOL]
        maker.shifts[0].save()
    new = {each.shift: None for each in meanings.values() if isinstance(each.shift, NewShift)}
    order = list(maker.usual)  # A shift comes after those that it is built on.
    codes: dict[object, str] = {
        each: maker.add(shift_of(each, maker.usual[each.usual]), symbols.get(each, "")).code
        for each in sorted(new, key=lambda each: order.index(each.usual))
    }
    if found.upload.purpose == Upload.Purpose.WARD:
        maker.linked("leave")  # Next month will have some, even if this one had none.
    if maker.made:
        report.done.append(_("New shifts: %s") % listed(maker.made))
    for symbol, meaning in meanings.items():
        meanings[symbol] = replace(meaning, shift=codes.get(meaning.shift, meaning.shift))
        ward.spellings.update_or_create(
            kind=kind_of(found.upload), text=symbol, defaults={"meaning": asdict(meanings[symbol])}
        )
    if not {None, *(s.code for s in maker.shifts)} >= {m.shift for m in meanings.values()}:
        raise InputError(_("This ward has no such shift."))
    return meanings


class _Maker:
    def __init__(self, ward: Ward) -> None:
        self.ward = ward
        self.usual = usual_shifts()
        self.shifts = list(ward.shifts.all())
        self.made: list[ShiftType] = []

    def add(self, shift: Shift, written: str) -> ShiftType:
        named = (*(shift.halves or ()), shift.duty_of, shift.continues)
        linked = {kind: self.linked(kind) for kind in named}
        names, symbols = (
            {items.folded(getattr(other, text)) for other in self.shifts}
            for text in ("name", "symbol")
        )
        name = shift.name or written
        row = ShiftType.like(shift, ward=self.ward)
        row.name = unused(name, names)
        row.symbol = _free_symbol(written or shift.symbol or name, symbols)
        row.tie(shift, linked)
        save_shift(row)
        self.shifts.append(row)
        self.made.append(row)
        return row

    def linked(self, kind: str | None) -> ShiftType | None:
        """The ward's day shift, night or leave, which another shift is built on."""
        if kind is None:
            return None
        plain = [s for s in self.shifts if not (s.duty_of_id or s.continues_id or s.first_half_id)]
        if kind == "night":
            nights = [shift for shift in plain if shift.night]
            nights = [shift for shift in nights if shift.end == MINUTES_PER_DAY] or nights
            if len(nights) != 1:
                raise InputError(
                    _("The second day of a night needs exactly one shift as its first day.")
                )
            return nights[0]
        wanted = ShiftKind.LEAVE if kind == "leave" else ShiftKind.WORK
        own = next((shift for shift in plain if shift.kind == wanted and not shift.night), None)
        return own or self.add(self.usual[kind], "")


def _free_symbol(text: str, taken: set[str]) -> str:
    tries = (text[:_LONGEST_SYMBOL], *(f"{text[:2]}{number}" for number in range(2, 100)))
    return next(symbol for symbol in tries if items.folded(symbol) not in taken)
