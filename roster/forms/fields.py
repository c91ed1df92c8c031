"""Fields that the set-up pages share."""

import datetime as dt
from collections.abc import Iterable
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils.translation import gettext as _

from roster.models.wards import LONGEST_NAME
from roster.services.items import Item, folded
from solver.check import FIRST_DATE, LAST_DATE


class DayField(forms.DateField):
    default_validators = [MinValueValidator(FIRST_DATE), MaxValueValidator(LAST_DATE)]

    def __init__(self, **options: Any) -> None:
        super().__init__(widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"), **options)


class NameField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=LONGEST_NAME, **options)


def check_unused(name: str, others: Iterable[object]) -> str:
    if folded(name) in {folded(str(other)) for other in others}:
        raise forms.ValidationError(_("“%s” is already in use. Choose another.") % name)
    return name


def check_order(form: forms.Form, first: str, last: str) -> None:
    days: list[dt.date | None] = [form.cleaned_data.get(name) for name in (first, last)]
    if days[0] and days[1] and days[1] < days[0]:
        form.add_error(last, _("The last day is before the first day."))


def others_of(item: Item) -> list[Any]:
    """The rest of the ward's list that `item` is in, or will be."""
    return list(type(item).objects.filter(ward=item.ward).exclude(pk=item.pk))
