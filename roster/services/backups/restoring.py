"""Taking a backup back: first into a scratch database, and only then into the site's."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from django.conf import settings
from django.contrib.sessions.models import Session
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, DatabaseError, connection, connections, transaction
from django.db.backends.sqlite3.base import DatabaseWrapper
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone
from django.utils.translation import gettext as _

from roster import data_dir
from roster.drafts import scratch_folder
from roster.models import User, Ward
from roster.services import workers
from roster.services.backups import archive, rows, schema
from roster.services.backups.saving import back_up, back_up_beside_data
from roster.services.database import prepare_database
from solver.errors import InputError, at, one_line


class Checked(NamedTuple):
    """A backup that is known to be whole."""

    path: Path
    """In today's shape: the file itself, or a migrated copy."""
    made: str
    wards: int


@contextmanager
def checked(path: Path) -> Iterator[Checked]:
    """Load it, with every constraint, into a scratch database, and migrate it there."""
    data_dir.create(settings.DATA_DIR)
    with scratch_folder(settings.DATA_DIR, "restoring-") as folder:
        with _reading(path) as reader, _scratch_database(folder / "scratch.sqlite3"):
            if set(reader.migrations) - set(schema.known_migrations()):
                raise archive.too_new()
            _migrate(reader.migrations)
            _load(reader)
            if sorted(reader.migrations) != schema.known_migrations():
                _migrate(schema.known_migrations())
                back_up(path := folder / "migrated.backup")
            wards = Ward.objects.count()
        yield Checked(path, reader.made, wards)


def restore(path: Path, *, replace: bool = False) -> tuple[Checked, Path | None]:
    """All or nothing. Also returns where the data that it replaced was saved, if there was any."""
    with checked(path) as backup:
        prepare_database()
        _check_stopped()
        saved = None
        if Ward.objects.exists() or User.objects.exists():
            if not replace:
                raise InputError(
                    _("This site already has data. Add --replace to put the backup in its place.")
                )
            saved = back_up_beside_data(f"before-restore-{timezone.now():%Y%m%d-%H%M%S-%f}")
        with _reading(backup.path) as reader:
            _load(reader)
        with connection.cursor() as cursor:
            cursor.execute("ANALYZE")
    return backup, saved


def _check_stopped() -> None:
    """A running site would go on writing, to rows that are no longer the ones it read."""
    if workers.alive().exists():
        raise InputError(
            _(
                "The site is running. Stop it and its workers first. If they have only just "
                "stopped, try again in %d seconds."
            )
            % workers.SILENCE.seconds
        )


@contextmanager
def _reading(path: Path) -> Iterator[archive.Reader]:
    with at(path):
        try:
            with path.open("rb") as file:
                yield archive.Reader(file)
        except OSError as error:
            raise InputError(_("The file can't be read: %s") % error.strerror) from None
        except DatabaseError as error:
            # Further lines would quote the row, which may be somebody's note.
            cause = one_line(str(error).partition("\n")[0])
            raise InputError(_("Nothing was restored, as the database said: %s") % cause) from None


@contextmanager
def _scratch_database(path: Path) -> Iterator[None]:
    """It stands in as the default, so that migrations need not know where they run."""
    site = connections[DEFAULT_DB_ALIAS]
    options = {"init_command": "PRAGMA synchronous=OFF"}
    scratch = DatabaseWrapper(site.settings_dict | {"NAME": path, "OPTIONS": options})
    connections[DEFAULT_DB_ALIAS] = scratch
    try:
        yield
    finally:
        scratch.close()
        connections[DEFAULT_DB_ALIAS] = site
        path.unlink(missing_ok=True)


def _migrate(names: list[str]) -> None:
    executor = MigrationExecutor(connection)
    others = [node for node in executor.loader.graph.leaf_nodes() if node[0] != schema.APP]
    executor.migrate([*others, (schema.APP, max(names))])


def _load(reader: archive.Reader) -> None:
    """Put the file's rows in place of the database's, and sign everybody out."""
    tables = schema.tables_at(reader.migrations)
    everything = [*tables, Session._meta.db_table]
    # PostgreSQL must be told to pass Django's empty link tables. SQLite takes long to find them.
    cascade = connection.vendor == "postgresql"
    with transaction.atomic(), connection.cursor() as cursor:
        for statement in connection.ops.sql_flush(no_style(), everything, allow_cascade=cascade):
            cursor.execute(statement)
        waiting = dict(tables)
        try:
            for table in reader.tables():
                if table.name not in waiting:
                    raise InputError(_("There is no table %s.") % one_line(table.name))
                rows.write_rows(waiting.pop(table.name), table.columns, table.rows)
        except InputError:
            with at(_("line %d") % reader.line):
                raise
        if waiting:
            raise InputError(_("The table %s is missing.") % min(waiting))
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)
