"""The ward's nurses, and their groups."""

from collections import defaultdict

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from roster.forms.staff import GroupForm, NurseForm, PasteForm, TicksForm
from roster.models import Group, Membership, Nurse
from roster.services import staff
from roster.views.access import her_ward, user_of
from roster.views.forms import posted, refusal_shown_in, shows_and_saves
from solver import words


@shows_and_saves
def nurse_list(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = her_ward(request, ward_id)
    form = PasteForm(posted(request))
    if form.is_valid():
        with refusal_shown_in(form):
            _report(request, staff.paste_nurses(ward, form.cleaned_data["names"]))
            return redirect("nurses", ward.pk)
    nurses = list(ward.nurses.prefetch_related("memberships__group"))
    placeholders = sum(nurse.placeholder for nurse in nurses)
    context = {"ward": ward, "form": form, "nurses": nurses, "placeholders": placeholders}
    return render(request, "ward/nurses.html", context)


def _report(request: HttpRequest, pasted: staff.Pasted) -> None:
    if pasted.named:
        text = _("Sample names replaced: %d. Each nurse has her sample's groups, so check those.")
        messages.success(request, text % pasted.named)
    if pasted.added:
        messages.success(request, _("Nurses added: %d.") % pasted.added)
    if pasted.known:
        messages.info(request, _("Already on the list: %s") % words.all_of(pasted.known))


@shows_and_saves
def nurse_page(
    request: HttpRequest, ward_id: int, item_id: int | None = None, borrowed: bool = False
) -> HttpResponse:
    ward = her_ward(request, ward_id)
    nurse = Nurse(ward=ward) if item_id is None else get_object_or_404(ward.nurses, pk=item_id)
    form = NurseForm(posted(request), nurse, borrowed=borrowed)
    if form.is_valid():
        with refusal_shown_in(form):
            cleared = staff.save_nurse(
                form.nurse(),
                groups=form.chosen_groups(),
                place=form.cleaned_data["place"] or 0,
                by=user_of(request),
            )
            messages.success(request, _("Saved: %s") % nurse)
            if cleared:
                text = _("Shifts and requests cleared, on days when she is not on the ward: %d.")
                messages.warning(request, text % cleared)
            return redirect("nurses", ward.pk)
    context = {"ward": ward, "form": form, "item_id": item_id, "borrowed": borrowed}
    return render(request, "ward/nurse.html", context)


@shows_and_saves
def tick_table(request: HttpRequest, ward_id: int) -> HttpResponse:
    """A tick is a membership with no end. Dates on which one begins or ends stand beside it."""
    ward = her_ward(request, ward_id)
    nurses, groups = list(ward.nurses.all()), list(ward.groups.all())
    pairs = {f"{n.pk}-{g.pk}": (n.pk, g.pk) for n in nurses for g in groups}
    held = defaultdict(list)
    for membership in Membership.objects.filter(nurse__ward=ward):
        held[f"{membership.nurse_id}-{membership.group_id}"].append(membership)
    lasting = {tick for tick, spans in held.items() if any(not span.until for span in spans)}
    form = TicksForm(posted(request), lasting)
    if form.is_valid():
        with refusal_shown_in(form):
            staff.set_memberships(ward, form.changes(pairs), form.cleaned_data["since"])
            messages.success(request, _("Saved."))
            return redirect("groups", ward.pk)
    rows = [
        (nurse, [(group, tick := f"{nurse.pk}-{group.pk}", held[tick]) for group in groups])
        for nurse in nurses
    ]
    ticks = set(form["ticks"].value() or ())
    context = {"ward": ward, "form": form, "groups": groups, "rows": rows, "ticks": ticks}
    return render(request, "ward/groups.html", context)


@shows_and_saves
def group_page(request: HttpRequest, ward_id: int, item_id: int | None = None) -> HttpResponse:
    ward = her_ward(request, ward_id)
    group = Group(ward=ward) if item_id is None else get_object_or_404(ward.groups, pk=item_id)
    form = GroupForm(posted(request), group)
    if form.is_valid():
        with refusal_shown_in(form):
            staff.save_group(form.group())
            messages.success(request, _("Saved: %s") % group)
            return redirect("groups", ward.pk)
    return render(request, "ward/group.html", {"ward": ward, "form": form, "item_id": item_id})
