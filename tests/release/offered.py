"""What today's code offers, as facts that can be frozen and looked for again.

Each subject `offers` facts, which may only grow, and `requires` arguments, which may only shrink.
"""

import argparse
import inspect
import io
import json
import re
from contextlib import suppress
from dataclasses import MISSING, fields, is_dataclass
from enum import Enum
from typing import get_args

from django.core.management import call_command, get_commands, load_command_class
from django.core.management.base import BaseCommand
from django.urls import is_valid_path

import solver
from solver import rules
from tests.release.releases import HERE, plain

CHECKOUT = HERE.parents[1]
PAGE = CHECKOUT / "docs" / "interface.md"
_MEMBERS = {
    "Problem": ["dates"],
    "ShiftSet": ["of", "opposite"],
    "Violation": [
        "rule",
        "rule_index",
        "tier",
        "size",
        "penalty",
        "nurse",
        "first",
        "last",
        "cells",
    ],
    "Result": ["roster", "penalty", "status", "bound", "seconds", "impossible"],
    "Score": ["penalty", "violations"],
    "Rule": ["kind", "tier", "weight"],
}
"""Offered beside a constructor's arguments."""
_NOT_CONSTRUCTED = {"Result", "Rule", "Score", "Violation"}


def offered(folder):
    """`folder` has a release's files, on which to run the commands that print JSON."""
    return _commands() | _json_outputs(folder) | _settings() | _routes() | python_names()


def broken_promises(then, now):
    broken = [f"{subject} is gone" for subject in then if subject not in now]
    for subject in then.keys() & now.keys():
        old, new = then[subject], now[subject]
        broken += [f"{subject} has lost: {x}" for x in old["offers"] if x not in new["offers"]]
        broken += [f"{subject} now needs: {x}" for x in new["requires"] if x not in old["requires"]]
    return sorted(broken)


def _subject(offers=(), requires=()):
    return {"offers": list(offers), "requires": list(requires)}


def _commands():
    names = sorted(name for name, app in get_commands().items() if app == "roster")
    parsers = {name: load_command_class("roster", name).create_parser("", name) for name in names}
    return {f"wardroster {name.replace('_', '-')}": of_parser(parsers[name]) for name in names}


def of_parser(parser):
    djangos = {action.dest for action in BaseCommand().create_parser("", "")._actions}
    positions = [action for action in parser._actions if not action.option_strings]
    offers, requires = [], []
    for action in parser._actions:
        if action.dest in djangos or action.help == argparse.SUPPRESS:
            continue
        names = action.option_strings or [f"argument {positions.index(action) + 1}"]
        requires += names[:1] if action.required else []
        for name in names:
            offers.append(name if action.nargs == 0 else f"{name} VALUE")
            offers += [f"{name} {choice}" for choice in action.choices or ()]
            if action.default:
                offers.append(f"{name} defaults to {action.default}")
            if isinstance(action, argparse._AppendAction):
                offers.append(f"{name} repeats")
    return _subject(offers, requires)


def _json_outputs(folder):
    runs = {
        "score": [folder / "ward.json", folder / "roster.csv"],
        "solve": [folder / "impossible.json", "--workers=1", "--time-limit=600"],
        "read-sheet": [folder / "download.csv"],
    }
    return {
        f"wardroster {command} --json": _subject(sorted(set(_shape(_printed(command, *each)))))
        for command, each in runs.items()
    }


def _printed(command, *arguments):
    printed = io.StringIO()
    # A broken hard rule gives the exit status 1.
    with suppress(SystemExit):
        call_command(command.replace("-", "_"), *map(str, arguments), "--json", stdout=printed)
    return json.loads(printed.getvalue())


def _shape(value, place=""):
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _shape(item, f"{place}.{key}")
    elif isinstance(value, list):
        for item in value:
            yield from _shape(item, f"{place}[]")
    else:
        yield f"{place}: {type(value).__name__}"


def _settings():
    source = "".join(path.read_text("utf-8") for path in (CHECKOUT / "roster").rglob("*.py"))
    read = re.findall(r'(?:os\.environ\.get|_whole_number)\("(\w+)"', source)
    passed = re.findall(r"\$\{(\w+)", (CHECKOUT / "docker-compose.yml").read_text("utf-8"))
    return {"settings": _subject(sorted({*read})), "compose": _subject(sorted({*passed}))}


def documented_routes():
    return re.findall(r"`(/[^`]*)`", PAGE.read_text("utf-8"))


def _routes():
    served = (route for route in documented_routes() if is_valid_path(re.sub("[A-Z]+", "1", route)))
    return {"routes": _subject(served)}


def python_names():
    kinds = [kind.__name__ for kind in get_args(rules.AnyRule)]
    modules = [(solver, solver.__all__), (rules, [*kinds, "Lead", "Pattern", "Rule", "Tier"])]
    return {
        f"{module.__name__}.{name}": _of_value(name, getattr(module, name))
        for module, names in modules
        for name in names
    }


def _of_value(name, value):
    if inspect.isfunction(value):
        return of_callable(value)
    if not inspect.isclass(value):
        return _subject()
    bases = [f"is a {b.__name__}" for b in value.__mro__ if b in (ValueError, tuple, str)]
    if issubclass(value, Enum):
        return _subject([*bases, *(f"{member.name} = {member.value}" for member in value)])
    if issubclass(value, Exception):
        return _subject(bases)
    subject = _subject() if name in _NOT_CONSTRUCTED else of_callable(value)
    held = {*dir(value), *inspect.signature(value).parameters}
    subject["offers"] += [*bases, *(f".{each}" for each in _MEMBERS.get(name, ()) if each in held)]
    if issubclass(value, tuple):
        subject["offers"].append(f"unpacks into {len(value._fields)}")
    return subject


def of_callable(value):
    """A record's defaults are the ward file's too, which leaves such fields out."""
    made = {
        field.name: field.default_factory()
        for field in (fields(value) if is_dataclass(value) else ())
        if field.default_factory is not MISSING
    }
    offers, requires = [], []
    for position, (name, parameter) in enumerate(inspect.signature(value).parameters.items(), 1):
        offers.append(name)
        if parameter.kind is parameter.POSITIONAL_OR_KEYWORD:
            offers.append(f"{name} is argument {position}")
        if parameter.default is parameter.empty:
            requires.append(name)
        else:
            offers += _defaults(name, plain(made.get(name, parameter.default)))
    return _subject(offers, requires)


def _defaults(name, value):
    if isinstance(value, dict) and value:
        return [fact for key in value for fact in _defaults(f"{name}.{key}", value[key])]
    if isinstance(value, list) and value:
        return [fact for at, item in enumerate(value) for fact in _defaults(f"{name}[{at}]", item)]
    return [f"{name} = {json.dumps(value)}"]
