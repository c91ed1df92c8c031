"""Where Windows differs, as far as that can be staged on another system."""

import errno
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from roster import data_dir
from roster.management import embedded
from roster.services.backups import restoring, saving
from solver.errors import InputError
from solver.formats.saving import check_writable

pytestmark = pytest.mark.run_once
WORKER = """
import os, threading
from roster.management.embedded import leave_with_parent
leave_with_parent(leaving := threading.Event())
print(os.path.samestat(os.fstat(0), os.stat(os.devnull)), leaving.is_set(), flush=True)
print(leaving.wait(60))
"""


def test_the_worker_gets_a_process_group_in_the_way_that_windows_knows(monkeypatch):
    theirs = Mock(CREATE_NEW_PROCESS_GROUP=0x200)
    monkeypatch.setattr(embedded, "subprocess", theirs)
    monkeypatch.setattr(embedded, "sys", SimpleNamespace(platform="win32", executable="python"))
    with embedded.embedded_worker():
        pass
    assert theirs.Popen.call_args.kwargs == {"stdin": theirs.PIPE, "creationflags": 0x200}


def test_the_worker_waits_for_its_parent_elsewhere_than_on_standard_input():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", WORKER], text=True, **pipes) as worker:
        assert worker.stdout.readline() == "True False\n"
        assert worker.communicate()[0] == "True\n"


def check_backup(folder):
    with restoring.checked(folder / "site.backup"):
        pass


@pytest.mark.parametrize(
    "write", [data_dir.secret_key, lambda folder: saving.back_up(folder / "new"), check_backup]
)
def test_a_folder_that_refuses_is_not_tried_again_and_again(write, tmp_path, settings, monkeypatch):
    settings.DATA_DIR = tmp_path
    refusals = []

    def refusing(usual):
        def call(path, *rest, **more):
            if Path(path).parent != tmp_path:
                return usual(path, *rest, **more)
            assert not refusals
            refusals.append(path)
            raise PermissionError(errno.EACCES, "Permission denied")

        return call

    monkeypatch.setattr(os, "open", refusing(os.open))
    monkeypatch.setattr(os, "mkdir", refusing(os.mkdir))
    monkeypatch.setattr("tempfile._os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    with pytest.raises((PermissionError, InputError), match="Permission denied"):
        write(tmp_path)


def test_a_file_that_excel_has_open_is_refused_before_the_search(tmp_path, monkeypatch):
    old = tmp_path / "old.xlsx"
    old.write_bytes(b"April")
    check_writable(old, ".xlsx")
    check_writable(tmp_path / "new.xlsx", ".xlsx")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"April"]
    with monkeypatch.context() as excel:
        excel.setattr(Path, "open", Mock(side_effect=PermissionError))
        with pytest.raises(InputError, match="can't be written"):
            check_writable(old, ".xlsx")
