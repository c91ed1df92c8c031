"""Form controls that nest, as a rule's values do.

A control is first shown a value. It may then take what was posted, and gives a value back.
"""

import datetime as dt
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from solver.rules.base import LONGEST_STRETCH


class Invalid(Exception):
    """The control, or one inside it, holds the reason in `error`."""


class Option(NamedTuple):
    key: str
    label: str
    chosen: bool


class Control(ABC):
    template: str
    label = hint = error = ""

    def __init__(self, name: str) -> None:
        self.name = name

    @abstractmethod
    def show(self, value: Any) -> None: ...

    @abstractmethod
    def take(self, data: QueryDict) -> None: ...

    @abstractmethod
    def value(self) -> Any: ...

    @property
    @abstractmethod
    def filled(self) -> bool: ...

    def refuse(self, reason: str) -> Invalid:
        self.error = reason
        return Invalid()


class Entry(Control):
    """A number or a date."""

    template = "entry"

    def __init__(self, name: str, field: forms.Field, input_type: str) -> None:
        super().__init__(name)
        self._field, self.input_type, self.text = field, input_type, ""

    def show(self, value: Any) -> None:
        self.text = "" if value is None else str(value).removesuffix(".0")

    def take(self, data: QueryDict) -> None:
        self.text = data.get(self.name, "")

    def value(self) -> Any:
        try:
            return self._field.clean(self.text)
        except forms.ValidationError as error:
            raise self.refuse(error.messages[0]) from None

    @property
    def filled(self) -> bool:
        return bool(self.text)


class Clock(Entry):
    """Minutes after midnight, as a time of day."""

    def __init__(self, name: str) -> None:
        super().__init__(name, forms.TimeField(), "time")

    def show(self, value: int) -> None:
        self.text = "{:02}:{:02}".format(*divmod(value, 60))

    def value(self) -> int:
        time: dt.time = super().value()
        return time.hour * 60 + time.minute


class Tick(Control):
    template = "tick"
    ticked = False

    def show(self, value: bool) -> None:
        self.ticked = value

    def take(self, data: QueryDict) -> None:
        self.ticked = self.name in data

    def value(self) -> bool:
        return self.ticked

    @property
    def filled(self) -> bool:
        return self.ticked


class Choices(Control):
    """Any number of the options. A choice that is left as it was keeps its order."""

    template = "choices"

    def __init__(self, name: str, labels: Mapping[Any, str]) -> None:
        super().__init__(name)
        self._labels = labels
        self._shown: tuple[Any, ...] = ()
        self._keys: set[str] = set()

    @property
    def options(self) -> list[Option]:
        return [Option(str(v), label, str(v) in self._keys) for v, label in self._labels.items()]

    def show(self, value: Any) -> None:
        self._shown, self._keys = value, set(map(str, value))

    def take(self, data: QueryDict) -> None:
        self._keys = set(data.getlist(self.name))

    def value(self) -> Any:
        chosen = tuple(value for value in self._labels if str(value) in self._keys)
        if len(chosen) < len(self._keys):
            raise self.refuse(_("Something that you chose is no longer there. Choose again."))
        return self._shown if set(chosen) == set(self._shown) else chosen

    @property
    def filled(self) -> bool:
        return bool(self._keys)


class Pick(Choices):
    """One of the options. The first is the plain one."""

    template = "pick"

    def show(self, value: Any) -> None:
        super().show((value,))

    def value(self) -> Any:
        chosen = super().value()
        if len(chosen) != 1:
            raise self.refuse(_("Choose one."))
        return chosen[0]

    @property
    def filled(self) -> bool:
        return not self.options[0].chosen


class Steps(Control):
    """A list that grows and shrinks. Each item keeps its key, and so its place in the form."""

    template = "steps"
    add_label = ""

    def __init__(self, name: str, make: Callable[[str], Control], *, least: int) -> None:
        super().__init__(name)
        self._make, self.least = make, least
        self.items: dict[int, Control] = {}

    def _item(self, key: int) -> Control:
        return self.items.get(key) or self._make(f"{self.name}-{key}")

    def show(self, value: Iterable[Any]) -> None:
        self.items = {}
        for key, each in enumerate(value):
            self.items[key] = self._item(key)
            self.items[key].show(each)

    def take(self, data: QueryDict) -> None:
        keys = [int(key) for key in data.getlist(self.name) if key.isdecimal() and len(key) < 9]
        items = {key: self._item(key) for key in keys[:LONGEST_STRETCH]}
        for item in items.values():
            item.take(data)
        fresh = max([*self.items, *items], default=-1) + 1
        self.items = {key: item for key, item in items.items() if item.name != data.get("drop")}
        if data.get("add") == self.name or len(self.items) < self.least:
            self.items[fresh] = self._item(fresh)

    def value(self) -> tuple[Any, ...]:
        return tuple(value for value in _values(self.items.values()) if value is not None)

    @property
    def filled(self) -> bool:
        return bool(self.items)


class Record(Control):
    """A dataclass. The fields that have no control stay as they were shown."""

    def __init__(self, name: str, template: str, blank: Any, parts: dict[str, Control]) -> None:
        super().__init__(name)
        self.template, self.parts, self._blank = template, parts, blank
        self.show(blank)

    def show(self, value: Any) -> None:
        self._shown = self._blank if value is None else value
        for field, part in self.parts.items():
            part.show(getattr(self._shown, field))

    def take(self, data: QueryDict) -> None:
        for part in self.parts.values():
            part.take(data)

    def value(self) -> Any:
        values = dict(zip(self.parts, _values(self.parts.values()), strict=True))
        return replace(self._shown, **values)

    @property
    def filled(self) -> bool:
        return any(part.filled for part in self.parts.values())


def _values(controls: Iterable[Control]) -> list[Any]:
    """Asks every control, so that all that is wrong is marked at once."""
    values, valid = [], True
    for control in controls:
        try:
            values.append(control.value())
        except Invalid:
            valid = False
    if not valid:
        raise Invalid
    return values
