"""XML elements that know their line, and which of their parts have been read."""

import datetime as dt
import re
from collections.abc import Collection, Iterator
from typing import NoReturn
from xml.parsers import expat

from solver.capacity import LARGEST_NUMBER, MOST_ENTRIES, MOST_NESTING, check_count
from solver.errors import InputError
from solver.language import _

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


class Node:
    def __init__(self, tag: str, attributes: dict[str, str], line: int) -> None:
        self.tag = tag.rpartition(":")[2]
        self.line = line
        self.text = ""
        self.children: list[Node] = []
        self._attributes = {
            name: value.strip()
            for name, value in attributes.items()
            if ":" not in name and name != "xmlns"
        }
        self._unread_attributes = set(self._attributes) - {"on"}
        self._read = False

    def fail(self, cause: str) -> NoReturn:
        raise InputError(f"{_('line {line}', line=self.line)}, <{self.tag}>: {cause}")

    @property
    def is_active(self) -> bool:
        switch = self._attributes.get("on", "1").lower()
        return switch not in ("0", "false") and self.text.lower() != "false"

    def attribute(self, name: str) -> str | None:
        self._unread_attributes.discard(name)
        return self._attributes.get(name)

    def id(self, name: str = "ID") -> str:
        return self.attribute(name) or self.fail(_("{name} is missing", name=name))

    def each(self, *tags: str) -> Iterator["Node"]:
        """The active children with one of `tags`, which then count as read."""
        wanted = set(tags)
        for child in self.children:
            if child.tag in wanted and child.is_active:
                child._read = True
                yield child

    def listed(self, tag: str, what: str, most: int) -> list["Node"]:
        """`each`, refused at once when there are more than a ward may have."""
        nodes = list(self.each(tag))
        try:
            check_count(what, len(nodes), most)
        except InputError as error:
            self.fail(str(error))
        return nodes

    def inside(self, container: str, tag: str) -> Iterator["Node"]:
        return (node for parent in self.each(container) for node in parent.each(tag))

    def first(self, tag: str) -> "Node | None":
        found = list(self.each(tag))
        if len(found) > 1:
            found[1].fail(_("“{key}” is given twice", key=tag))
        return found[0] if found else None

    def one(self, tag: str) -> "Node":
        return self.first(tag) or self.fail(_("{name} is missing", name=f"<{tag}>"))

    def text_of(self, tag: str) -> str:
        return node.text if (node := self.first(tag)) else ""

    def skip(self, *tags: str) -> None:
        """Pass over children that have no bearing on a roster."""
        self.children = [child for child in self.children if child.tag not in tags]

    def decimal(self, text: str | None = None) -> float:
        text = self.text if text is None else text
        if not re.fullmatch(r"\+?\d+(\.\d*)?", text) or float(text) > LARGEST_NUMBER:
            self.fail(
                _("“{text}” is not a number from 0 to {most}", text=text, most=LARGEST_NUMBER)
            )
        return float(text)

    def number(self, text: str | None = None) -> int:
        value = self.decimal(text)
        if not value.is_integer():
            self.fail(
                _(
                    "“{text}” is not a whole number from 0 to {most}",
                    text=value,
                    most=LARGEST_NUMBER,
                )
            )
        return int(value)

    def date(self) -> dt.date:
        try:
            return dt.date.fromisoformat(self.text)
        except ValueError:
            self.fail(_("“{text}” is not a date like 2027-01-31", text=self.text))

    def minutes(self) -> int:
        try:
            time = dt.time.fromisoformat(self.text.zfill(8 if self.text.count(":") > 1 else 5))
        except ValueError:
            self.fail(_("“{text}” is not a time like 08:30:00", text=self.text))
        return 60 * time.hour + time.minute

    def choice(self, known: Collection[str], text: str | None = None) -> str:
        text = self.text if text is None else text
        if text not in known:
            self.fail(
                _(
                    "“{text}” is not one of {known}",
                    text=text,
                    known=", ".join(list(known)[:8]) or "()",
                )
            )
        return text

    def weekday(self) -> int:
        return WEEKDAYS.index(self.choice(WEEKDAYS))

    def refuse_unread(self) -> None:
        """Fail on anything active that no reader asked for: it might have changed the score."""
        for name in sorted(self._unread_attributes):
            self.fail(_("{name} is not supported", name=f'{name}="{self._attributes[name]}"'))
        for child in self.children:
            if child._read:
                child.refuse_unread()
            elif child.is_active and (child.text or child.children):
                child.fail(_("{name} is not supported", name=child.tag))


class _Builder:
    """Namespaces are not resolved and there is no DTD, so nothing in a file can multiply."""

    def __init__(self) -> None:
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.CharacterDataHandler = self._data
        self.parser.EndElementHandler = self._end
        self.parser.StartDoctypeDeclHandler = self._refuse_doctype
        self.top = Node("", {}, 0)
        self._open: list[tuple[Node, list[str]]] = [(self.top, [])]
        self._count = 0

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        node = Node(tag, attributes, self.parser.CurrentLineNumber)
        if len(self._open) > MOST_NESTING:
            node.fail(_("the XML is nested more than {most} deep", most=MOST_NESTING))
        self._count += 1
        if self._count > MOST_ENTRIES:
            check_count(_("the number of XML elements"), self._count, MOST_ENTRIES)
        self._open[-1][0].children.append(node)
        self._open.append((node, []))

    def _data(self, text: str) -> None:
        self._open[-1][1].append(text)

    def _end(self, tag: str) -> None:
        node, texts = self._open.pop()
        node.text = "".join(texts).strip()

    def _refuse_doctype(self, *declaration: object) -> None:
        raise InputError(_("{name} is not supported", name="<!DOCTYPE>"))


def parse(text: str) -> Node:
    check_count(_("the number of XML attributes"), text.count("="), MOST_ENTRIES)
    builder = _Builder()
    # Blank lines before the declaration are not allowed there, so they move behind it.
    text = re.sub(r"\A(\s+)(<\?xml[^>]*>)", r"\2\1", text)
    try:
        builder.parser.Parse(text, True)
    except expat.ExpatError as error:
        place, cause = _("line {line}", line=error.lineno), expat.ErrorString(error.code)
        raise InputError(f"{place}: {_('the XML is broken: {cause}', cause=cause)}") from None
    return builder.top.children[0]
