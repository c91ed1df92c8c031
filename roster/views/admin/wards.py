from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from roster.forms.administration import AppointForm
from roster.models import Headship, Ward
from roster.services import heads
from roster.views.admin.access import administrator, stay_signed_in
from roster.views.admin.lists import listing
from roster.views.forms import posted, refusal_as_message, refusal_shown_in, shows_and_saves


@require_safe
def ward_list(request: HttpRequest) -> HttpResponse:
    administrator(request)

    def matching(word: str) -> Q:
        led = Headship.objects.filter(user__username__icontains=word).values("ward")
        return Q(name__icontains=word) | Q(pk__in=led)

    kinds = {"unled": (_("With no head nurse"), ~Q(pk__in=heads.leading().values("ward")))}
    wards = Ward.objects.prefetch_related("headships__user")
    return render(request, "admin/wards.html", listing(request, wards, matching, kinds))


@shows_and_saves
def ward_page(request: HttpRequest, ward_id: int) -> HttpResponse:
    me = administrator(request)
    ward = get_object_or_404(Ward, pk=ward_id)
    form = AppointForm(posted(request))
    if form.is_valid():
        with refusal_shown_in(form):
            typed = form.cleaned_data
            heads.appoint(ward, typed["account"], deputy=typed["role"], by=me)
            messages.success(request, _("Saved."))
            return redirect("admin-ward", ward.pk)
    context = {"ward": ward, "form": form, "headships": ward.headships.select_related("user")}
    return render(request, "admin/ward.html", context)


@require_POST
def dismiss(request: HttpRequest, ward_id: int, user_id: int) -> HttpResponse:
    me = administrator(request)
    headship = get_object_or_404(Headship, ward=ward_id, user=user_id)
    with refusal_as_message(request):
        heads.dismiss(headship.ward, headship.user, by=me)
        messages.success(request, _("%s no longer rosters this ward.") % headship.user)
        if headship.user == me:
            stay_signed_in(request)
    return redirect("admin-ward", ward_id)
