"""Which nurse each name in a sheet is."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext as _

from roster.importing.choices import NEW, SAME, SKIP
from roster.importing.found import Found, Person
from roster.models import Nurse, Spelling, Upload
from roster.services.items import folded


class NameRow(NamedTuple):
    person: Person
    field: forms.BoundField
    beside: str


class NamesForm(forms.Form):
    """A name that fits one nurse alone is filled in. Any other is asked."""

    def __init__(self, data: Any, found: Found) -> None:
        super().__init__(data, prefix="name")
        self._found, ward = found, found.upload.ward
        nurses = list(ward.nurses.all()) if ward else []
        spelt = ward.spellings.filter(kind=Spelling.Kind.NAME).order_by("pk") if ward else ()
        known = _matches(nurses, {folded(row.text): row.nurse_id for row in spelt})
        anyone = any(not nurse.placeholder for nurse in nurses)
        adding = not anyone and found.upload.purpose != Upload.Purpose.REQUESTS
        offered = [(str(nurse.pk), label) for nurse, label in _told_apart(nurses)]
        self.asked: list[NameRow] = []
        self.settled: list[NameRow] = []
        for place, person in enumerate(found.people):
            initial = "" if person.doubled else known.get(folded(person.name), NEW * adding)
            choices = [("", _("Choose…")), (NEW, _("A new nurse")), (SKIP, _("Skip this row"))]
            self.fields[str(place)] = forms.ChoiceField(
                label=person.name,
                choices=[*choices, *self._namesakes(place), *offered],
                initial=initial,
            )
            row = NameRow(person, self[str(place)], self._beside(person))
            (self.settled if initial else self.asked).append(row)
        self.adds_all = not self.asked and all(row.field.initial == NEW for row in self.settled)

    def _beside(self, person: Person) -> str:
        sheet, row = person.rows[-1]
        parts = list(filter(None, row.details.values()))
        if person.doubled:
            place = {"line": row.line, "file": sheet.file}
            parts.append(_("row %(line)d of %(file)s; the name comes more than once") % place)
        return " · ".join(parts)

    def _namesakes(self, place: int) -> list[tuple[str, str]]:
        """A name that comes twice can't be followed from one month's sheet to the next."""
        person = self._found.people[place]
        return [
            (SAME + other.key, _("The same as: %s") % self._beside(other))
            for other in self._found.people[: place if person.doubled else 0]
            if folded(other.name) == folded(person.name)
            and other.rows[0][0] is not person.rows[0][0]
        ]

    def clean(self) -> None:
        if self.errors:
            return
        who = self.who()
        taken: set[tuple[str, int]] = set()
        for place, person in enumerate(self._found.people):
            target = who[person.key]
            if target.startswith(SAME):
                first = target.removeprefix(SAME)
                if who[first] == SKIP or who[first].startswith(SAME):
                    self.add_error(str(place), _("That row is not a nurse of its own."))
                target = first if who[first] == NEW else who[first]
            elif target == NEW:
                target = person.key
            places = {(target, sheet.file.pk) for sheet, _row in person.rows}
            if target != SKIP and places & taken:
                self.add_error(str(place), _("Another row of the sheet is this nurse already."))
            taken |= places

    def who(self) -> dict[str, str]:
        people = enumerate(self._found.people)
        return {person.key: self.cleaned_data[str(place)] for place, person in people}

    @property
    def settled_is_wrong(self) -> bool:
        return any(row.field.errors for row in self.settled)


def _matches(nurses: Sequence[Nurse], remembered: dict[str, int | None]) -> dict[str, str]:
    """By folded name. A name that two nurses share matches neither."""
    ids = {nurse.pk for nurse in nurses}
    known = {name: str(pk) for name, pk in remembered.items() if pk in ids}
    counts = Counter(folded(str(nurse)) for nurse in nurses)
    for nurse in nurses:
        name = folded(str(nurse))
        known[name] = str(nurse.pk) if counts[name] == 1 else ""
    return known


def _told_apart(nurses: Sequence[Nurse]) -> list[tuple[Nurse, str]]:
    counts = Counter(folded(str(nurse)) for nurse in nurses)
    return [
        (nurse, str(nurse))
        if counts[folded(str(nurse))] == 1
        else (nurse, _("%(name)s (no. %(place)d on the list)") % {"name": nurse, "place": place})
        for place, nurse in enumerate(nurses, 1)
    ]
