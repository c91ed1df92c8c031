"""Telling a full disk from other errors, however each layer has wrapped it."""

import errno
import sqlite3

_POSTGRESQL_CODE = "53100"
# SQLite reports no room for its write-ahead index as an error of its own.
_SQLITE_CODES = (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_SHMSIZE)


def causes(error: BaseException | None) -> list[BaseException]:
    chain = []
    while error and error not in chain:
        chain.append(error)
        error = error.__cause__ or error.__context__
    return chain


def is_disk_full(error: BaseException | None) -> bool:
    return any(
        getattr(cause, "errno", None) == errno.ENOSPC
        or getattr(cause, "sqlite_errorcode", None) in _SQLITE_CODES
        or getattr(cause, "sqlstate", None) == _POSTGRESQL_CODE
        for cause in causes(error)
    )
