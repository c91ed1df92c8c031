"""Making a backup while the site is in use."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings
from django.db import connection, transaction
from django.utils.translation import gettext as _

from roster import data_dir
from roster.drafts import written_whole
from roster.services.backups import archive, rows, schema
from solver.errors import InputError, at


def back_up(path: Path) -> None:
    """The file appears whole or not at all, and only its owner can read it."""
    with at(path):
        try:
            _refuse_to_replace_another_file(path)
            with written_whole(path) as file, _snapshot():
                migrations = schema.applied_migrations()
                archive.write(file, migrations, _tables(migrations))
        except OSError as error:
            raise InputError(_("The backup can't be written: %s") % error.strerror) from None


def back_up_beside_data(name: str) -> Path:
    """For the way back from an upgrade or a restore."""
    path = settings.DATA_DIR / "backups" / f"{name}.backup"
    data_dir.create(path.parent)
    back_up(path)
    return Path(path)


def _tables(migrations: list[str]) -> Iterator[archive.Table]:
    for name, model in schema.tables_at(migrations).items():
        yield archive.Table(name, list(rows.fields_of(model)), rows.read_rows(model))


def _refuse_to_replace_another_file(path: Path) -> None:
    if path.is_file():
        with path.open("rb") as file:
            if archive.is_backup(file) or not file.read(1):
                return
    if path.exists():
        raise InputError(_("It exists and is not a backup. Choose another name."))


@contextmanager
def _snapshot() -> Iterator[None]:
    """See every table as of one moment, and hold up no writer."""
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
        return
    # An atomic block would take SQLite's one write lock.
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            connection.connection.rollback()
