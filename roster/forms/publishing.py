"""What nurses fill in about a published roster."""

from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from roster.models import Nurse, Period


class SeenForm(forms.Form):
    """The number of the version that was on her screen."""

    seen = forms.IntegerField(min_value=0, max_value=10**9)

    def number(self) -> int:
        return int(self.cleaned_data["seen"]) if self.is_valid() else 0


class EmailForm(forms.Form):
    email = forms.EmailField(
        label=_("Your email address"),
        required=False,
        max_length=254,
        help_text=_("Leave it empty to get no email."),
        widget=forms.EmailInput({"autocomplete": "email"}),
    )
    language = forms.ChoiceField(label=_("Language of the emails"), choices=settings.LANGUAGES)


class SwapForm(forms.Form):
    """The days alone find colleagues. With a colleague, they are a proposal."""

    day = forms.TypedMultipleChoiceField(
        coerce=int,
        error_messages={
            "required": _("Choose at least one day."),
            "invalid_choice": _("One of these days can't be swapped. Choose again."),
        },
    )
    colleague = forms.ModelChoiceField(
        Nurse.objects.none(),
        required=False,
        error_messages={"invalid_choice": _("That colleague is not on this roster.")},
    )

    def __init__(self, data: Any, nurse: Nurse, period: Period) -> None:
        super().__init__(data)
        first = max((nurse.ward.today() - period.start).days, 0)
        day, colleague = self.fields["day"], self.fields["colleague"]
        assert isinstance(day, forms.ChoiceField) and isinstance(colleague, forms.ModelChoiceField)  # noqa: PT018
        day.choices = [(number, number) for number in range(first, period.days)]
        self.colleagues = colleague.queryset = nurse.ward.nurses.exclude(pk=nurse.pk)
