"""What a new ward still needs before its first roster."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from roster.models import Ward
from solver.problem import ShiftKind
from solver.rules import Cover, Required


class Step(NamedTuple):
    route: str
    title: str
    advice: str
    done: bool


def steps_of(ward: Ward) -> list[Step]:
    placeholders = set(ward.nurses.values_list("placeholder", flat=True))
    kinds = set(ward.rules.filter(enabled=True).values_list("kind", flat=True))
    return [
        Step(
            "nurses",
            _("Enter your nurses"),
            _("Paste their names over the samples.")
            if True in placeholders
            else _("Paste the list of their names."),
            placeholders == {False},
        ),
        Step(
            "groups",
            _("Tick teams and skills"),
            _("Only if your rules speak of them, as in “a senior on every night”."),
            ward.groups.exists(),
        ),
        Step(
            "shifts",
            _("Enter the shifts"),
            _("Each has a symbol and its hours."),
            ward.shifts.filter(kind=ShiftKind.WORK.value).exists(),
        ),
        Step(
            "cover",
            _("Say how many are needed"),
            _("For each shift, on weekdays and on holidays."),
            Cover.kind in kinds,
        ),
        Step(
            "rules",
            _("Add your rules"),
            _("Begin with the number of days off: Solve knows only the rules that you give it."),
            # A two-day night brings a required sequence of its own.
            bool(kinds - {Cover.kind, Required.kind}),
        ),
    ]
