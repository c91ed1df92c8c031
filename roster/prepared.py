"""Queries that are turned into SQL once. Django takes longer to do that than to run most of them.

Only the SQL is remembered. Rows are read afresh on every call.
"""

import datetime as dt
from collections.abc import Callable
from copy import copy
from typing import Any, Generic, NamedTuple, TypeVar, TypeVarTuple

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import BigIntegerField, DateField, Expression, QuerySet
from django.db.models.sql.compiler import SQLCompiler

_Values = TypeVarTuple("_Values")
_Row = TypeVar("_Row")
_FIELDS: dict[type, Any] = {int: BigIntegerField(), dt.date: DateField()}


class _Blank(Expression):
    """Stands for one of the function's arguments, in the query and then among its parameters."""

    def __init__(self, place: int, kind: type) -> None:
        super().__init__(_FIELDS[kind])
        self.place = place

    def as_sql(self, compiler: SQLCompiler, connection: BaseDatabaseWrapper) -> tuple[str, Any]:
        return "%s", [self]

    def filled(self, values: tuple[object, ...], connection: BaseDatabaseWrapper) -> object:
        return self.output_field.get_db_prep_value(values[self.place], connection)


class _Compiled(NamedTuple):
    rows: QuerySet[Any, Any]
    compiler: SQLCompiler
    sql: str
    parameters: tuple[object, ...]


class Prepared(Generic[*_Values, _Row]):
    """Decorates a function from ids and dates to a queryset. Calling it gives the list of rows.

    The function runs once, on blanks. So it may only hand its arguments to the query, and must
    read nothing else that changes, such as the clock.
    """

    def __init__(self, query: Callable[[*_Values], QuerySet[Any, _Row]]) -> None:
        self.query = query
        self._by_vendor: dict[str, _Compiled] = {}

    def __call__(self, *values: *_Values) -> list[_Row]:
        return list(self._rows(*values))

    def first(self, *values: *_Values) -> _Row | None:
        """Slice the query, if it may have many rows."""
        return next(iter(self._rows(*values)), None)

    def get(self, *values: *_Values) -> _Row:
        rows = self._rows(*values)
        for row in rows:
            return row
        raise rows.model.DoesNotExist

    def _rows(self, *values: *_Values) -> QuerySet[Any, _Row]:
        connection = connections[DEFAULT_DB_ALIAS]
        if not all(type(value) in _FIELDS for value in values):
            return self.query(*values)
        if any(isinstance(value, int) and abs(value) >= 2**63 for value in values):
            # An address may name an id that no column could hold.
            return self.query(*values).none()
        if connection.vendor not in self._by_vendor:
            self._by_vendor[connection.vendor] = self._compile(values, connection)
        shared_rows, shared_compiler, sql, parameters = self._by_vendor[connection.vendor]
        if shared_rows.query.select_for_update and not connection.in_atomic_block:
            # Django refuses a lock that would not be held.
            return self.query(*values)
        filled = [p.filled(values, connection) if isinstance(p, _Blank) else p for p in parameters]
        # Threads share what was compiled, and each has a connection of its own.
        rows, compiler = shared_rows.all(), copy(shared_compiler)
        vars(compiler).update(connection=connection, as_sql=lambda: (sql, filled))
        vars(rows.query).update(get_compiler=lambda *_, **__: compiler)
        return rows

    def _compile(self, values: tuple[object, ...], connection: BaseDatabaseWrapper) -> _Compiled:
        blanks: Any = [_Blank(place, type(value)) for place, value in enumerate(values)]
        rows = self.query(*blanks)
        compiler = rows.query.chain().get_compiler(connection=connection)
        sql, parameters = compiler.as_sql()
        return _Compiled(rows, compiler, sql, tuple(parameters))
