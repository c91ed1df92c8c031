"""What an import changed, found by comparing the ward before and after. So nothing is missed."""

import json
from typing import Any, NamedTuple, TypedDict

from django.core.serializers.json import DjangoJSONEncoder
from django.db.models import Model, QuerySet

from roster import models
from roster.importing.found import Found
from roster.services import cells
from roster.services.cells import Content
from solver.violation import Cell

Row = dict[str, Any]
TABLES: dict[type[Model], str] = {
    models.Request: "period__ward",
    models.NoRequests: "period__ward",
    models.Carryover: "period__ward",
    models.Event: "ward",
    models.Spelling: "ward",
    models.Period: "ward",
    models.Membership: "nurse__ward",
    models.Rule: "ward",
    models.Nurse: "ward",
    models.ShiftType: "ward",
    models.Group: "ward",
}
"""Each with its way to the ward."""
_NOT_HERS = ("position", "revision", "kept")
"""Columns that change without anyone working on that row."""


class Journal(TypedDict):
    rows: dict[str, list[tuple[int, Row | None, Row | None]]]
    """By table: a row's key, and the row before and after. None where there was none."""
    cells: list[tuple[int, str, str, Content, Content]]
    """The period's key, the nurse, the date, and the cell before and after."""


class State(NamedTuple):
    rows: dict[str, dict[int, Row]]
    cells: dict[int, dict[Cell, Content]]


def table(model: type[Model], ward: models.Ward) -> QuerySet[Any]:
    return model._default_manager.filter(**{TABLES[model]: ward})


def rows_of(rows: QuerySet[Any]) -> dict[int, Row]:
    """As they read once stored in JSON."""
    columns = [field.attname for field in rows.model._meta.fields if field.name != "kept"]
    plain = json.loads(json.dumps(list(rows.values(*columns)), cls=DjangoJSONEncoder))
    return {row["id"]: row for row in plain}


def differences(one: Row, other: Row) -> list[str]:
    return [name for name in one if name not in _NOT_HERS and one[name] != other.get(name)]


def state_of(ward: models.Ward, found: Found) -> State:
    first, last = found.sheets[0].first, found.sheets[-1].last
    reached = [p for p in ward.periods.filter(start__lte=last).defer("kept") if p.end >= first]
    rows = {model.__name__: table(model, ward) for model in TABLES}
    rows["Request"] = rows["Request"].filter(period__in=reached)
    return State(
        {name: rows_of(each) for name, each in rows.items()},
        {period.pk: cells.contents(period) for period in reached},
    )


def compared(before: State, after: State) -> Journal:
    journal = Journal(rows={}, cells=[])
    for name, new in after.rows.items():
        old = before.rows[name]
        journal["rows"][name] = [
            (pk, old.get(pk), new.get(pk))
            for pk in sorted(old | new)
            if pk not in old or pk not in new or differences(old[pk], new[pk])
        ]
    for period, contents in after.cells.items():
        for cell, content in sorted(contents.items()):
            if content != (was := before.cells.get(period, {}).get(cell, Content())):
                journal["cells"].append((period, cell.nurse, cell.date.isoformat(), was, content))
    return journal


def overwritten(journal: Journal) -> list[object]:
    """All that was there before and is no more."""
    rows = [old for changes in journal["rows"].values() for _pk, old, _new in changes if old]
    return [*rows, *(change[1:4] for change in journal["cells"] if change[3].shift)]
