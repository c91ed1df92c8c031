"""What is written down of the samples, for later versions to be compared with."""

from dataclasses import MISSING, fields, is_dataclass
from enum import Enum
from typing import get_args

from django.apps import apps
from django.db import models
from django.test import Client

import solver
from roster.problems import problem_of
from solver import rules
from tests.release.offered import documented_routes
from tests.release.readings import events_in, penalties_by_rule
from tests.release.releases import plain
from tests.release.sample_site import PASSWORD
from tests.release.sample_ward import impossible_ward, ward_with_every_field
from tests.support.tables import everything


def write_files(folder, site):
    """The files that people keep. Returns what they hold."""
    problem = ward_with_every_field()
    solver.write_problem(folder / "ward.json", problem)
    solver.write_problem(folder / "impossible.json", impossible_ward())
    solver.write_roster(folder / "roster.csv", problem, problem.roster)
    for name, route in (("workbook.xlsx", "roster.xlsx"), ("download.csv", "roster.csv")):
        (folder / name).write_bytes(site.browser.get(f"/periods/{site.period.pk}/{route}").content)
    return {"ward.json": plain(problem), "penalties": penalties_by_rule(problem)}


def contents_of(site):
    feed = Client().get(_addresses(site)["/my/calendar/TOKEN.ics"])
    periods = [*site.ward.periods.all(), site.clinic]
    return plain(
        {
            "problems": {period.pk: problem_of(period) for period in periods},
            "published": site.period.publications.last().problem.roster,
            "before the last edit": site.before_last_edit,
            "calendar": events_in(feed.content),
            "tables": everything(),
        }
    )


def ways_in(site):
    ids = {
        "ward": site.ward,
        "period": site.period,
        "later period": site.later,
        "waiting period": site.clinic,
        "import": site.imported,
        "waiting import": site.waiting_upload,
    }
    return {
        "password": PASSWORD,
        "ids": {name: row.pk for name, row in ids.items()},
        "addresses": _addresses(site),
    }


def _addresses(site):
    return {
        route: route.replace("WARD", str(site.ward.pk))
        .replace("PERIOD", str(site.period.pk))
        .replace("TOKEN", site.tokens[route] if "TOKEN" in route else "")
        for route in documented_routes()
    }


def gaps():
    """All that the samples lack."""
    return [*_empty_tables_and_payloads(), *_unused_in_ward_file(), *_unbroken_rules()]


def _empty_tables_and_payloads():
    payloads = (models.JSONField, models.BinaryField, models.TextField)
    for model in apps.get_app_config("roster").get_models():
        rows = list(model._base_manager.values())
        if not rows:
            yield f"a row of {model.__name__}"
        for field in model._meta.fields:
            if isinstance(field, payloads) and not any(row[field.name] for row in rows):
                yield f"a value for {model.__name__}.{field.name}"


def _unused_in_ward_file():
    values = list(_parts(ward_with_every_field()))
    records = [value for value in values if is_dataclass(value)]
    kinds = {*get_args(rules.AnyRule), *map(type, records)}
    for kind in kinds:
        if not any(type(record) is kind for record in records):
            yield f"a rule {kind.__name__}"
        for field in fields(kind):
            # The fields that all kinds share are read alike, so one use will do.
            owner = next(base for base in kind.__mro__ if field.name in base.__annotations__)
            given = [getattr(r, field.name) for r in records if isinstance(r, owner)]
            unset = {} if field.default is MISSING else field.default
            if field.name != "kind" and all(value == unset for value in given):
                yield f"a value for {owner.__name__}.{field.name}"
    for choices in {type(value) for value in values if isinstance(value, Enum)}:
        yield from (repr(choice) for choice in choices if not any(v is choice for v in values))


def _parts(value):
    yield value
    if is_dataclass(value):
        value = tuple(getattr(value, field.name) for field in fields(value))
    for part in value if isinstance(value, tuple) else ():
        yield from _parts(part)


def _unbroken_rules():
    problem = ward_with_every_field()
    for rule, penalty in zip(problem.rules, penalties_by_rule(problem), strict=True):
        if not penalty and rule.tier is not rules.Tier.HARD:
            yield f"a violation of {rule.kind}"
