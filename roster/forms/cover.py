"""The cover table, and other numbers for one date."""

from hashlib import sha256
from typing import Any, NamedTuple

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from roster.forms.rules.selectors import date_field, day_kinds
from roster.grid.tiers import tier_words
from roster.services.cover import COLUMNS, Bounds, Line
from solver.capacity import MOST_NURSES
from solver.problem import Problem, Shift, ShiftKind
from solver.rules import Tier
from solver.selectors import EVERYONE, DayKind, ShiftSet, Who
from solver.words import Names, capitalised

NEW = "new"


class Row(NamedTuple):
    shift: str
    who: str
    tier: forms.BoundField
    cells: list[tuple[forms.BoundField, forms.BoundField]]


def _covered(problem: Problem) -> list[Shift]:
    return [s for s in problem.shifts if s.kind is ShiftKind.WORK and not s.is_fixed_entry]


def _people(label: str, initial: int | None = None, *, unseen: bool = False) -> forms.IntegerField:
    widget = forms.NumberInput({"aria-label": label} if unseen else {})
    return forms.IntegerField(
        label=label,
        initial=initial,
        required=False,
        min_value=0,
        max_value=MOST_NURSES,
        widget=widget,
    )


class _CoverForm(forms.Form):
    """Both forms ask for a shift and a group, and for pairs of numbers."""

    def __init__(self, problem: Problem, data: QueryDict | None, prefix: str) -> None:
        super().__init__(data, prefix=prefix)
        self.names = Names(problem)
        shifts = [(s.id, capitalised(self.names.shift(s.id))) for s in _covered(problem)]
        groups = [(group.id, group.name or group.id) for group in problem.groups]
        self.fields["shift"] = forms.ChoiceField(label=_("Shift"), choices=shifts)
        self.fields["group"] = forms.ChoiceField(
            label=_("Counting whom"),
            choices=[("", self.names.who(EVERYONE)), *groups],
            required=False,
        )

    def subject(self) -> tuple[ShiftSet, Who]:
        group = self.cleaned_data["group"]
        return ShiftSet.of(self.cleaned_data["shift"]), Who(groups=(group,) if group else ())

    def bounds(self, stem: str = "") -> Bounds:
        return self.cleaned_data.get(f"{stem}low"), self.cleaned_data.get(f"{stem}high")

    def check_order(self, stem: str = "") -> None:
        low, high = self.bounds(stem)
        if low is not None and high is not None and low > high:
            self.add_error(f"{stem}high", _("The most is less than the fewest."))


class TableForm(_CoverForm):
    def __init__(self, problem: Problem, lines: list[Line], data: QueryDict | None = None) -> None:
        super().__init__(problem, data, "table")
        self.fields["shift"].required = False
        stated = {line.shifts for line in lines if line.who == EVERYONE}
        plain = (ShiftSet.of(shift.id) for shift in _covered(problem) if not shift.continues)
        lines = lines + [Line(shifts) for shifts in plain if shifts not in stated]
        groups = {group.id: index for index, group in enumerate(problem.groups)}
        lines.sort(
            key=lambda line: (
                [problem.shift_index.get(shift, len(problem.shifts)) for shift in line.shifts.ids],
                line.who != EVERYONE,
                [groups[group] for group in line.who.groups],
                list(Tier).index(line.tier),
            )
        )
        self._lines = {str(index): line for index, line in enumerate(lines)}
        self._version = sha256(repr(lines).encode()).hexdigest()
        self.fields["version"] = forms.CharField(initial=self._version, widget=forms.HiddenInput)
        for key, line in self._lines.items():
            self._add_line(key, line, " / ".join(self._called(line)))
        self._add_line(NEW, Line(ShiftSet(), tier=Tier.SP), _("New line"))

    def _called(self, line: Line) -> tuple[str, str]:
        return capitalised(self.names.shifts(line.shifts)), self.names.who(line.who)

    def _add_line(self, key: str, line: Line, name: str) -> None:
        self.fields[f"{key}-tier"] = forms.ChoiceField(
            choices=[(words.id, words.name) for words in tier_words().values()],
            initial=line.tier.value,
            widget=forms.Select({"aria-label": f"{name} / " + _("How strictly")}),
        )
        days, ends = day_kinds(), {"low": _("Fewest people"), "high": _("Most people")}
        for kind in COLUMNS:
            for end, bound in zip(ends, line.bounds.get(kind, (None, None)), strict=True):
                label = f"{name} / {days[kind]} / {ends[end]}"
                self.fields[f"{key}-{kind}-{end}"] = _people(label, bound, unseen=True)

    def _row(self, key: str, shift: str = "", who: str = "") -> Row:
        cells = [(self[f"{key}-{kind}-low"], self[f"{key}-{kind}-high"]) for kind in COLUMNS]
        return Row(shift, who, self[f"{key}-tier"], cells)

    def rows(self) -> list[Row]:
        return [self._row(key, *self._called(line)) for key, line in self._lines.items()]

    def new_row(self) -> Row:
        return self._row(NEW)

    def _numbers(self, key: str) -> dict[DayKind, Bounds]:
        pairs = {kind: self.bounds(f"{key}-{kind}-") for kind in COLUMNS}
        return {kind: pair for kind, pair in pairs.items() if pair != (None, None)}

    def clean(self) -> dict[str, Any]:
        if self.cleaned_data.get("version") != self._version:
            raise forms.ValidationError(
                _(
                    "Someone else has changed the cover meanwhile. Open the Cover tab again to see "
                    "it."
                )
            )
        for key in (*self._lines, NEW):
            for kind in COLUMNS:
                self.check_order(f"{key}-{kind}-")
            usual, eve = (self.bounds(f"{key}-{kind}-") for kind in (DayKind.WORKDAY, DayKind.EVE))
            for end, low, high in (("high", usual[0], eve[1]), ("low", eve[0], usual[1])):
                if low is not None and high is not None and low > high:
                    self.add_error(
                        f"{key}-{DayKind.EVE}-{end}",
                        _("The weekday numbers hold on this day too, and contradict this."),
                    )
        if self._numbers(NEW) and not self.cleaned_data.get("shift"):
            self.add_error("shift", _("Choose one."))
        return self.cleaned_data

    def changes(self) -> list[tuple[Line, Tier, dict[DayKind, Bounds]]]:
        lines = self._lines | ({NEW: Line(*self.subject())} if self._numbers(NEW) else {})
        return [
            (line, Tier(self.cleaned_data[f"{key}-tier"]), self._numbers(key))
            for key, line in lines.items()
        ]


class ExceptionForm(_CoverForm):
    def __init__(self, problem: Problem, data: QueryDict | None = None) -> None:
        super().__init__(problem, data, "exception")
        self.fields["date"] = date_field(required=True, label=_("Date"))
        self.fields["low"] = _people(_("Fewest people"))
        self.fields["high"] = _people(_("Most people"))
        self.order_fields(["date"])

    def clean(self) -> dict[str, Any]:
        self.check_order()
        if self.bounds() == (None, None) and not {"low", "high"} & self.errors.keys():
            self.add_error("low", _("Enter the fewest, the most, or both."))
        return self.cleaned_data
