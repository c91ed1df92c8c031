"""A spreadsheet's way in: upload it, say what it means, see what will happen, and undo."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from roster.forms.importing.files import FilesForm, ReadingForm, UploadForm
from roster.forms.importing.meanings import MeaningsForms
from roster.importing.found import Found, Unanswered
from roster.models import Upload, Ward
from roster.services import founding, importing, uploads
from roster.services.importing.report import Report
from roster.services.importing.undoing import rehearse_undo, undo
from roster.sheets.workbook import origin_of
from roster.views.access import her_ward, user_of
from roster.views.forms import posted, shows_and_saves
from solver.errors import InputError
from solver.infer import Topic

_View = Callable[..., HttpResponse]


@shows_and_saves
def imports(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = her_ward(request, ward_id)
    initial = {"purpose": request.GET.get("as")}
    form = UploadForm(posted(request), request.FILES or None, initial=initial)
    earlier = ward.uploads.exclude(state=Upload.State.WAITING).select_related("by")
    context = {"ward": ward, "form": form, "earlier": earlier.defer("journal").order_by("-at")}
    return _received(request, ward, form) or render(request, "importing/upload.html", context)


@shows_and_saves
def ward_from_sheet(request: HttpRequest) -> HttpResponse:
    if not founding.may_add_ward(user_of(request)):
        raise Http404
    form = FilesForm(posted(request), request.FILES or None)
    return _received(request, None, form) or _page(request, None, "new_ward", form=form)


def _received(request: HttpRequest, ward: Ward | None, form: FilesForm) -> HttpResponse | None:
    if not form.is_valid():
        return None
    files = form.cleaned_data["sheets"]
    upload = uploads.receive(ward, form.purpose_chosen(), files, by=user_of(request))
    try:
        Found(upload, origin_of)
    except Unanswered:
        pass
    except InputError as error:
        uploads.give_up(upload)
        form.add_error("sheets", str(error))
        return None
    return redirect("import-check", upload.pk)


def _her_upload(request: HttpRequest, upload_id: int) -> Upload:
    user = user_of(request)
    hers = Q(ward__in=user.wards.all())
    if founding.may_add_ward(user):
        hers |= Q(ward=None, by=user)
    return get_object_or_404(Upload.objects.filter(hers).select_related("ward"), pk=upload_id)


def _page(request: HttpRequest, upload: Upload | None, name: str, **context: Any) -> HttpResponse:
    ward = upload.ward if upload else None
    frame = "ward/page.html" if ward else "importing/no_ward.html"
    context |= {"upload": upload, "ward": ward, "frame": frame}
    return render(request, f"importing/{name}.html", context)


def _once_read(view: Callable[[HttpRequest, Found], HttpResponse]) -> _View:
    """Whatever the reader has to ask comes first."""

    @wraps(view)
    def asking_first(request: HttpRequest, upload_id: int) -> HttpResponse:
        upload = _her_upload(request, upload_id)
        if upload.state != Upload.State.WAITING:
            return _imported_already(request, upload)
        try:
            found = Found(upload, origin_of)
        except Unanswered as asked:
            form = ReadingForm(posted(request), asked.file.pk, asked.question)
            if form.is_valid():
                uploads.answer(asked.file, form.answers())
                return redirect("import-check", upload.pk)
            return _page(request, upload, "question", asked=asked, form=form)
        except InputError as error:
            uploads.give_up(upload)
            messages.error(request, str(error))
            return _to_start(upload)
        # The files go with the import, which another request may have finished just now.
        return view(request, found) if found.sheets else _imported_already(request, upload)

    return shows_and_saves(asking_first)


def _to_start(upload: Upload) -> HttpResponse:
    return redirect("imports", upload.ward_id) if upload.ward_id else redirect("ward-from-sheet")


def _imported_already(request: HttpRequest, upload: Upload) -> HttpResponse:
    messages.info(request, _("This file has been imported already."))
    ward = Ward.objects.filter(uploads=upload).first()
    return redirect("ward", ward.pk) if ward else redirect("wards")


@_once_read
def check(request: HttpRequest, found: Found) -> HttpResponse:
    upload, data = found.upload, posted(request)
    correcting = data.get("correct") if data else None
    readings = []
    for sheet in found.sheets:
        hers = data if correcting == str(sheet.file.pk) else None
        correction = ReadingForm(hers, sheet.file.pk, reading=sheet.reading)
        if correction.is_valid():
            uploads.answer(sheet.file, correction.answers())
            return redirect("import-check", upload.pk)
        readings.append((sheet, correction))
    sent = None if correcting else data
    form = MeaningsForms(sent if sent is not None else upload.typed or None, found)
    refusal = ""
    if sent is not None and form.is_valid():
        try:
            importing.rehearse(found, form.choices(), by=user_of(request))
        except InputError as error:
            refusal = str(error)
        else:
            uploads.keep_typed(upload, form.typed())
            return redirect("import-preview", upload.pk)
    return _page(request, upload, "check", readings=readings, form=form, refusal=refusal)


@_once_read
def preview(request: HttpRequest, found: Found) -> HttpResponse:
    upload, user = found.upload, user_of(request)
    form = MeaningsForms(upload.typed or None, found)
    if not form.is_valid():
        upload.refresh_from_db(fields=["state"])  # A second press finds the ward's name taken.
        if upload.state != Upload.State.WAITING:
            return _imported_already(request, upload)
        return redirect("import-check", upload.pk)
    data, refusal = posted(request), ""
    ticked = data.getlist("rule") if data is not None else None
    overwrite = bool(data and data.get("overwrite"))
    if data is not None:
        try:
            seen = data.get("seen", "")
            report = importing.carry_out(
                found, form.choices(), by=user, seen=seen, overwrite=overwrite, ticked=ticked
            )
            return _imported(request, upload, report)
        except importing.AlreadyImported:
            return _imported_already(request, upload)
        except InputError as error:
            refusal = str(error)
    try:
        report = importing.rehearse(found, form.choices(), by=user)
    except InputError as error:
        messages.error(request, str(error))
        return redirect("import-check", upload.pk)
    if ticked is None:
        ticked = [offer.key for offer in report.offers if offer.sure]
    context = {"report": report, "topics": _by_topic(report), "ticked": ticked}
    return _page(request, upload, "preview", refusal=refusal, overwrite=overwrite, **context)


def _by_topic(report: Report) -> list[tuple[str, list[Any]]]:
    headings = {
        Topic.COVER: _("How many on each shift"),
        Topic.WHO: _("Who works what"),
        Topic.ORDER: _("What follows what"),
        Topic.TOTALS: _("Days off and nights"),
        Topic.HABITS: _("Nearly always so in your sheet"),
        Topic.AIMS: _("To keep it fair, and like yours"),
    }
    offers = {topic: [o for o in report.offers if o.topic is topic] for topic in headings}
    return [(heading, offers[topic]) for topic, heading in headings.items() if offers[topic]]


def _imported(request: HttpRequest, upload: Upload, report: Report) -> HttpResponse:
    if report.period and upload.purpose == Upload.Purpose.WARD:
        messages.success(request, _("Your ward is ready. Press Solve to make its next roster."))
        return redirect("period", report.period.pk)
    messages.success(request, _("Imported: %s") % upload)
    if report.period and upload.purpose != Upload.Purpose.HISTORY:
        asking = upload.purpose == Upload.Purpose.REQUESTS
        return redirect("requests" if asking else "period", report.period.pk)
    return redirect("nurses" if upload.purpose == Upload.Purpose.STAFF else "ward", upload.ward_id)


@require_POST
def cancel(request: HttpRequest, upload_id: int) -> HttpResponse:
    upload = _her_upload(request, upload_id)
    uploads.give_up(upload)
    return _to_start(upload)


@shows_and_saves
def take_back(request: HttpRequest, upload_id: int) -> HttpResponse:
    upload, user = _her_upload(request, upload_id), user_of(request)
    if upload.purpose == Upload.Purpose.WARD and upload.ward_id:
        messages.info(request, _("This import made the ward. To undo it, remove the ward."))
        return redirect("delete-ward", upload.ward_id)
    try:
        if request.method != "POST":
            return _page(request, upload, "undo", undoing=rehearse_undo(upload, by=user))
        stays = undo(upload, by=user).stays
    except InputError as error:
        messages.error(request, str(error))
        return _to_start(upload)
    messages.success(request, _("The import is undone: %s") % upload)
    if stays:
        messages.info(request, _("Kept, as worked on since: %s") % " / ".join(stays))
    return _to_start(upload)
