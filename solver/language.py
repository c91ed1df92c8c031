"""Translation of the solver's sentences, from the catalogues in `locale/`."""

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from gettext import GNUTranslations, NullTranslations
from pathlib import Path

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

_CATALOGUES = Path(__file__).parent / "locale"
_sources: list[Callable[[], str | None]] = []
_override: ContextVar[str | None] = ContextVar("language", default=None)


def follow(get_language: Callable[[], str | None]) -> None:
    """Speak whichever language `get_language` names at the time, such as a web request's."""
    _sources[:] = [get_language]


@contextmanager
def speaking(language: str | None) -> Iterator[None]:
    """Speak `language` inside the block. None changes nothing."""
    token = _override.set(language or _override.get())
    try:
        yield
    finally:
        _override.reset(token)


def current() -> str:
    """The language in use: the one asked for if it has a catalogue, else English."""
    return _spoken(_override.get() or (_sources and _sources[0]()) or "en")


@cache
def _spoken(asked: str) -> str:
    asked = asked.replace("_", "-").split("-")[0].lower()
    return asked if isinstance(_catalogue(asked), GNUTranslations) else "en"


@cache
def _catalogue(language: str) -> NullTranslations:
    path = _CATALOGUES / f"{language}.po"
    if not path.is_file():
        return NullTranslations()
    compiled = io.BytesIO()
    with path.open("rb") as source:
        write_mo(compiled, read_po(source))
    compiled.seek(0)
    return GNUTranslations(compiled)


def _(message: str, /, **values: object) -> str:
    return _catalogue(current()).gettext(message).format(**values)


def ngettext(singular: str, plural: str, count: float, /, **values: object) -> str:
    """Translate by number. The message may use `{count}`."""
    message = _catalogue(current()).ngettext(singular, plural, 1 if count == 1 else 2)
    return message.format(count=f"{count:g}", **values)
