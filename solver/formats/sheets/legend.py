"""What a file says that its symbols mean, under the roster or on another sheet."""

import re
from collections.abc import Iterable

from solver.formats.sheets.cells import UNSAVED, Line
from solver.formats.sheets.vocabulary import is_numeric, says

_PAIR = re.compile(r"([^\s:=…、,;※]{1,6}) ?(?:[:=→]|\.{3,}) ?(?=\D)")
_CLOCK = re.compile(r"\d\d?:\d\d")
_MOST_CELLS = 80


def find_legend(lines: Iterable[Line], symbols: set[str]) -> dict[str, str]:
    """`lines` are those that are not nurses'. Only `symbols` and the blank are looked for."""
    legend: dict[str, str] = {}
    for line in lines:
        texts = list(line.values())
        if len(texts) > _MOST_CELLS:
            continue
        for index, text in enumerate(texts):
            for symbol, meaning in _pairs_in(text) or _pair_at(texts, index, symbols):
                if says("blank", symbol):
                    legend.setdefault("", meaning)
                elif symbol in symbols:
                    legend.setdefault(symbol, meaning)
    return legend


def _pairs_in(text: str) -> list[tuple[str, str]]:
    """As in "日:日勤 準:準夜" or "E = Early, L = Late"."""
    parts = _PAIR.split(text)[1:]
    pairs = zip(parts[::2], parts[1::2], strict=True)
    return [(symbol, bare) for symbol, meaning in pairs if (bare := meaning.strip(" ,;、/。"))]


def _pair_at(texts: list[str], index: int, symbols: set[str]) -> list[tuple[str, str]]:
    """A symbol with a longer word beside it, and perhaps clock times after them."""
    symbol = texts[index]
    if symbol not in symbols and not says("blank", symbol):
        return []
    # A table may put the name first.
    for other in texts[index + 1 : index + 2] + texts[:1] * (index == 1):
        is_word = len(other) > 1 and not is_numeric(other) and UNSAVED not in other
        if is_word and other not in symbols and texts.count(symbol) == 1:
            times = [text for text in texts[index + 1 : index + 5] if _CLOCK.match(text)]
            times = [] if _CLOCK.search(other) or len(texts) > 7 else times[:2]
            return [(symbol, f"{other.lstrip(':= ')} {'-'.join(times)}".strip())]
    return []
