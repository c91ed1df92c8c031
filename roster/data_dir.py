"""The folder that holds a site's own files. Nothing is written until it is needed."""

import secrets
from functools import cache
from pathlib import Path

from django.utils.translation import gettext as _

from roster.drafts import written_whole
from solver.errors import InputError


def create(folder: Path) -> None:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            _("The data folder %(folder)s can't be made: %(cause)s. Set WARDROSTER_DATA_DIR.")
            % {"folder": folder, "cause": error.strerror}
        ) from None


@cache
def secret_key(folder: Path) -> str:
    """The key that signs sessions, made on first use and readable by its owner alone."""
    path = folder / "secret-key"
    if not path.exists():
        create(folder)
        with written_whole(path) as file:
            file.write(secrets.token_urlsafe(48).encode())
    return path.read_text().strip()
