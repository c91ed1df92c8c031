"""Bringing the database into being, and up to date."""

import errno
import os
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from django.conf import settings
from django.core.management import call_command
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor
from django.utils.translation import gettext as _

from roster import data_dir
from roster.services.backups import schema
from roster.services.backups.saving import back_up_beside_data
from roster.storage_errors import is_disk_full
from solver.errors import InputError

_MIGRATION_LOCK = 0x77617264
"""Any number will do, so long as every process uses the same."""


def prepare_database() -> None:
    """Create the database, or back it up and migrate it. Processes starting together take turns."""
    with _explained(), _alone():
        applied = _known_migrations()
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            if applied:
                saved = back_up_beside_data(f"before-upgrade-from-{applied[-1]}")
                print(_("Before the upgrade, the site is saved in %s.") % saved, file=sys.stderr)
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


@contextmanager
def as_it_is() -> Iterator[None]:
    """Use a database that exists already, without migrating it."""
    name = connection.settings_dict["NAME"]
    with _explained():
        if (connection.vendor == "sqlite" and not Path(name).exists()) or not _known_migrations():
            raise InputError(_("There is no site in the database %s.") % name)
        yield


def _known_migrations() -> list[str]:
    """Those applied. This version would damage a database that has had others."""
    applied = schema.applied_migrations()
    if set(applied) - set(schema.known_migrations()):
        raise InputError(
            _(
                "The database %s is from a newer version of Wardroster. Install that version, "
                "or restore a backup from before the upgrade into an empty database."
            )
            % connection.settings_dict["NAME"]
        )
    return applied


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except (DatabaseError, sqlite3.Error) as error:
        cause = os.strerror(errno.ENOSPC) if is_disk_full(error) else " ".join(str(error).split())
        values = {"name": connection.settings_dict["NAME"], "cause": cause}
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
