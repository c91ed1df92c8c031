"""The folders in which releases are frozen, and the plain values by which they are compared."""

import base64
import datetime as dt
import gzip
import hashlib
import json
from dataclasses import fields, is_dataclass
from pathlib import Path

import pytest

HERE = Path(__file__).parent
RELEASES = sorted(path.parent for path in HERE.glob("[0-9]*/release.json"))
MIGRATIONS = HERE.parents[1] / "roster" / "migrations"

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def load(path):
    data = path.read_bytes()
    return json.loads(gzip.decompress(data) if path.suffix == ".gz" else data)


def digest(data):
    return hashlib.sha256(data).hexdigest()


def migration_digests():
    """Whatever line ends the checkout has."""
    paths = sorted(MIGRATIONS.glob("[0-9]*.py"))
    return {path.name: digest(path.read_text(encoding="utf-8").encode()) for path in paths}


def plain(value):
    """Records and rows as JSON holds them, with every field spelled out."""

    def convert(value):
        if is_dataclass(value):
            return {field.name: getattr(value, field.name) for field in fields(value)}
        if isinstance(value, dt.date):
            return value.isoformat()
        return base64.b64encode(value).decode()

    return json.loads(json.dumps(value, default=convert))


def losses(then, now, place=""):
    """Where `now` lacks what `then` had. It may have further tables, columns and fields."""
    if isinstance(then, dict) and isinstance(now, dict):
        found = [f"{place}.{key} is gone" for key in then if key not in now]
        pairs = [(then[key], now[key], f"{place}.{key}") for key in then if key in now]
    elif isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        found, pairs = [], [(old, now[at], f"{place}[{at}]") for at, old in enumerate(then)]
    else:
        return [] if then == now else [f"{place} was {then!r:.200}, and is {now!r:.200}"]
    return found + [loss for pair in pairs for loss in losses(*pair)]
