import os
import uuid

import pytest

from tests.support import servers
from tests.support.site import CHECKOUT, Site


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
def site(tmp_path):
    site = Site(tmp_path)
    yield site
    site.close()
