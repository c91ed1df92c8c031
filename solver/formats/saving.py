"""Writing a file where a person has asked for it."""

import os
from pathlib import Path

from solver import words
from solver.errors import InputError, at
from solver.language import _


def check_writable(path: Path, *endings: str) -> None:
    """Better to hear of it before a search than after."""
    with at(path):
        if path.suffix.lower() not in endings:
            raise InputError(_("the name must end in {endings}", endings=words.any_of(endings)))
        if not path.parent.is_dir():
            raise InputError(_("there is no such folder"))
        try:
            _try_writing(path)
        except OSError:
            raise InputError(_("the file can't be written")) from None


def _try_writing(path: Path) -> None:
    """On Windows, `os.access` knows neither of permissions nor of a file that Excel has open."""
    target = Path(os.path.realpath(path))
    if not target.exists():
        target.touch(exist_ok=False)
        target.unlink()
    # Opening a pipe would wait for its reader, and closing it would end the reading.
    elif not target.is_fifo():
        target.open("ab").close()


def write_bytes(path: Path, data: bytes) -> None:
    try:
        path.write_bytes(data)
    except OSError as error:
        with at(path), at(_("the file can't be written")):
            raise InputError(error.strerror) from None
