"""What a sheet's symbols probably mean. Where wards differ, nothing is suggested."""

import re
from collections.abc import Sequence
from dataclasses import replace

from roster.importing.choices import Meaning, NewShift
from roster.importing.found import Found
from roster.importing.usual import usual_shifts
from roster.models import ShiftType, Spelling, Upload
from solver.formats.sheets.cells import folded, tidy
from solver.selectors import OFF

_WRITTEN = {
    OFF: "休 公 公休 週休 週 休み 休日 希望休 p休 / - off o x × rest dayoff do",
    "day": "日 日勤 d day dayshift",
    "early": "早 早番 早出 early earlyshift",
    "late": "遅 遅番 遅出 late lateshift",
    "long-day": "長 長日 長日勤 ロング ld longday",
    "evening": "準 準夜 準夜勤 e eve evening eveningshift",
    "night": "深 深夜 深夜勤",
    "overnight": "夜 夜勤 n night nightshift nd",
    "night-start": "入 入り 夜入 夜勤入り nightstart",
    "morning-after": "明 明け 夜明 夜勤明け morningafter",
    "leave": "有 有休 有給 有給休暇 年 年休 年次休暇 pl al pto vac leave paidleave annualleave",
    "other-leave": "特 特休 夏 夏休 産 産休 育 育休 病 病休 欠 忌 忌引 sick sl ml",
    "afternoon-leave": "半 半休 午後休 午後半休 pm休 hl",
    "morning-leave": "午前休 午前半休 am休",
    "seminar": "研 研修 出張 seminar study training",
}
_USUAL = {symbol: key for key, symbols in _WRITTEN.items() for symbol in symbols.split()}
_REFUSALS = ("x", "×")
"""A day off in a roster. On a request sheet it may as well mean “not this”."""
_TIMES = re.compile(r"(\d{1,2}):(\d\d)\D{1,4}(\d{1,2}):(\d\d)")
_NEARLY_ALWAYS = 0.8


def kind_of(upload: Upload) -> str:
    asking = upload.purpose == Upload.Purpose.REQUESTS
    return Spelling.Kind.REQUESTS if asking else Spelling.Kind.ROSTER


def suggestions(found: Found, shifts: Sequence[ShiftType]) -> dict[str, Meaning]:
    """What she said last time, else the ward's shift of that symbol, else the usual reading."""
    upload = found.upload
    asking = kind_of(upload) == Spelling.Kind.REQUESTS
    suggested = {"": Meaning()} if asking else {}
    for symbol, new in _usual_readings(found).items():
        if asking and (not symbol or folded(symbol) in _REFUSALS):
            continue
        if own := _counterpart(new.usual, shifts):
            suggested[symbol] = Meaning(own)
        elif len(shifts) <= 1 and not asking:
            suggested[symbol] = Meaning(new)
    for symbol in filter(None, found.symbols):
        exact = [s.code for s in shifts if tidy(s.symbol or s.code) == symbol]
        alike = [s.code for s in shifts if folded(symbol) in (folded(s.symbol), folded(s.name))]
        if len(exact or alike) == 1:
            suggested[symbol] = Meaning((exact or alike)[0])
    codes = {None, *(shift.code for shift in shifts)}
    for row in upload.ward.spellings.filter(kind=kind_of(upload)) if upload.ward else ():
        if (meaning := Meaning(**row.meaning)).shift in codes:
            suggested[row.text] = meaning
    return suggested


def _counterpart(usual: str, shifts: Sequence[ShiftType]) -> str | None:
    if usual == OFF:
        return OFF
    name = usual_shifts()[usual].name
    return next((shift.code for shift in shifts if name and shift.name == name), None)


def _usual_readings(found: Found) -> dict[str, NewShift]:
    keys = {}
    for symbol in found.symbols:
        explained = re.split(r"[\d(]", found.legend.get(symbol, ""))[0]
        if key := _USUAL.get(folded(explained)) or _USUAL.get(folded(symbol)):
            keys[symbol] = key
    _tell_nights_apart(found, keys)
    return {
        symbol: _as_in_legend(key, found.legend.get(symbol, "")) for symbol, key in keys.items()
    }


def _tell_nights_apart(found: Found, keys: dict[str, str]) -> None:
    """By what else the sheet has, and by what follows what."""
    has = set(keys.values())
    for symbol, key in list(keys.items()):
        if key in ("overnight", "night-start"):
            if morning := _morning_after(found, symbol, keys):
                keys[morning], key = "morning-after", "night-start"
            elif key == "overnight" and "evening" in has:
                key = "night"
            if key == "night-start" and "long-day" in has:
                key = "late-night-start"
        # Straight after an evening, a night in the early hours of its own column can't be worked.
        before = (keys.get(first) for first, then in found.successions if then == symbol)
        keys[symbol] = "night-after" if key == "night" and "evening" in before else key


def _morning_after(found: Found, night: str, keys: dict[str, str]) -> str | None:
    for (first, then), count in found.successions.items():
        paired = count >= _NEARLY_ALWAYS * max(found.symbols[first], found.symbols[then], 4)
        if first == night and then and paired and keys.get(then) in (None, "morning-after"):
            return then
        if (first, keys.get(then)) == (night, "morning-after"):
            return then
    return None


def _as_in_legend(key: str, text: str) -> NewShift:
    new = NewShift(key)
    # The legend's times for a two-day night are those of both days together.
    if (times := _TIMES.search(text)) and "night-start" not in key and key != "morning-after":
        hour, minute, end_hour, end_minute = map(int, times.groups())
        if max(minute, end_minute) < 60:
            return replace(new, times=(hour % 24 * 60 + minute, end_hour % 24 * 60 + end_minute))
    return new
