import gc
import os
import time
import uuid
from functools import partial
from urllib.parse import urlsplit

import hypothesis
import psycopg
import pytest
import time_machine
from django.core.cache import cache
from django.db import connection
from django.db.models.signals import post_migrate
from django.middleware import csrf
from django.utils import translation
from hypothesis.internal.conjecture import providers
from xdist import is_xdist_controller

from roster.services.database import prepare_database
from solver.explain.clock import PATIENT_SECONDS
from tests.support import clock, selection, servers, stack
from tests.support.site import CHECKOUT, Site

POSTGRESQL = os.environ.get("TEST_DATABASE_URL")

hypothesis.settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(hypothesis.HealthCheck),
)
hypothesis.settings.load_profile("seeded")


def pytest_configure(config):
    # Hypothesis would also draw on the literals of whichever modules are loaded by then, so the
    # examples would depend on the order of the tests. It has no setting for that.
    none, patch = providers.Constants(), pytest.MonkeyPatch()
    patch.setattr(providers, "_get_local_constants", lambda: none)
    config.add_cleanup(patch.undo)


@pytest.hookimpl(wrapper=True)
def pytest_xdist_auto_num_workers():
    """One more than the cores, to use the time in which a test waits for a server."""
    return (yield) + 1


def pytest_sessionstart(session):
    if not is_xdist_controller(session):
        clock.set_clock()
        gc.set_threshold(500_000)


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(config, items):
    yield
    if POSTGRESQL:
        used = selection.uses_the_runs_database
        config.hook.pytest_deselected(items=[test for test in items if not used(test)])
        items[:] = filter(used, items)
    items.sort(key=selection.turn_of)
    for test in items:
        test.runtest = partial(stack.call_with_room, test.runtest)
    # The collector need not reread all that has been imported.
    gc.freeze()


def _refuse_skip(report):
    if os.environ.get("NO_SKIPS") == "1" and report.skipped and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"NO_SKIPS is set, but: {report.longrepr[2]}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _refuse_skip((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _refuse_skip((yield))


@pytest.fixture(scope="session", autouse=True)
def _no_permissions():
    """Django would make them again each time that the database is emptied. The site has none."""
    post_migrate.disconnect(dispatch_uid="django.contrib.auth.management.create_permissions")


@pytest.fixture(scope="session", autouse=True)
def _tokens_spell_nothing():
    """Each page has a random token, which now and then would spell a name that a test looks for."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(csrf, "CSRF_ALLOWED_CHARS", "qxzQXZ")
        yield


@pytest.fixture(scope="session", autouse=True)
def _ample_time():
    """Questions and mends settle for less after a few seconds, which a slow machine may need."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("roster.models.questions.USUAL_SECONDS", PATIENT_SECONDS)
        patch.setattr("roster.services.solving.MEND_SECONDS", PATIENT_SECONDS)
        yield


@pytest.fixture
def no_time_passes():
    """For a test of what is said in the first seconds of a wait."""
    with time_machine.travel(time.time(), tick=False):
        yield


@pytest.fixture(autouse=True)
def _nothing_left_over():
    """A request leaves its language on, and the cache knows rows by ids that are used again."""
    yield
    translation.deactivate()
    cache.clear()


@pytest.fixture(scope="session")
def shared_dir():
    """The public benchmark files, which are kept beside the checkout."""
    folder = CHECKOUT.parent / "shared"
    if not (folder / "benchmarks").is_dir():
        pytest.skip("../shared is absent")
    return folder


@pytest.fixture
def redis_server(tmp_path):
    server = servers.installed(servers.Redis, tmp_path)
    server.start()
    yield server
    server.stop()


@pytest.fixture(scope="session")
def postgres_server():
    with servers.installed(servers.Postgres) as server:
        yield server


@pytest.fixture
def postgres_url(postgres_server):
    """The address of an empty database."""
    return postgres_server.new_database(f"ward_{uuid.uuid4().hex}")


@pytest.fixture
def _site_database():
    """The address of an empty database on this run's PostgreSQL. Without one, SQLite is used."""
    if not POSTGRESQL:
        yield ""
        return
    name = f"site_{uuid.uuid4().hex}"
    with psycopg.connect(POSTGRESQL, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        yield urlsplit(POSTGRESQL)._replace(path=name).geturl()
        server.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def site(tmp_path, _site_database):
    site = Site(tmp_path, _site_database)
    yield site
    site.close()


@pytest.fixture
def migrated_site(site, django_db_setup, django_db_blocker):
    """For a test that is not about a first start. On SQLite it gets a copy of the empty tables."""
    if not POSTGRESQL:
        site.data_dir.mkdir()
        with django_db_blocker.unblock():
            # pytest-django makes no tables unless one of the chosen tests asks for them.
            prepare_database()
            copy = site.data_dir / "wardroster.sqlite3"
            connection.cursor().execute("VACUUM INTO %s", [str(copy)])
    return site
