from django import forms
from django.utils.translation import gettext_lazy as _


class AnonymiseForm(forms.Form):
    sure = forms.BooleanField(
        label=_("The hospital no longer needs her name on these rosters."),
        help_text=_("Rosters may have to be kept for some years. If so, save them as Excel first."),
    )
