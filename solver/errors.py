"""The error that bad input raises."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Input that can't be used. The message is written for the person who supplied it."""


@contextmanager
def at(place: object) -> Iterator[None]:
    """Put `place` in front of any InputError raised inside, so that places nest."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
