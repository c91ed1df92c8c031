"""Taking one nurse's names and code out of stored values.

A code may itself be her name or staff number, as in an imported file, so it changes too. It is
known by where it stands, since a shift may have the same code.
"""

import json
import re
import unicodedata
from collections.abc import Collection
from typing import Any

from roster.services.items import folded
from solver.formats import ward_file

WARD_FILE_COLUMNS = {"kept", "problem", "ward_file"}
_BY_NURSE = {"roster", "locks", "best", "shifts"}
"""Objects whose keys are nurses' codes."""
_LISTS_OF_CELLS = {"cells", "changed"}
_WIDER = 0xFEE0


class Rewriter:
    def __init__(
        self,
        *,
        code: str,
        new_code: str,
        names: Collection[str],
        alias: str,
        spared: Collection[str],
    ) -> None:
        """`spared` are others' names, which stay even where they contain hers, or equal it."""
        self._code, self.new_code, self.alias = code, new_code, alias
        # A single letter or a number could be anything.
        hers = {n for n in map(folded, names) if not re.fullmatch(r"[ -~]?|\d+", n)}
        self._hers = hers - set(map(folded, spared))
        longer = {other for other in map(folded, spared) if any(n in other for n in self._hers)}
        # Folding changes some letters, such as ß and half-width kana, so both forms are sought.
        sought = self._hers | longer
        sought |= {"".join(n.split()) for n in (*names, *spared) if folded(n) in sought}
        patterns = map(_any_spelling, sorted(sought, key=len, reverse=True))
        self._names = re.compile("|".join(patterns) or "(?!)", re.IGNORECASE)

    def column(self, name: str, value: Any, *, is_json: bool) -> Any:
        if name in WARD_FILE_COLUMNS and value:
            old = json.loads(value)
            new = self._json(old, "")
            return value if new == old else ward_file.dumps(ward_file.loads(json.dumps(new)))
        return self._json(value, name) if is_json or name == "nurse" else self._text(value)

    def _text(self, text: str) -> str:
        return self._names.sub(lambda m: self.alias if folded(m[0]) in self._hers else m[0], text)

    def _recoded(self, code: Any) -> Any:
        return self.new_code if code == self._code else code

    def _json(self, value: Any, key: str) -> Any:
        match value, key:
            case str(), "nurse" | "nurses":
                return self._recoded(value)
            case str(), "name":
                return self._text(value)
            case {"id": str(code)}, "nurses":
                hers = {"id": self.new_code, "name": self.alias}
                return value | hers if code == self._code else value
            case dict(), "shifts" if isinstance(value.get("id"), str) or value.keys() <= {
                "ids",
                "but",
            }:
                return self._json(value, "")
            case dict(), _ if key in _BY_NURSE:
                return {self._recoded(code): row for code, row in value.items()}
            case dict(), _:
                return {name: self._json(item, name) for name, item in value.items()}
            case list(), _ if key in _LISTS_OF_CELLS:
                return [[self._recoded(code), *rest] for code, *rest in value]
            case list(), _:
                return [self._json(item, key) for item in value]
        return value


def _any_spelling(name: str) -> str:
    """Width and spaces aside. A name in letters is not found inside a longer word."""
    letters = (
        f"[{re.escape(c)}{chr(ord(c) + _WIDER)}]" if "!" <= c <= "~" else re.escape(c) for c in name
    )
    before = r"(?<![A-Za-zÀ-ɏ])" if _is_latin(name[0]) else ""
    after = r"(?![A-Za-zÀ-ɏ])" if _is_latin(name[-1]) else ""
    return before + r"\s*".join(letters) + after


def _is_latin(character: str) -> bool:
    return unicodedata.name(character, "").startswith("LATIN")
