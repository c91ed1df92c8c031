import gzip
import json
import os
import random
import shutil
import sqlite3
import sys
import uuid
from concurrent.futures import ThreadPoolExecutor
from copy import deepcopy

import pytest
from django.db import connection
from django.utils import timezone

from roster.models import User, Ward, Worker
from roster.services import workers
from roster.services.backups import restoring, rows, schema
from roster.services.backups.restoring import checked, restore
from roster.services.backups.saving import back_up
from roster.services.database import prepare_database
from roster.services.wards import import_ward
from solver import capacity
from solver.errors import InputError
from tests.faults.hospital import using_database
from tests.support.damage import with_bytes_damaged, with_value_changed
from tests.support.furnished import Furnished
from tests.support.site import CHECKOUT
from tests.support.tables import everything
from tests.support.wards import easy_ward

pytestmark = pytest.mark.django_db(transaction=True)
ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "150")) // 50


@pytest.fixture(autouse=True)
def _own_data_dir(settings, tmp_path):
    settings.DATA_DIR = tmp_path / "data"


@pytest.fixture(scope="module")
def _migrated():
    return {}


@pytest.fixture(autouse=True)
def _scratch_databases_are_migrated_once(_migrated, monkeypatch, settings):
    """The same migrations of an empty database give the same file, and take over a second."""

    def migrate(names, really=restoring._migrate):
        key = (str(settings.MIGRATION_MODULES), *names)
        if schema.applied_migrations():
            really(names)
        elif key in _migrated:
            _migrated[key].backup(connection.connection)
        else:
            really(names)
            _migrated[key] = sqlite3.connect(":memory:")
            connection.connection.backup(_migrated[key])

    monkeypatch.setattr(restoring, "_migrate", migrate)


@pytest.fixture
def backup(tmp_path):
    Furnished("4東 =1+1\t\\N\n<b>\u2028")
    back_up(tmp_path / "site.backup")
    return tmp_path / "site.backup"


def lines_of(path):
    return [json.loads(line) for line in gzip.decompress(path.read_bytes()).splitlines()]


def zipped(*lines):
    text = "".join(json.dumps(line, separators=(",", ":")) + "\n" for line in lines)
    return gzip.compress(text.encode())


def test_a_site_goes_to_postgresql_and_back_to_sqlite_whole(backup, postgres_url, tmp_path):
    before = everything()
    assert sum(map(bool, before.values())) >= 20
    for url in (postgres_url, f"sqlite:///{tmp_path / 'new.sqlite3'}"):
        with using_database(url):
            restore(backup)
            assert everything() == before
            back_up(backup)
            newest = import_ward(easy_ward()).ward
            assert newest.pk > before["Ward"][-1]["id"]
    assert sys.platform == "win32" or backup.stat().st_mode & 0o777 == 0o600


def test_data_is_replaced_only_when_asked_and_is_saved_first(backup, client):
    before = everything()
    import_ward(easy_ward())
    client.force_login(User.objects.first())
    later = everything()
    with pytest.raises(InputError, match="already has data"):
        restore(backup)
    assert everything() == later
    _, saved = restore(backup, replace=True)
    assert everything() == before
    assert client.get("/").status_code == 302
    restore(saved, replace=True)
    assert everything() == later


def test_a_running_site_is_not_replaced_but_one_that_crashed_is(backup):
    before = everything()
    Worker.objects.create(name="ward-pc (1)")
    running = everything()
    with pytest.raises(InputError, match="The site is running"):
        restore(backup, replace=True)
    assert everything() == running
    Worker.objects.update(heartbeat=timezone.now() - workers.SILENCE)
    restore(backup, replace=True)
    assert everything() == before


@pytest.mark.run_once
@pytest.mark.parametrize("kind", ["sqlite", "postgresql"])
def test_a_backup_is_of_one_moment_and_holds_up_no_writer(kind, request, tmp_path, monkeypatch):
    url = f"sqlite:///{tmp_path / 'live.sqlite3'}"
    url = url if kind == "sqlite" else request.getfixturevalue("postgres_url")

    def write():
        with using_database(url):
            import_ward(easy_ward(), name=uuid.uuid4().hex)

    def read_rows_while_others_write(model, read_rows=rows.read_rows):
        yield from read_rows(model)
        if model.__name__ in ("Ward", "Nurse", "Period"):
            with ThreadPoolExecutor() as pool:
                pool.submit(write).result()

    monkeypatch.setattr(rows, "read_rows", read_rows_while_others_write)
    with using_database(url):
        if kind == "sqlite":
            connection.cursor().execute("PRAGMA journal_mode=WAL")
        prepare_database()
        import_ward(easy_ward())
        back_up(tmp_path / "live.backup")
        assert Ward.objects.count() == 4
    with checked(tmp_path / "live.backup") as found:
        assert found.wards == 1


def without_row(table, lines):
    place = next(n for n, line in enumerate(lines) if "table" in line and line["table"] == table)
    return [*lines[: place + 1], *lines[place + 2 : -1], {"rows": lines[-1]["rows"] - 1}]


def test_a_bad_backup_is_refused_by_name_and_changes_nothing(backup, monkeypatch):
    before, sound, (heading, *body) = everything(), backup.read_bytes(), lines_of(backup)
    monkeypatch.setattr(capacity, "MOST_RECORD_MEGABYTES", 2)
    monkeypatch.setattr(capacity, "MOST_UNZIPPED_MEGABYTES", 1)

    for data, cause in [
        (b"", "not a backup"),
        (sound[:-4], "damaged or cut short"),
        (sound[:-8] + bytes(4) + sound[-4:], "damaged or cut short"),
        (zipped(heading, *body[:-1]), "damaged or cut short"),
        (zipped(heading, {"rows": 0}), "table roster_.* is missing"),
        (zipped(heading | {"version": 2}, *body), "newer version"),
        (zipped(heading | {"migrations": ["9999_later"]}, *body), "newer version"),
        (zipped(heading, *without_row("roster_nurse", body)), "Nothing was restored"),
        (zipped(heading, ["x" * 2**21]), "limit of 2 MB"),
        (zipped(heading, ["x" * 2**20]), "limit of 500 times"),
    ]:
        backup.write_bytes(data)
        with pytest.raises(InputError, match=f"site.backup: .*{cause}"):
            restore(backup, replace=True)
    assert everything() == before


@pytest.mark.run_once
def test_what_postgresql_cannot_hold_leaves_it_as_it_was(backup, postgres_url):
    lines = lines_of(backup)
    row = next(line for line in lines if "Kept" in line)
    row[row.index("Kept")] = "a\0b"
    backup.write_bytes(zipped(*lines))
    with using_database(postgres_url):
        prepare_database()
        import_ward(easy_ward())
        before = everything()
        with pytest.raises(InputError, match="Nothing was restored"):
            restore(backup, replace=True)
        assert everything() == before


def test_a_backup_damaged_at_random_is_sound_or_refused_in_one_line(backup):
    sound, refusals = lines_of(backup), []
    for seed in range(ROUNDS):
        chance = random.Random(seed)
        for data in (
            zipped(*with_value_changed(deepcopy(sound), chance)),
            gzip.compress(with_bytes_damaged(gzip.decompress(zipped(*sound)), chance)),
        ):
            backup.write_bytes(data)
            try:
                with checked(backup):
                    pass
            except InputError as error:
                refusals.append(str(error))
    assert {len(refusal.encode().splitlines()) for refusal in refusals} == {1}


def test_a_backup_replaces_no_other_file_and_says_when_it_cannot_be_written(tmp_path):
    (tmp_path / "precious").write_text("mine")
    for name, cause in [
        ("precious", "not a backup"),
        (".", "not a backup"),
        ("no/such", "written"),
    ]:
        with pytest.raises(InputError, match=cause):
            back_up(tmp_path / name)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.fixture
def next_release(tmp_path, settings, monkeypatch):
    """Calling it installs a version whose migration adds a column, and changes data."""
    folder = tmp_path / f"release_{uuid.uuid4().hex}"
    shutil.copytree(CHECKOUT / "roster/migrations", folder)
    (folder / "9000_next.py").write_text(_NEXT_MIGRATION % schema.known_migrations()[-1])
    monkeypatch.syspath_prepend(tmp_path)
    return lambda: setattr(settings, "MIGRATION_MODULES", {"roster": folder.name})


_NEXT_MIGRATION = """
from django.db import migrations, models

def fill(apps, editor):
    apps.get_model("roster", "Ward").objects.update(floor=4)

class Migration(migrations.Migration):
    dependencies = [("roster", %r)]
    operations = [
        migrations.AddField("ward", "floor", models.IntegerField(null=True)),
        migrations.RunPython(fill),
    ]
"""


def floors():
    with connection.cursor() as cursor:
        cursor.execute("SELECT floor FROM roster_ward")
        return cursor.fetchall()


def test_an_upgrade_backs_up_first_and_that_backup_suits_both_versions(
    tmp_path, settings, next_release
):
    with using_database(f"sqlite:///{tmp_path / 'site.sqlite3'}"):
        prepare_database()
        import_ward(easy_ward())
        before = everything()
        next_release()
        prepare_database()
        [saved] = (settings.DATA_DIR / "backups").iterdir()
        assert floors() == [(4,)]
        restore(saved, replace=True)
        assert (floors(), everything()) == ([(4,)], before)

        settings.MIGRATION_MODULES = {}
        with pytest.raises(InputError, match="from a newer version"):
            prepare_database()
    restore(saved)
    assert everything() == before


def test_the_commands(site):
    assert "no site" in site.run("backup", "a.backup", status=2).stderr
    assert not site.data_dir.exists()
    import_ward(easy_ward())
    back_up(site.folder / "a.backup")
    assert "is sound. Wards: 1." in site.run("restore", "a.backup", "--check").stdout
    assert not list(site.data_dir.iterdir())
    assert "is restored. Wards: 1." in site.run("restore", "a.backup").stdout
    site.run("backup", "b.backup")
    assert lines_of(site.folder / "b.backup")[1:] == lines_of(site.folder / "a.backup")[1:]
