"""Bringing the database into being, and up to date."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager

from django.conf import settings
from django.core.management import call_command
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor
from django.utils.translation import gettext as _

from roster import data_dir
from solver.errors import InputError

_MIGRATION_LOCK = 0x77617264
"""Any number will do, so long as every process uses the same."""


def prepare_database() -> None:
    """Create or migrate the database. Processes that start together take turns."""
    try:
        with _alone():
            executor = MigrationExecutor(connection)
            if executor.migration_plan(executor.loader.graph.leaf_nodes()):
                call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
    except (DatabaseError, sqlite3.Error) as error:
        values = {"name": connection.settings_dict["NAME"], "cause": " ".join(str(error).split())}
        raise InputError(_("The database %(name)s can't be used: %(cause)s") % values) from None


@contextmanager
def _alone() -> Iterator[None]:
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
            try:
                yield
            finally:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [_MIGRATION_LOCK])
    else:
        data_dir.create(settings.DATA_DIR)
        # An empty SQLite file is a lock that works on every system and dies with its process.
        with closing(sqlite3.connect(settings.DATA_DIR / "migration.lock", timeout=600)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            yield
