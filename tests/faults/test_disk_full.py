"""One PC whose disk really fills: its data folder is a small file system that only it can see."""

import shutil
import subprocess
from pathlib import Path

import pytest
from django.conf import settings

from tests.faults.hospital import Staffed, using_database
from tests.support.servers import free_port, wait_for
from tests.support.wards import easy_ward


@pytest.fixture
def small_disk(site):
    """The site's data folder, as the test reaches it."""
    site.data_dir.mkdir()
    mount = 'mount -t tmpfs -o size=8m tmpfs "$0" && echo mounted && exec cat'
    if not (shutil.which("unshare") and shutil.which("nsenter")):
        pytest.skip("unshare and nsenter are not installed")
    command = ["unshare", "--map-root-user", "--mount", "sh", "-c", mount, site.data_dir]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        if not holder.stdout.readline():
            pytest.skip("this system allows no private mounts")
        site.prefix = ["nsenter", f"-t{holder.pid}", "--user", "--mount", "--preserve-credentials"]
        yield Path(f"/proc/{holder.pid}/root{site.data_dir}")


def fill(path):
    with pytest.raises(OSError, match="No space left"):
        path.write_bytes(bytes(9 * 2**20))


@pytest.mark.run_once
def test_a_full_disk_is_explained_and_work_goes_on_once_there_is_room(
    site, small_disk, django_db_blocker
):
    outside = site.folder / "outside.sqlite3"
    site.env |= {"WARDROSTER_SECRET_KEY": str(settings.SECRET_KEY)}
    site.run("upgrade")
    shutil.copy(small_disk / "wardroster.sqlite3", outside)
    with django_db_blocker.unblock(), using_database(f"sqlite:///{outside}"):
        ward = Staffed(easy_ward(), port=free_port())
    shutil.copy(outside, small_disk / "wardroster.sqlite3")
    site.serve(port=ward.head.port)
    ward.save_some_work()

    fill(small_disk / "filler")
    for reply in (ward.enter(1, "-"), ward.ask(1), ward.head.press("solve", ward.period)):
        assert reply.status == 507
        assert "disk is full" in reply.text
    refused = site.run("backup", site.data_dir / "today.backup", status=2)
    assert "No space left" in refused.stderr
    assert not list(small_disk.glob("today*"))

    (small_disk / "filler").unlink()
    assert (ward.enter(2, "-").status, ward.ask(2).status) == (200, 302)
    ward.press("solve")
    wait_for(lambda: "data-solving" not in ward.page())
    site.run("backup", site.folder / "after.backup")
    site.prefix, site.env["DATABASE_URL"] = [], f"sqlite:///{outside}"
    site.run("restore", "after.backup", "--replace")
    with django_db_blocker.unblock(), using_database(f"sqlite:///{outside}"):
        ward.assert_nothing_is_lost()
        assert ward.run.state == "done"
