"""The catalogues against the messages in the source."""

import ast
import string
from pathlib import Path

import pytest
from babel.messages.pofile import read_po

from solver import language
from solver.language import _, current, ngettext, speaking

SOURCE = Path(language.__file__).parent
CATALOGUES = sorted((SOURCE / "locale").glob("*.po"))


def placeholders(message):
    return {name for _text, name, _spec, _flag in string.Formatter().parse(message) if name}


def _keys(scope):
    dictionaries = [node for node in ast.walk(scope) if isinstance(node, ast.Dict)]
    return {key.value for d in dictionaries for key in d.keys if isinstance(key, ast.Constant)}


def _supplied(call, function, module):
    """The names that a call passes, with those of the dictionaries that it spreads."""
    names = {"count"} if call.func.id == "ngettext" else set()
    for keyword in call.keywords:
        if keyword.arg:
            names.add(keyword.arg)
        elif isinstance(keyword.value, ast.Call):
            called = [f for f in _functions(module) if f.name == keyword.value.func.attr]
            # Where the values come from another module, the English is all there is to go by.
            names |= _keys(called[0]) if called else placeholders(call.args[0].value)
        else:
            names |= _keys(function)
    return names


def _functions(module):
    return [node for node in ast.walk(module) if isinstance(node, ast.FunctionDef)]


def _calls():
    """Each translated message, as its catalogue id, with the values that come with it."""
    for path in sorted(SOURCE.rglob("*.py")):
        module = ast.parse(path.read_text(encoding="utf-8"))
        owner = {node: function for function in _functions(module) for node in ast.walk(function)}
        for node in ast.walk(module):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("_", "ngettext"):
                assert node in owner, f"{path}:{node.lineno} is translated once, at import"
                texts = [ast.literal_eval(text) for text in node.args[:2]]
                message = texts[0] if node.func.id == "_" else tuple(texts)
                yield message, _supplied(node, owner[node], module)


def forms(text):
    return [text] if isinstance(text, str) else list(text)


@pytest.fixture(scope="module")
def calls():
    return list(_calls())


@pytest.fixture(scope="module", params=CATALOGUES, ids=lambda path: path.stem)
def translations(request):
    with request.param.open("rb") as file:
        entries = [entry for entry in read_po(file) if entry.id and not entry.fuzzy]
    return {entry.id: forms(entry.string) for entry in entries if all(forms(entry.string))}


def test_every_message_is_translated(calls, translations):
    assert {message for message, _values in calls} - set(translations) == set()


def test_no_translation_is_stale(calls, translations):
    assert set(translations) - {message for message, _values in calls} == set()


def test_every_placeholder_is_supplied(calls, translations):
    unsupplied = [
        (text, placeholders(text) - values)
        for message, values in calls
        for text in [*forms(message), *translations.get(message, [])]
        if not placeholders(text) <= values
    ]
    assert unsupplied == []


@pytest.mark.parametrize(
    ("asked", "spoken"), [("ja", "ja"), ("ja-JP", "ja"), ("ja_JP", "ja"), ("de", "en")]
)
def test_a_language_without_a_catalogue_falls_back_to_english(asked, spoken):
    with speaking(asked):
        assert current() == spoken


def test_speaking_nests_and_ends():
    with speaking("en"):
        with speaking("ja"), speaking(None):
            assert ngettext("{count} day", "{count} days", 1.5) == "1.5日"
        assert ngettext("{count} day", "{count} days", 1.5) == "1.5 days"


def test_braces_in_a_name_stay_text():
    with speaking("ja"):
        assert _("{who}: {demand}", who="{demand}", demand="{0}") == "{demand}：{0}"
