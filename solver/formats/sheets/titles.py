"""The years and months that titles, sheet names and file names mention."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from solver.formats.sheets.calendar_words import REIWA, month_words, western

Month = tuple[int, int]
"""A year and a month."""
_YEAR = r"(?<!\d)(?P<year>199\d|20\d\d)"
_MONTH = r"(?P<month>1[0-2]|0?[1-9])"
_DAY = r"(?P<day>3[01]|[12]\d|0?[1-9])"
_NAME = r"(?<![^\W\d_])(?P<name>[^\W\d_]{3,10})(?![^\W\d_])\.?"
_STAMP = (
    "作成|更新|提出|印刷|出力|改訂|改定|発行|締切|〆切|現在"
    "|created|updated|printed|revised|issued|due"
)
# Tried in order. What one has matched is not seen by the next.
_PATTERNS = [
    re.compile(pattern)
    for pattern in (
        rf"{_YEAR}\s*年\s*{_MONTH}\s*月\s*{_DAY}\s*日",
        rf"{_YEAR}\s*[-/._]\s*{_MONTH}\s*[-/._]\s*{_DAY}(?![\d階f])",
        rf"{_YEAR}(?P<month>1[0-2]|0[1-9])(?P<day>[0-3]\d)(?!\d)",
        rf"(?<!\d){_DAY}[-/.](?P<month>[0-3]?\d)[-/.](?P<either>){_YEAR}(?!\d)",
        rf"(?<!\d){_DAY}(?:st|nd|rd|th|\.)?[ -]{_NAME}[ ,-]+{_YEAR}(?!\d)",
        rf"{_NAME} {_DAY}(?:st|nd|rd|th)?,? {_YEAR}(?!\d)",
        rf"{_YEAR}\s*(?P<fiscal>年度)",
        rf"{_YEAR}\s*\)?\s*年?\s*\)?\s*{_MONTH}\s*月",
        rf"{_YEAR}[-/._]{_MONTH}(?![\d階f])",
        rf"{_YEAR} {_MONTH}(?![^ ])(?! [\d階f])",
        r"(?<![a-z])r(?P<era>\d\d)(?P<month>1[0-2]|0[1-9])(?!\d)",
        rf"{_YEAR}(?P<month>1[0-2]|0[1-9])(?!\d)",
        rf"(?<![\d/.-]){_MONTH}[-/._]{_YEAR}(?!\d)",
        rf"{_NAME}[\s,_/-]*(?:de )?{_YEAR}(?!\d)",
        rf"{_NAME}(?:-| ?')(?P<short>[2-4]\d)(?!\d)",
        rf"(?<!\d){_MONTH}\s*月(?!曜)",
        rf"(?:month|月)\s*:?\s*{_MONTH}(?![\d/.-]|\s*日)",
        rf"{_NAME}(?P<alone>)",
        rf"{_YEAR}(?!\d)",
    )
]


@dataclass
class Mentions:
    months: set[Month] = field(default_factory=set)
    days: set[tuple[int, int, int]] = field(default_factory=set)
    """Whole dates, which may be the period's ends or only the day of printing."""
    years: set[int] = field(default_factory=set)
    fiscal_years: set[int] = field(default_factory=set)
    lone_months: set[int] = field(default_factory=set)
    closes: bool = False
    """It says 月度, which names a period from the 21st after the month in which it ends."""

    def years_of(self, month: int) -> set[int]:
        """Japan's 年度 starts in April."""
        fiscal = {year + (month < 4) for year in self.fiscal_years}
        return fiscal or self.years or {year for year, _month in self.months}


def mentions(texts: Iterable[str]) -> Mentions:
    found = Mentions()
    for text in texts:
        text = western(text)
        for pattern in _PATTERNS:
            text = pattern.sub(lambda match: " | " if _note(match, found) else match[0], text)
    return found


def _note(match: re.Match[str], found: Mentions) -> bool:
    parts = match.groupdict()
    year = int(parts.get("year") or 0) or ("short" in parts and 2000 + int(parts["short"]))
    year = year or ("era" in parts and REIWA + int(parts["era"]))
    month = int(parts.get("month") or 0)
    if "name" in parts and not (month := month_words(sure="alone" in parts).get(parts["name"], 0)):
        return False
    before = match.string[max(match.start() - 16, 0) : match.start()]
    after = match.string[match.end() : match.end() + 24]
    # The day on which a sheet was made or is due says nothing of its month.
    day = re.match(r"\s*\d+\s*日", after)
    if (day or "day" in parts) and (
        re.search(rf"({_STAMP})(年月)?日?( on)?[ :(]*$", before)
        or re.match(
            rf"[^ ]?({_STAMP})|\s+({_STAMP})(?![者日:]| on| \d)", after[day.end() if day else 0 :]
        )
    ):
        return True
    found.closes |= after.startswith("度")
    if "day" in parts:
        found.days.add((year, month, int(parts["day"])))
        if "either" in parts:
            found.days.add((year, int(parts["day"]), month))
    elif "fiscal" in parts:
        found.fiscal_years.add(year)
    elif year and month:
        found.months.add((year, month))
    elif year:
        found.years.add(year)
    else:
        found.lone_months.add(month)
    return True


def month_label(text: str) -> tuple[int | None, int] | None:
    """The year, if any, and the month of a cell that names a month and nothing else."""
    text = western(text).strip(" .") if 1 < len(text) < 16 else ""
    if label := re.fullmatch(rf"(?:{_YEAR}\s*年\s*)?{_MONTH}\s*月", text) or re.fullmatch(
        rf"{_YEAR}[-/]{_MONTH}", text
    ):
        return int(label["year"] or 0) or None, int(label["month"])
    label = re.fullmatch(rf"{_NAME}(?: {_YEAR})?", text)
    if label and label["name"] in month_words():
        return int(label["year"] or 0) or None, month_words()[label["name"]]
    return None
