"""The names of months and weekdays, and Japanese era years."""

import re
from collections import defaultdict
from functools import cache
from itertools import pairwise

from babel.dates import get_day_names, get_month_names

from solver.formats.sheets.cells import folded

Weekdays = frozenset[int]
_LANGUAGES = ("en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "nb")
_WEEKDAY_LANGUAGES = ("ja", *_LANGUAGES, "pl", "ko", "zh")
REIWA = 2018
_ERAS = {"令和": REIWA, "r": REIWA, "平成": 1988, "h": 1988}
_ERA_YEAR = re.compile(
    r"(令和|平成)\s*(元|\d\d?)(?!\d)|(?<![a-z])([rh])\.?\s*(元|\d\d?)(?=\s*年|[._/-]\d)"
)
_KANJI_NUMBER = re.compile(
    "([二三]?十)?([一二三四五六七八九])?(?<=[一二三四五六七八九十])(?=[年月日])"
)
_KOREAN_UNIT = re.compile(r"(?<=\d)[년월일]")


@cache
def weekday_words(*languages: str) -> dict[str, Weekdays]:
    """The weekdays that a word can mean, Monday being 0. "T" is Tuesday or Thursday."""
    meanings = defaultdict(set)
    for language in languages or _WEEKDAY_LANGUAGES:
        # Chinese sheets write 一 for 周一. Other languages' single letters are prefixes.
        for width in ("wide", "abbreviated", "narrow" if language == "zh" else "short"):
            for weekday, name in get_day_names(width, locale=language).items():
                word = folded(name).strip(".")
                for length in range(1, len(word) + 1):
                    meanings[word[:length]].add(weekday)
    return {word: frozenset(weekdays) for word, weekdays in meanings.items()}


@cache
def month_words(*, sure: bool = False) -> dict[str, int]:
    """With `sure`, only words that mean a month even with no number beside them."""
    months = {"sept": 9, "mrz": 3}
    for language in _LANGUAGES:
        names = list(get_month_names("wide", locale=language).items())
        if not sure or language == "en":
            names += get_month_names("abbreviated", locale=language).items()
        months |= {folded(name).strip("."): month for month, name in names}
    return months


def weekdays_in(texts: list[str]) -> list[Weekdays] | None:
    """What each cell can mean, if they are a row of weekdays such as "Mon.", "(月)" or "月・祝".

    Shifts have such letters too, but not in the week's order in any one language.
    """
    if len(set(texts)) < min(len(texts), 4):
        return None
    found = (re.search(r"[^\W\d]+", text[:20].casefold().replace("祝", " ")) for text in texts)
    words = [word[0] if word else "" for word in found]
    rows = (
        [weekday_words(language).get(word, Weekdays()) for word in words]
        for language in _WEEKDAY_LANGUAGES
    )
    best = max(rows, key=in_order)
    return best if in_order(best) >= (0.6 if len(texts) > 14 else 0.8) * (len(texts) - 1) else None


def in_order(row: list[Weekdays]) -> int:
    """How many of them can be the day after the one before."""
    return sum(any((day + 1) % 7 in after for day in before) for before, after in pairwise(row))


def western(text: str) -> str:
    """`text` in lower case, with 令和九年 and R9 as 2027, and 6월 as 6月."""
    text = _KOREAN_UNIT.sub(lambda unit: "年月日"["년월일".index(unit[0])], text)
    text = _KANJI_NUMBER.sub(_digits, text.casefold())
    return _ERA_YEAR.sub(_year, text)


def _digits(number: re.Match[str]) -> str:
    tens = {None: 0, "十": 10, "二十": 20, "三十": 30}[number[1]]
    return str(tens + "〇一二三四五六七八九".index(number[2] or "〇")) if number[0] else ""


def _year(year: re.Match[str]) -> str:
    count = (year[2] or year[4]).replace("元", "1")
    return f" {_ERAS[year[1] or year[3]] + int(count)}"
