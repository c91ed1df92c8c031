"""A table's rows as plain values, out of the database and into it."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import Any, TypeAlias

from django.core.exceptions import ValidationError
from django.db import connection, models
from django.db.models.functions import Cast
from django.utils.translation import gettext as _

from solver.capacity import MOST_RECORD_ENTRIES
from solver.errors import InputError
from solver.formats import json_text

Field: TypeAlias = "models.Field[Any, Any]"
_PLAIN: dict[type, type] = {
    models.BooleanField: bool,
    models.IntegerField: int,
    models.FloatField: float,
    models.CharField: str,
    models.TextField: str,
}
_LARGEST = 2**63 - 1


def fields_of(model: type[models.Model]) -> dict[str, Field]:
    return {str(field.column): field for field in model._meta.local_concrete_fields}


def read_rows(model: type[models.Model]) -> Iterator[tuple[Any, ...]]:
    """JSON stays text, which keeps its null apart from the database's."""
    columns = [
        Cast(field.name, models.TextField())
        if isinstance(field, models.JSONField)
        else field.attname
        for field in fields_of(model).values()
    ]
    return model._base_manager.order_by("pk").values_list(*columns).iterator(chunk_size=200)


def write_rows(model: type[models.Model], columns: list[str], rows: Iterable[list[Any]]) -> None:
    """Rows go in just as they are: no default, `auto_now` or `save` has a say."""
    fields = fields_of(model)
    if sorted(columns) != sorted(fields):
        raise InputError(_("The columns are not those of this table."))
    readers = [_reader(fields[column]) for column in columns]

    def prepared() -> Iterator[list[Any]]:
        for row in rows:
            if len(row) != len(readers):
                raise InputError(_("The columns are not those of this table."))
            yield [v if v is None else read(v) for read, v in zip(readers, row, strict=True)]

    quote = connection.ops.quote_name
    target = f"{quote(model._meta.db_table)} ({', '.join(map(quote, columns))})"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for row in prepared():
                    copy.write_row(row)
        else:
            marks = ", ".join(["%s"] * len(columns))
            cursor.executemany(f"INSERT INTO {target} VALUES ({marks})", prepared())  # type: ignore[arg-type]


def _reader(field: Field) -> Callable[[Any], Any]:
    kind = field.target_field if isinstance(field, models.ForeignKey) else field
    plain = next((plain for base, plain in _PLAIN.items() if isinstance(kind, base)), None)

    @lru_cache(1000 if isinstance(kind, models.DateField) else 0)
    def from_text(text: str) -> Any:
        if isinstance(kind, models.JSONField):
            json_text.parse(text, most_entries=MOST_RECORD_ENTRIES)
            return text
        return kind.get_db_prep_save(kind.to_python(text), connection)

    def read(value: Any) -> Any:
        try:
            if type(value) is (plain or str) and (type(value) is not int or abs(value) <= _LARGEST):
                if type(value) is str:
                    value.encode()  # Refuses half of a surrogate pair.
                return value if plain else from_text(value)
        except InputError:
            raise
        except (ValidationError, ValueError, OverflowError):
            pass
        raise InputError(_("The value of %s can't be used.") % field.column)

    return read
