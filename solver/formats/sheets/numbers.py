"""A workbook's numbers as text: dates and times by their format, the rest as they are."""

import datetime as dt
import math
import re
from collections.abc import Callable

EPOCH = dt.date(1899, 12, 30)
EPOCH_1904 = dt.date(1904, 1, 1)
# The formats that a file names by number alone. Those from 27 on are Japanese Excel's.
BUILT_IN = {
    **dict.fromkeys((14, 15, 16, 22, 27, 28, 29, 30, 31, 35, 36, 50, 51, 53, 54, 56, 57, 58), "d"),
    **dict.fromkeys((17, 34, 52, 55), "yy m"),
    **dict.fromkeys((18, 19, 20, 21, 32, 33), "h:mm"),
    9: "0%",
    10: "0%",
    46: "[h]:mm",
}
_LITERAL = r'"[^"]*"|\\.|[^\x00-\x7f]'
_NOT_SHOWN = re.compile(r"\[(?!h+\])[^\]]*\]|[_*].", re.IGNORECASE)
_LABELLED = re.compile(rf"((?:{_LITERAL})*)(0+|#+0?|general)((?:{_LITERAL})*)", re.IGNORECASE)
_FIRST_REAL_DATE, _LAST_REAL_DATE = 367, 2_900_000
_WEEKDAYS = ("Sat", "Sun", "Mon", "Tue", "Wed", "Thu", "Fri")


def plain(number: float) -> str:
    return f"{number:.15g}"


def writer(number_format: str, epoch: dt.date) -> Callable[[float], str]:
    """How numbers of this format are written."""
    sections = _NOT_SHOWN.sub("", number_format[:255]).split(";")
    codes = re.sub(rf"{_LITERAL}|general|am/pm|e[+-]", "", sections[0].lower())
    hides_zero = codes == "#" or sections[2:3] in ([""], ['""'])
    labelled = _LABELLED.fullmatch(sections[0])
    is_date = re.search("[dyage]", codes) or ("m" in codes and not re.search("[hs]", codes))
    before, after = (re.sub(r'["\\]', "", labelled[part]) if labelled else "" for part in (1, 3))
    digits = labelled[2].count("0") if labelled else 0

    def write(number: float) -> str:
        if not math.isfinite(number) or (hides_zero and not number):
            return ""
        if is_date:
            return _date(number, codes, epoch)
        if "h" in codes and 0 <= number < _FIRST_REAL_DATE:
            return "{}:{:02}".format(*divmod(round(number * 24 * 60), 60))
        if "%" in codes:
            return f"{plain(number * 100)}%"
        return before + plain(number).zfill(digits) + after

    return write


def _date(number: float, codes: str, epoch: dt.date) -> str:
    if 1 <= number <= 7 and re.fullmatch(r"\W*(a{3,4}|d{3,4})\W*", codes):
        # What WEEKDAY() gives, shown as a name.
        return _WEEKDAYS[int(number) % 7]
    if not _FIRST_REAL_DATE <= number <= _LAST_REAL_DATE:
        return plain(number)
    date = (epoch + dt.timedelta(days=int(number))).isoformat()
    if re.search("[da]", codes):
        return date
    return date[:7] if "m" in codes else date[:4]
