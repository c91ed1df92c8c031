"""After changing a string: `makemessages -l ja`, translate django.po, `compilemessages`."""

import ast
import gettext
import io
import re
from pathlib import Path

import pytest
from babel.messages import Message
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.pofile import read_po
from django.utils.translation import templatize

CHECKOUT = Path(__file__).resolve().parents[2]
FOLDER = CHECKOUT / "roster/locale/ja/LC_MESSAGES"
KEYWORDS = DEFAULT_KEYWORDS | {
    "gettext_lazy": None,
    "ngettext_lazy": (1, 2),
    "pgettext_lazy": ((1, "c"), 2),
}


def singular(forms):
    return forms if isinstance(forms, str) else forms[0]


def sources():
    """The site's code and templates, as Python. The solver has a catalogue of its own."""
    for path in CHECKOUT.glob("roster/**/*.py"):
        code = path.read_text(encoding="utf-8")
        if "django.utils.translation" in code:
            yield code
    for path in CHECKOUT.glob("templates/**/*.html"):
        yield "\n".join(map(str.strip, templatize(path.read_text(encoding="utf-8")).splitlines()))


@pytest.fixture(scope="module")
def messages():
    """The catalogue's entry for each string in use, or an empty one where it has none."""
    with (FOLDER / "django.po").open("rb") as source:
        catalogue = read_po(source)
    used = [
        catalogue.get(singular(text), context) or Message(text)
        for source in sources()
        for _, text, _, context in extract("python", io.BytesIO(source.encode()), KEYWORDS)
    ]
    assert {"Sign out", "Hard rules"} <= {message.id for message in used}
    return used


def test_every_string_is_translated_with_the_same_placeholders(messages):
    def placeholders(text):
        return sorted(re.findall(r"%(?:\(\w+\))?[sd]|#", singular(text)))

    for message in messages:
        assert singular(message.string), message.id
        assert not message.fuzzy, message.id
        assert placeholders(message.string) == placeholders(message.id)


def test_no_string_hides_in_an_f_string():
    """`makemessages` would not see it there, and would drop its translation."""
    hidden = [
        f"{path.name}: {ast.unparse(call)}"
        for path in CHECKOUT.glob("roster/**/*.py")
        for text in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(text, ast.JoinedStr)
        for call in ast.walk(text)
        if isinstance(call, ast.Call) and ast.unparse(call.func) in KEYWORDS
    ]
    assert hidden == []


def test_the_compiled_catalogue_is_up_to_date(messages):
    with (FOLDER / "django.mo").open("rb") as source:
        compiled = gettext.GNUTranslations(source)
    for message in messages:
        if message.context:
            assert compiled.pgettext(message.context, message.id) == message.string
        elif message.pluralizable:
            assert compiled.ngettext(*message.id, 1) == singular(message.string)
        else:
            assert compiled.gettext(message.id) == message.string
