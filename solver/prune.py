"""What is left of a rule when nurses, groups or shifts that it names are gone."""

from collections.abc import Collection
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any

from solver.errors import InputError
from solver.rules import Lead, Request, Rule
from solver.selectors import ShiftSet, Who


@dataclass(frozen=True, kw_only=True)
class Gone:
    nurses: Collection[str] = ()
    groups: Collection[str] = ()
    shifts: Collection[str] = ()


class _Void(Exception):
    """A part of the rule is left about nobody, or about no shift."""


def without(rule: Rule, gone: Gone) -> Rule | None:
    """The rule for whom and what remains, or None if it has lost its point."""
    try:
        pruned: Rule = _pruned(rule, gone)
        pruned.check()
    except (_Void, InputError):
        return None
    return pruned


def _pruned(value: Any, gone: Gone) -> Any:
    match value:
        case ShiftSet():
            ids = _remaining(value.ids, gone.shifts)
            # Left as "anything", a rule against other shifts would be a rule against all.
            if value.ids and not ids:
                raise _Void
            return replace(value, ids=ids)
        case Who():
            return _pruned_who(value, gone)
        case Request() if value.nurse in gone.nurses:
            raise _Void
        case tuple():
            items = (v for v in value if not (isinstance(v, Lead) and v.nurse in gone.nurses))
            return tuple(_pruned(item, gone) for item in items)
        case _ if is_dataclass(value) and not isinstance(value, type):
            parts = {part.name: _pruned(getattr(value, part.name), gone) for part in fields(value)}
            return replace(value, **parts)
    return value


def _pruned_who(who: Who, gone: Gone) -> Who:
    groups, nurses = _remaining(who.groups, gone.groups), _remaining(who.nurses, gone.nurses)
    # An empty choice would mean everyone.
    emptied = (who.groups or who.nurses) and not (groups or nurses)
    if emptied or _remaining(who.within, gone.groups) != who.within:
        raise _Void
    return replace(who, groups=groups, nurses=nurses, without=_remaining(who.without, gone.groups))


def _remaining(ids: tuple[str, ...], gone: Collection[str]) -> tuple[str, ...]:
    return tuple(each for each in ids if each not in gone)
