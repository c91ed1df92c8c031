"""JSON from outside. Its size and depth are judged before anything is built from it."""

import json
import re
from collections import Counter
from typing import Any

import numpy as np

from solver.capacity import MOST_ENTRIES, MOST_NESTING, MOST_NURSES, MOST_VALUES, check_count
from solver.errors import InputError, at
from solver.language import _

# An unclosed string runs to the end, or each quote inside it would be tried in turn.
_STRING = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?', re.DOTALL)
_NO_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))
_OPENS = 2
"""The bit that [ and { have, and ] and } lack."""


def parse(text: str, *, most_entries: int = MOST_ENTRIES) -> Any:
    check_count(_("the number of values"), text.count('"') // 4, MOST_VALUES)
    outline = _STRING.sub("", text).encode("ascii", "ignore")
    check_count(_("the number of values"), outline.count(b","), max(MOST_VALUES, 3 * most_entries))
    brackets = np.frombuffer(outline.translate(None, _NO_BRACKETS), np.int8)
    check_count(_("the number of lists and objects"), len(brackets) // 2, most_entries)
    if ((brackets & _OPENS) - 1).cumsum().max(initial=0) > MOST_NESTING:
        raise InputError(_("the JSON is nested more than {most} deep", most=MOST_NESTING))
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        with at(_("line {line}", line=error.lineno)):
            raise InputError(_("the JSON is broken: {cause}", cause=error.msg)) from None
    except InputError:
        raise
    except ValueError:
        raise InputError(_("a number has too many digits")) from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(pairs) > MOST_NURSES:
        check_count(_("the number of fields in one object"), len(pairs), MOST_NURSES)
    data = dict(pairs)
    if len(data) < len(pairs):
        [(key, _count)] = Counter(key for key, _value in pairs).most_common(1)
        raise InputError(_("“{key}” is given twice", key=key))
    return data
