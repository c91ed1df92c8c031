"""Log lines that say what failed and where, without what anyone typed.

An exception's message may quote a note, a password or a whole database row, so only its type
and its traceback are written, unless it is of a kind that is known to quote nothing.
"""

import logging
import re
import threading
import traceback
from collections.abc import Mapping

_TOKEN = re.compile(r"(?<=[/=])[-\w]{20,}", re.ASCII)
_PASSWORD_IN_URL = re.compile(r"(://[^/:@\s]*:)\S*@")
_CONTROL = re.compile(r"[\x00-\x1f\x7f\x85\u2028\u2029]")
_TELL_OF_THE_SITE = {
    "ConnectionError",
    "ImportError",
    "ImproperlyConfigured",
    "InterfaceError",
    "OperationalError",
    "TemplateDoesNotExist",
}
"""Classes by name, since each database driver and broker client has its own."""
_CAUSES_SHOWN = 5


class Formatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = f"{self.formatTime(record)} {record.levelname} {record.name}: {_message(record)}"
        error = record.exc_info[1] if record.exc_info else None
        return "\n".join([_cleaned(line), *_trace(error)])


def log_threads_failures() -> None:
    """Left alone, Python would print them itself, message and all."""

    def log(failure: threading.ExceptHookArgs) -> None:
        if failure.exc_type is not SystemExit:
            logging.getLogger(__name__).error("A thread failed", exc_info=failure.exc_value)

    if threading.excepthook is threading.__excepthook__:
        threading.excepthook = log


def _message(record: logging.LogRecord) -> str:
    values: object = record.args
    if isinstance(record.args, Mapping):
        # Celery passes a task's exception and traceback as text.
        values = {**record.args, "exc": "", "traceback": ""}
    elif record.args:
        values = tuple(_named(v) if isinstance(v, BaseException) else v for v in record.args)
    text = _named(record.msg) if isinstance(record.msg, BaseException) else str(record.msg)
    try:
        return text % values if values else text
    except (TypeError, ValueError, KeyError):
        return text


def _named(error: BaseException) -> str:
    kind = type(error)
    if isinstance(error, OSError) and error.errno and isinstance(error.strerror, str):
        return f"{kind.__name__}: {error.strerror}"
    if _TELL_OF_THE_SITE.intersection(each.__name__ for each in kind.__mro__):
        # PostgreSQL quotes the statement and its values from the second line on.
        return f"{kind.__name__}: " + str(error).partition("\n")[0]
    code = getattr(error, "sqlstate", None) or getattr(error, "sqlite_errorname", None)
    return f"{kind.__name__} ({code})" if code else kind.__name__


def _trace(error: BaseException | None) -> list[str]:
    lines: list[str] = []
    for depth in range(_CAUSES_SHOWN):
        if error is None:
            break
        lines.append("Caused by:" if depth else "Traceback (most recent call last):")
        lines += (frame.rstrip() for frame in traceback.format_tb(error.__traceback__))
        lines.append(_cleaned(_named(error)))
        error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
    return lines


def _cleaned(line: str) -> str:
    """One line, so that no visitor can forge another."""
    return _CONTROL.sub(" ", _TOKEN.sub("***", _PASSWORD_IN_URL.sub(r"\1***@", line)))
