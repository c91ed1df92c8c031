"""A Redis and a PostgreSQL of the tests' own. A test that needs one skips where it is missing."""

import pytest

from benchmarks.servers import PATIENCE, NotInstalled, Postgres, Redis, free_port, wait_for

__all__ = ["PATIENCE", "Postgres", "Redis", "free_port", "installed", "wait_for"]


def installed(server, *arguments, **options):
    try:
        return server(*arguments, **options)
    except NotInstalled as error:
        pytest.skip(str(error))
