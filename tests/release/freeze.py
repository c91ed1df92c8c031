"""Freeze this version in a new folder: python -m tests.release.freeze"""

import gzip
import json
import os
import shutil
import sqlite3
import sys
import tempfile
import tomllib
from contextlib import closing
from pathlib import Path

import django
from django.utils import timezone

from tests.release.releases import HERE, digest, migration_digests
from tests.support import clock

_START = "2026-12-15T09:00:00+00:00"


def main():
    project = tomllib.loads((HERE.parents[1] / "pyproject.toml").read_text("utf-8"))["project"]
    folder = HERE / project["version"]
    if folder.exists():
        sys.exit(f"{folder} exists. A release is frozen once: raise the version.")
    clock.START = _START
    clock.set_clock()
    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch) / "release"
        draft.mkdir()
        _start_a_site(Path(scratch) / "data")
        _freeze(draft)
        shutil.move(draft, folder)
    print(f"Commit {folder}.")


def _start_a_site(data_dir):
    """With the real settings, and cut off from whatever site this machine runs."""
    for name in [n for n in os.environ if n.startswith(("WARDROSTER_", "CELERY_", "DATABASE_"))]:
        del os.environ[name]
    os.environ.update(DJANGO_SETTINGS_MODULE="roster.settings", WARDROSTER_DATA_DIR=str(data_dir))
    # Mail is written while this is set. Only a worker would send it, and none runs.
    os.environ["WARDROSTER_MAIL_URL"] = "smtp://mail.invalid"
    django.setup()


def _freeze(folder):
    # These need Django's settings.
    from django.db import connection
    from django.test.utils import setup_test_environment

    from roster.services.backups.saving import back_up
    from roster.services.database import prepare_database
    from tests.release import samples
    from tests.release.offered import offered
    from tests.release.sample_site import SampleSite

    setup_test_environment()
    prepare_database()
    site = SampleSite()
    if gaps := samples.gaps():
        sys.exit(f"Add these to sample_ward.py or sample_site.py: {', '.join(gaps)}")
    contents = samples.write_files(folder, site) | samples.contents_of(site)
    back_up(folder / "site.backup")
    _copy_database(connection.settings_dict["NAME"], folder / "wardroster.sqlite3.gz")
    connection.close()
    (folder / "contents.json.gz").write_bytes(gzip.compress(json.dumps(contents).encode()))
    lines = (f" {json.dumps(key)}: {json.dumps(facts)}" for key, facts in offered(folder).items())
    (folder / "offered.json").write_bytes(("{\n" + ",\n".join(lines) + "\n}\n").encode())
    files = {path.name: digest(path.read_bytes()) for path in sorted(folder.iterdir())}
    release = {"moment": timezone.now().isoformat(), **samples.ways_in(site)}
    release |= {"migrations": migration_digests(), "files": files}
    text = json.dumps(release, ensure_ascii=False, indent=1)
    (folder / "release.json").write_bytes(f"{text}\n".encode())


def _copy_database(source, target):
    with closing(sqlite3.connect(source)) as database:
        database.execute("VACUUM")
        database.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    target.write_bytes(gzip.compress(Path(source).read_bytes()))


if __name__ == "__main__":
    main()
