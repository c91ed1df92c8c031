"""The controls for which shifts, which nurses and which days."""

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils.translation import gettext as _

from roster.forms.rules.controls import Choices, Control, Entry, Pick, Record, Steps
from solver import words
from solver.check import FIRST_DATE, LAST_DATE
from solver.problem import Problem
from solver.selectors import ANY_NIGHT, ANY_WORK, DayKind, ShiftSet, When, Who
from solver.words import Names, capitalised


def labelled(control: Control, label: str) -> Control:
    control.label = label
    return control


def date_field(*, required: bool, label: str = "") -> forms.DateField:
    return forms.DateField(
        label=label,
        required=required,
        validators=[MinValueValidator(FIRST_DATE), MaxValueValidator(LAST_DATE)],
        widget=forms.DateInput({"type": "date"}, format="%Y-%m-%d"),
    )


def day_kinds() -> dict[DayKind, str]:
    return {kind: capitalised(words.when(When(kinds=(kind,)))) for kind in DayKind}


class WhichShifts(Record):
    def __init__(self, name: str, problem: Problem, *, optional: bool = False) -> None:
        names = Names(problem)
        shifts = {shift.id: capitalised(names.shift(shift.id)) for shift in problem.shifts}
        shifts |= {ANY_WORK: _("Any work"), ANY_NIGHT: _("Any night")}
        modes = {False: _("Any of these"), True: _("Anything but these")}
        parts: dict[str, Control] = {
            "but": Pick(f"{name}-but", modes),
            "ids": Choices(f"{name}-ids", shifts),
        }
        super().__init__(name, "shifts", ShiftSet(), parts)
        self._optional = optional

    def value(self) -> ShiftSet | None:
        shifts: ShiftSet = super().value()
        if shifts != ShiftSet():
            return shifts
        if self._optional:
            return None
        raise self.refuse(_("Tick at least one shift."))


class WhichNurses(Record):
    def __init__(self, name: str, problem: Problem) -> None:
        names = Names(problem)
        groups = {group.id: group.name or group.id for group in problem.groups}
        nurses = {nurse.id: names.nurse(nurse.id) for nurse in problem.nurses}
        parts = {
            field: labelled(Choices(f"{name}-{field}", options), label)
            for field, options, label in (
                ("groups", groups, ""),
                ("nurses", nurses, _("These nurses")),
                ("within", groups, _("Only those who are also in")),
                ("without", groups, _("Leave out")),
            )
        }
        super().__init__(name, "nurses", Who(), parts)


class WhichDays(Record):
    def __init__(self, name: str) -> None:
        def date(name: str) -> Entry:
            return Entry(name, date_field(required=False), "date")

        def dates(field: str, label: str) -> Control:
            steps = Steps(f"{name}-{field}", lambda key: labelled(date(key), label), least=0)
            steps.template, steps.add_label = "dates", _("Add a date")
            return labelled(steps, label)

        weekdays = {index: words.weekday(index) for index in range(7)}
        halves = {None: _("The whole period"), 1: _("The first half"), 2: _("The second half")}
        parts = {
            "kinds": Choices(f"{name}-kinds", day_kinds()),
            "weekdays": labelled(Choices(f"{name}-weekdays", weekdays), _("Days of the week")),
            "dates": dates("dates", _("These dates")),
            "skip": dates("skip", _("Not on these dates")),
            "since": labelled(date(f"{name}-since"), _("Applies from")),
            "until": labelled(date(f"{name}-until"), _("Applies until")),
            "half": labelled(Pick(f"{name}-half", halves), _("Part of the period")),
        }
        super().__init__(name, "days", When(), parts)

    def value(self) -> When:
        when: When = super().value()
        if when.since and when.until and when.until < when.since:
            raise self.refuse(_("The last date is before the first."))
        return when
