"""Text files as people save them, in any of the usual encodings."""

import codecs
import re
from pathlib import Path

from solver.capacity import MEGABYTE, MOST_FILE_MEGABYTES, check_file_size
from solver.errors import InputError
from solver.language import _

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_XML_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")


def read_text(path: Path) -> str:
    return decode(read_bytes(path))


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MOST_FILE_MEGABYTES * MEGABYTE + 1)
    except FileNotFoundError:
        raise InputError(_("there is no such file")) from None
    except OSError as error:
        raise InputError(_("the file can't be read: {cause}", cause=error.strerror)) from None
    check_file_size(len(data))
    return data


def decode(data: bytes) -> str:
    """The text in `data`, with line ends as "\\n" and without a byte-order mark."""
    if data.startswith(_WORKBOOKS):
        raise InputError(_("this is a workbook or an archive, not a text file"))
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            _(
                "line {line}: the text is not {encoding}; save it as UTF-8",
                line=line,
                encoding=encoding,
            )
        ) from None
    if "\0" in text:
        raise InputError(_("this is not a text file"))
    return re.sub("\r+\n?", "\n", text.lstrip("\ufeff").removesuffix("\x1a"))


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except (UnicodeError, LookupError):
        return None


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if even + odd > min(len(data), 400) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    if _attempt(data, "utf-8") is not None:
        return "utf-8"
    declared = _XML_DECLARATION.match(data)
    if declared and _attempt(data, declared[1].decode()):
        return declared[1].decode()
    if _looks_japanese(_attempt(data, "cp932")):
        return "cp932"
    # Accented letters mostly stand alone. Runs of them are some other encoding, or damaged UTF-8.
    runs = re.findall(rb"[\x80-\xff]+", data[:MEGABYTE])
    return "cp1252" if sum(map(len, runs)) < 1.7 * len(runs) else "utf-8"


def _looks_japanese(text: str | None) -> bool:
    """Accented letters read as CP932 give signs stuck to Latin words; Japanese stands apart."""
    if text is None:
        return False
    # A Western sign alone in a cell, such as ×, reads as one half-width kana, and proves nothing.
    text = re.sub(r"(?<![^\0-\x40])[\uff61-\uff9f](?![^\0-\x40])", "", text[:MEGABYTE])
    stuck = len(re.findall(r"(?<=[A-Za-z])[^\0-\x7f]|[^\0-\x7f](?=[a-z])", text))
    return 2 * stuck < len(re.findall(r"[^\0-\x7f]", text))
