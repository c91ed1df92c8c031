"""Choosing files, and answering what the reader asks about them."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from roster.models import Upload
from roster.models.wards import LONGEST_NAME
from solver import capacity
from solver.errors import InputError, at
from solver.formats.sheets import Question, Reading

MOST_FILES = 12
_Purpose = Upload.Purpose
_PURPOSES = {
    _Purpose.REQUESTS.value: _("Requests: the days off, leave and shifts that nurses ask for"),
    _Purpose.DRAFT.value: _("A draft of a roster, or a downloaded roster edited in Excel"),
    _Purpose.HISTORY.value: _("Past rosters, so that rules and fairness carry on from them"),
    _Purpose.STAFF.value: _("A staff list: names, and teams or jobs if it has them"),
}


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class _FilesField(forms.FileField):
    def clean(self, data: Any, initial: Any = None) -> list[tuple[str, bytes]]:
        if len(data) > MOST_FILES:
            raise forms.ValidationError(gettext("Choose up to %d files at a time.") % MOST_FILES)
        return [_read(super(_FilesField, self).clean(each)) for each in data or [None]]


def _read(file: "UploadedFile[bytes]") -> tuple[str, bytes]:
    name = "".join(filter(str.isprintable, (file.name or "").replace("\u3000", " ")))
    try:
        with at(name):
            capacity.check_file_size(file.size or 0)
    except InputError as error:
        raise forms.ValidationError(str(error)) from None
    return name[-LONGEST_NAME:], file.read()


class FilesForm(forms.Form):
    sheets = _FilesField(
        label=_("Excel or CSV file"),
        widget=_FilesInput({"accept": ".xlsx,.xlsm,.xls,.csv,.tsv,.txt"}),
        help_text=_("As you keep it: titles, totals and other sheets can stay in."),
    )

    def purpose_chosen(self) -> str:
        return _Purpose.WARD


class UploadForm(FilesForm):
    purpose = forms.ChoiceField(
        label=_("What the file holds"),
        choices=list(_PURPOSES.items()),
        widget=forms.RadioSelect({"class": "stacked"}),
    )
    field_order = ["purpose"]

    def clean(self) -> None:
        several = len(self.cleaned_data.get("sheets", ())) > 1
        if several and self.cleaned_data.get("purpose") != _Purpose.HISTORY:
            self.add_error("sheets", gettext("Choose one file. Only past rosters can be several."))

    def purpose_chosen(self) -> str:
        return str(self.cleaned_data["purpose"])


class ReadingForm(forms.Form):
    """Answers a `question`, or corrects the month or sheet of a `reading` unasked."""

    def __init__(
        self, data: Any, file: int, question: Question | None = None, reading: Reading | None = None
    ) -> None:
        super().__init__(data, prefix=f"file{file}")
        if question and question.choices:
            self.fields[question.key] = forms.ChoiceField(
                label=_("Choose one"),
                choices=question.choices,
                required=question.key != "month",
                widget=forms.RadioSelect({"class": "stacked"}),
            )
        if reading and len(reading.sheets) > 1:
            self.fields["sheet"] = forms.ChoiceField(
                label=_("Sheet"),
                choices=[(name, name) for name in reading.sheets],
                initial=reading.sheet,
            )
        if not question or question.key == "month":
            self.fields["typed_month"] = forms.RegexField(
                r"^[12][0-9]{3}-(0[1-9]|1[0-2])\Z",
                label=_("Another month") if reading or "month" in self.fields else _("Month"),
                required=False,
                strip=True,
                widget=forms.TextInput({"type": "month"}),
                help_text=_(
                    "The month that it is named after, such as 2027-04. Check the dates next."
                ),
            )

    def clean(self) -> None:
        if not self.errors and not self.answers():
            raise forms.ValidationError(gettext("Choose or enter an answer."))

    def answers(self) -> dict[str, str]:
        given = {key: value for key, value in self.cleaned_data.items() if value}
        return {key.removeprefix("typed_"): value for key, value in given.items()}
