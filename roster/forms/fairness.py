import datetime as dt

from django import forms
from django.utils.translation import gettext_lazy as _

from solver.errors import InputError
from solver.rules import NightHours
from solver.words import capitalised


class NightTermsForm(forms.Form):
    band_start = forms.TimeField(
        label=_("The 16-hour night band starts at"),
        widget=forms.TimeInput({"type": "time"}, format="%H:%M"),
    )
    least_hours = forms.TypedChoiceField(
        label=_("Leave out nurses with"),
        coerce=int,
        choices=[
            (16, _("under 16 night hours (acute wards)")),
            (8, _("under 8 night hours (other wards)")),
        ],
    )

    def clean_band_start(self) -> int:
        time: dt.time = self.cleaned_data["band_start"]
        minutes = time.hour * 60 + time.minute
        try:
            NightHours(band_start=minutes).check()
        except InputError as error:
            raise forms.ValidationError(capitalised(str(error))) from None
        return minutes
