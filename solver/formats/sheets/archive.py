"""The XML parts of an .xlsx file, read as a stream and within the stated limits."""

import io
import lzma
import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable
from xml.parsers import expat

from solver import capacity
from solver.errors import InputError
from solver.language import _

Attributes = dict[str, str]
DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, lzma.LZMAError, expat.ExpatError),
    *(ValueError, LookupError, OSError, EOFError, RuntimeError, OverflowError),
)
"""What reading a damaged file can raise."""
# Formatting leaves these by the million. They go before the parser, which is far slower.
_EMPTY = re.compile(rb'(?:<(?:c|row) r="[^<>]{1,300}/>)++')
_CHUNK = 2**20
_MOST_PARTS = 10_000


class Archive:
    def __init__(self, data: bytes) -> None:
        capacity.check_count(_("the number of parts"), data.count(b"PK\x01\x02"), _MOST_PARTS)
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        self._parts = {p.filename.replace("\\", "/").lower(): p for p in self._zip.infolist()}
        self._unzipped = self._tags = self._kept = 0

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._parts

    def parse(
        self,
        part: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] | None = None,
        text: Callable[[str], None] | None = None,
    ) -> None:
        """Tags may come with a prefix, as in "x:row"."""
        entry = self._parts[part.lower()]
        # Counted at each reading, since many sheets may name one part.
        self._unzipped += entry.file_size
        capacity.check_unzipped_size(self._unzipped)
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_entities
        parser.StartElementHandler = start
        parser.EndElementHandler = end
        parser.CharacterDataHandler = text
        chunks = []
        with self._zip.open(entry) as file:
            while chunk := file.read(_CHUNK):
                chunks.append(chunk := _EMPTY.sub(b"", chunk))
                self._count(chunk)
        parser.Parse(b"".join(chunks), True)

    def _count(self, chunk: bytes) -> None:
        self._kept += len(chunk)
        what, most = _("the size of its XML in MB"), capacity.MOST_WORKBOOK_XML_MEGABYTES
        capacity.check_count(what, self._kept / capacity.MEGABYTE, most)
        # Four attributes cost about as much to read as a tag.
        self._tags += chunk.count(b"<") + chunk.count(b"=") // 4
        if self._tags > capacity.MOST_WORKBOOK_TAGS:
            raise InputError(
                _(
                    "the workbook holds more than {most} XML tags; "
                    "copy the roster's sheet to a new workbook",
                    most=f"{capacity.MOST_WORKBOOK_TAGS:,}",
                )
            )

    def elements(self, part: str, *tags: str) -> list[tuple[str, Attributes]]:
        found = []

        def start(tag: str, attributes: Attributes) -> None:
            if (tag := tag.rpartition(":")[2]) in tags:
                found.append((tag, attributes))

        self.parse(part, start)
        return found

    def links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the name of each part that `part` refers to, by the link's id."""
        folder, name = posixpath.split(part)
        listed = self.elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship")
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
            )
            for _tag, link in listed
        }


def _refuse_entities(*_declaration: object) -> None:
    raise expat.ExpatError
