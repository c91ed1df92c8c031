"""The ward file: one ward and one period as versioned JSON."""

import datetime as dt
import json
from collections.abc import Collection, Iterable, Mapping
from copy import deepcopy
from dataclasses import dataclass, field, fields, is_dataclass, replace
from typing import Any, TypeVar, cast, get_args

import numpy as np
from pydantic import TypeAdapter, ValidationError
from pydantic_core import SchemaValidator

from solver.check import check_rule_count
from solver.errors import InputError, at, one_line
from solver.formats import json_text
from solver.language import _
from solver.problem import Group, Nurse, Problem, Shift
from solver.rules import AnyRule, Rule
from solver.selectors import Record

FORMAT = "wardroster-ward"
VERSION = 1
_KINDS: dict[str, type[Rule]] = {kind.kind: kind for kind in get_args(AnyRule)}
_T = TypeVar("_T")


@dataclass(frozen=True, kw_only=True)
class _Contents(Record):
    """A Problem's fields, with each rule left for its own kind to read."""

    name: str = ""
    start: dt.date
    days: int
    holidays: tuple[dt.date, ...] = ()
    shifts: tuple[Shift, ...]
    groups: tuple[Group, ...] = ()
    nurses: tuple[Nurse, ...]
    rules: tuple[dict[str, Any], ...] = ()
    locks: dict[str, tuple[str | None, ...]] = field(default_factory=dict)
    roster: dict[str, tuple[str | None, ...]] = field(default_factory=dict)


_adapters: dict[type, TypeAdapter[Any]] = {}


def _adapter(shape: type[_T]) -> TypeAdapter[_T]:
    if shape not in _adapters:
        _adapters[shape] = TypeAdapter(shape)
    return _adapters[shape]


_validators: dict[type, SchemaValidator] = {}


def _validator(shape: type) -> SchemaValidator:
    """It stops at a list's first fault, as a report on a million would fill the memory."""
    if shape not in _validators:
        schema = deepcopy(_adapter(shape).core_schema)
        parts: list[Any] = [schema]
        while parts:
            part = parts.pop()
            if isinstance(part, dict):
                if part.get("type") == "tuple":
                    part["fail_fast"] = True
                parts += part.values()
            elif isinstance(part, list):
                parts += part
        _validators[shape] = SchemaValidator(schema)
    return _validators[shape]


def _read(shape: type[_T], data: object) -> _T:
    try:
        # Strict JSON mode takes lists and ISO dates, but not "3" for 3 or 1 for true.
        return cast(_T, _validator(shape).validate_json(json.dumps(data), strict=True))
    except ValidationError as error:
        first = error.errors()[0]
        place = "".join(
            f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in first["loc"]
        )
        cause = first["msg"]
        if first["type"] == "unexpected_keyword_argument":
            cause = _("there is no such field")
        raise InputError(f"{place.lstrip('.')}: {cause}" if place else cause) from None


def _write(shape: type[_T], value: _T) -> dict[str, Any]:
    data: dict[str, Any] = _adapter(shape).dump_python(value, mode="json", exclude_defaults=True)
    return data


def rule_to_json(rule: Rule) -> dict[str, Any]:
    """The rule's kind, tier and weight, and its other fields that differ from their defaults."""
    heading = {"kind": rule.kind, "tier": rule.tier.value, "weight": rule.weight}
    return heading | _whole_numbers(_write(type(rule), rule))


def rule_from_json(data: dict[str, Any]) -> Rule:
    kind = data.get("kind")
    if not isinstance(kind, str) or kind not in _KINDS:
        raise InputError(_("there is no kind of rule “{kind}”", kind=kind))
    return _read(_KINDS[kind], data)


def _whole_numbers(data: dict[str, Any]) -> dict[str, Any]:
    return {
        key: int(v) if isinstance(v, float) and v.is_integer() else v for key, v in data.items()
    }


def dumps(problem: Problem) -> str:
    """The same problem always gives the same text, with a line for each nurse, rule or row."""
    values = {each.name: getattr(problem, each.name) for each in fields(_Contents)}
    values["rules"] = tuple(map(rule_to_json, problem.rules))
    for name in ("locks", "roster"):
        rows = ((nurse.id, values[name].get(nurse.id, ())) for nurse in problem.nurses)
        values[name] = {nurse: tuple(row) for nurse, row in rows if any(row)}
    document = {"format": FORMAT, "version": VERSION} | _write(_Contents, _Contents(**values))
    entries = (f" {_json(key)}: {_spread(value)}" for key, value in document.items())
    return "{\n" + ",\n".join(entries) + "\n}\n"


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _spread(value: object) -> str:
    if isinstance(value, dict):
        return "{\n" + ",\n".join(f"  {_json(k)}: {_json(v)}" for k, v in value.items()) + "\n }"
    if isinstance(value, list):
        return "[\n" + ",\n".join(f"  {_json(item)}" for item in value) + "\n ]"
    return _json(value)


def loads(text: str, *, only: Collection[str] | None = None) -> Problem:
    """With `only`, rules of other kinds are left unread. That is for files of our own writing."""
    document = json_text.parse(text) if only is None else json.loads(text)
    if not isinstance(document, dict) or document.pop("format", None) != FORMAT:
        raise InputError(_("this is not a ward file: “format” must be “{format}”", format=FORMAT))
    if (version := document.pop("version", None)) != VERSION:
        raise InputError(
            _(
                "the file has version {version}, and this Wardroster reads version {known}",
                version=_json(version),
                known=VERSION,
            )
        )
    if only is not None:
        rules = [rule for rule in document.pop("rules", ()) if rule["kind"] in only]
        return replace(_problem(document), rules=tuple(map(rule_from_json, rules)))
    return _problem(document)


def conformed(problem: Problem) -> Problem:
    """A problem built in a program, held to the file's types: lists become tuples, and so on."""
    return _problem(json.loads(json.dumps(problem, default=_plain)))


def _plain(value: object) -> object:
    if is_dataclass(value):
        return {each.name: getattr(value, each.name) for each in fields(value)}
    if isinstance(value, dt.date):
        return value.isoformat()
    if isinstance(value, np.generic):
        return value.item()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Iterable):
        return list(value)
    raise InputError(_("{value} has no place in a problem", value=one_line(repr(value))))


def _problem(document: object) -> Problem:
    contents = _read(_Contents, document)
    check_rule_count(len(contents.rules))
    rules = []
    for position, data in enumerate(contents.rules, 1):
        with at(f"rules[{position}]"):
            rules.append(rule_from_json(data))
    values: dict[str, Any] = vars(contents) | {"rules": tuple(rules)}
    return Problem(**values)
