"""The error that bad input raises."""

from collections.abc import Iterator
from contextlib import contextmanager

_KEPT = 200
"""Characters kept at each end of a long message."""


class InputError(ValueError):
    """Input that can't be used. The message is written for the person who supplied it."""


@contextmanager
def at(place: object) -> Iterator[None]:
    """Put `place` in front of any InputError raised inside, so that places nest."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def one_line(message: str) -> str:
    """A message that quotes a file stays short, and sends a terminal no control codes."""
    if len(message) > 2 * _KEPT:
        message = f"{message[:_KEPT]}…{message[-_KEPT:]}"
    return "".join(c if c.isprintable() or c == "\u3000" else repr(c)[1:-1] for c in message)
