from django import forms
from django.utils.translation import gettext_lazy as _

from roster.models.wards import LONGEST_NAME


class SnapshotForm(forms.Form):
    name = forms.CharField(
        label=_("Name for the present roster"),
        max_length=LONGEST_NAME,
        widget=forms.TextInput({"placeholder": _("First draft"), "autocomplete": "off"}),
    )
