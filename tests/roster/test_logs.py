"""What reaches the site's own log handler when things go wrong."""

import io
import logging
import threading

import psycopg
import pytest
from django.test import Client
from django.urls import reverse

from roster.logs import Formatter, log_threads_failures
from roster.models import User
from roster.services import accounts, links
from roster.services.runs import start_run
from roster.services.solving import perform_run
from roster.services.wards import import_ward
from tests.support.wards import easy_ward

NOTE = "my mother is in hospital"
PASSWORD = "seven purple herons"
logger = logging.getLogger("roster.test")


@pytest.fixture
def log():
    """Only the handler that the settings make is listened to."""
    [handler] = [each for each in logging.root.handlers if isinstance(each.formatter, Formatter)]
    written = io.StringIO()
    before = handler.setStream(written)
    yield written.getvalue
    handler.setStream(before)


def fail(*_arguments, **_options):
    try:
        raise KeyError(NOTE)
    except KeyError as error:
        raise ValueError(PASSWORD) from error


def assert_private(text, *secrets):
    assert text
    assert [secret for secret in (NOTE, PASSWORD, *secrets) if secret in text] == []


def test_a_page_that_fails_logs_where_but_not_its_token_or_what_was_typed(db, log, monkeypatch):
    token = accounts.password_link(User.objects.create_user("head"))
    monkeypatch.setattr(accounts, "set_password", fail)
    address, typed = (
        reverse("set-password", args=[token]),
        dict.fromkeys(("password", "again"), NOTE),
    )
    assert Client(raise_request_exception=False).post(address, typed).status_code == 500
    assert_private(log(), token)
    for clue in ("/my/set-password/***/", "ValueError", "KeyError", "in set_password_at"):
        assert clue in log()


def test_an_unknown_host_is_told_which_setting_lacks_it(client, log):
    response = client.get("/", headers={"Host": "ward-pc:8000"})
    assert (response.status_code, "WARDROSTER_HOSTS" in response.text) == (400, True)
    [line] = log().splitlines()
    assert "'ward-pc:8000' is not in WARDROSTER_HOSTS" in line


def test_a_solve_that_fails_does_not_quote_its_input(db, log):
    run = start_run(import_ward(easy_ward()))
    run.period.runs.update(problem=run.problem.replace('"cover"', f'"{NOTE}"'))
    perform_run(run.pk)
    assert_private(log())
    assert f"Solve {run.pk} failed" in log()


@pytest.mark.parametrize(
    ("statement", "clue"),
    [
        ("INSERT INTO notes VALUES (NULL, %s)", "NotNullViolation (23502)"),
        ("INSERT INTO notes VALUES (%s, '')", "InvalidTextRepresentation"),
        ("INSERT INTO nothing VALUES (%s)", "UndefinedTable"),
    ],
)
def test_postgresql_quotes_the_row_and_the_log_does_not(postgres_url, log, statement, clue):
    with psycopg.connect(postgres_url, cursor_factory=psycopg.ClientCursor) as database:
        database.execute("CREATE TABLE notes (nurse int NOT NULL, note text)")
        with pytest.raises(psycopg.Error, match=NOTE) as caught:
            database.execute(statement, [NOTE])
    logger.error("Failed: %s", caught.value, exc_info=caught.value)
    assert_private(log())
    assert clue in log()


def test_a_thread_that_fails_is_logged_the_same_way(log, monkeypatch):
    monkeypatch.setattr("threading.excepthook", threading.__excepthook__)
    log_threads_failures()
    thread = threading.Thread(target=fail)
    thread.start()
    thread.join()
    assert_private(log())


def test_libraries_lines_lose_their_secrets_and_keep_their_cause(log):
    token = links.new_token()
    logger.error(f"Exception while serving /my/calendar/{token}.ics")
    logger.error(
        "Cannot connect to %s: %s",
        "redis://:s3cr@t@redis:6379/0",
        ConnectionRefusedError(111, "refused"),
    )
    logger.error("Task %(name)s raised: %(exc)s", {"name": "solve", "exc": repr(ValueError(NOTE))})
    logger.error("Not found: %s", "/a\nERROR a forged line")
    assert_private(log(), token, "s3cr", "t@redis")
    assert "redis:6379/0: ConnectionRefusedError: refused" in log()
    assert len(log().splitlines()) == 4
