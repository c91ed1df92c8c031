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
        if path.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
            raise InputError(_("the file can't be written"))


def write_bytes(path: Path, data: bytes) -> None:
    try:
        path.write_bytes(data)
    except OSError as error:
        with at(path), at(_("the file can't be written")):
            raise InputError(error.strerror) from None
