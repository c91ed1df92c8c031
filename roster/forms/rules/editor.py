"""A form for any rule. Each of its fields gets the control that its type calls for."""

from dataclasses import fields
from types import NoneType, UnionType
from typing import Any, get_args, get_origin, get_type_hints

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from roster.forms.rules import wording
from roster.forms.rules.controls import (
    Choices,
    Clock,
    Control,
    Entry,
    Invalid,
    Pick,
    Record,
    Steps,
    Tick,
)
from roster.forms.rules.selectors import WhichDays, WhichNurses, WhichShifts, labelled
from roster.grid.tiers import tier_words
from solver import words
from solver.capacity import LARGEST_NUMBER
from solver.errors import InputError
from solver.problem import Problem
from solver.rules import Pattern, WardRule
from solver.selectors import ShiftSet, When, Who

_NOT_ASKED = ("kind", "leads")
_FINE_POINTS = ("closing", "step_minutes", "overhang", "blocks", "not_after", "not_before")
_USUAL_LENGTHS = range(1, 15)


class RuleForm:
    def __init__(self, rule: WardRule, problem: Problem, data: QueryDict | None = None) -> None:
        self._rule, self._problem = rule, problem
        self.title, self.help = wording.KINDS[rule.kind]
        self.error = ""
        types = get_type_hints(type(rule))
        self.tier = Pick("tier", {tier: said.name for tier, said in tier_words().items()})
        self.parts: dict[str, Control] = {"tier": self.tier}
        for field in fields(rule):
            if field.name not in ("tier", *_NOT_ASKED):
                self.parts[field.name] = part = self._control(field.name, types[field.name])
                part.label, part.hint = wording.of_field(rule.kind, field.name)
        self._record = Record("", "", rule, self.parts)
        if data is not None:
            self._record.take(data)

    def rule(self) -> WardRule | None:
        """What is filled in; or None, with the reasons marked."""
        try:
            rule: WardRule = self._record.value()
            rule.check()
        except Invalid:
            return None
        except InputError as error:
            self.error = words.capitalised(str(error))
            return None
        return rule

    @property
    def terms(self) -> list[Control]:
        common = ("tier", "weight", "who", "when", *_FINE_POINTS)
        own = [part for name, part in self.parts.items() if name not in common]
        whose = [self.parts["who"], self.parts["when"]]
        # "Of whom" and "on which days" must come first where another field answers to them.
        paired = any(isinstance(part, WhichNurses | WhichDays) for part in own)
        return whose + own if paired else own + whose

    @property
    def fine_points(self) -> list[Control]:
        return [part for name, part in self.parts.items() if name in _FINE_POINTS]

    @property
    def has_fine_points(self) -> bool:
        defaults = {field.name: field.default for field in fields(self._rule)}
        return any(
            part.error or getattr(self._rule, part.name) != defaults[part.name]
            for part in self.fine_points
        ) or any(part.filled and not isinstance(part, Entry) for part in self.fine_points)

    def _control(self, name: str, shape: Any) -> Control:
        optional = get_origin(shape) is UnionType
        if optional:
            [shape] = (each for each in get_args(shape) if each is not NoneType)
        if name == "band_start":
            return Clock(name)
        if shape in (int, float):
            number = forms.IntegerField if shape is int else forms.FloatField
            least = 1 if name == "weight" else -LARGEST_NUMBER
            field = number(required=not optional, min_value=least, max_value=LARGEST_NUMBER)
            return Entry(name, field, "number")
        if shape is bool:
            return Tick(name)
        if shape is ShiftSet:
            return WhichShifts(name, self._problem, optional=optional)
        if shape is Who:
            return WhichNurses(name, self._problem)
        if shape is When:
            return WhichDays(name)
        if shape is Pattern:
            sequence = self._control(f"{name}-sequence", tuple[ShiftSet, ...])
            starts = labelled(WhichDays(f"{name}-starts"), _("Starting on"))
            blank = Pattern((ShiftSet(),))
            return Record(name, "pattern", blank, {"sequence": sequence, "starts": starts})
        item, _more = get_args(shape)
        if item is int:
            lengths = sorted({*_USUAL_LENGTHS, *getattr(self._rule, name)})
            return Choices(name, {length: words.days(length) for length in lengths})
        steps = Steps(name, lambda key: self._control(key, item), least=1)
        if item is Pattern:
            steps.template, steps.add_label = "patterns", _("Add another sequence")
        else:
            steps.add_label = _("Add the next day")
        return steps
