"""What pages show of sign-ins and of who rosters a ward."""

import datetime as dt
from typing import Any

from django import template
from django.http import HttpRequest
from django.utils.html import format_html

from roster.models import Nurse, User, Ward
from roster.public import NURSES_PAGES
from roster.services import heads, links, sessions

register = template.Library()


@register.inclusion_tag("accounts/idle.html", takes_context=True)
def idle_watch(context: template.Context) -> dict[str, Any]:
    request: HttpRequest | None = context.get("request")
    if request is None or not hasattr(request, "user") or not request.user.is_authenticated:
        return {}
    is_nurses = request.path.startswith(NURSES_PAGES)
    if is_nurses and sessions.is_kept(request.session):
        return {}
    return {
        "user": request.user,
        "left": int(sessions.seconds_left(request.session)),
        "sign_in": "my-sign-in" if is_nurses else "sign-in",
    }


@register.simple_tag
def leads(user: User, ward: Ward) -> bool:
    return heads.leads(user, ward)


@register.inclusion_tag("accounts/deputies.html")
def deputies(ward: Ward, *, leading: bool) -> dict[str, Any]:
    listed = Nurse.with_removed.filter(ward=ward, user__wards=ward).select_related("ward")
    present = {nurse.user_id for nurse in listed if not nurse.has_left}
    return {
        "ward": ward,
        "gone": {nurse.user_id for nurse in listed} - present,
        "leading": leading,
        "headships": ward.headships.select_related("user"),
        "candidates": ward.nurses.filter(user__in=heads.deputy_candidates(ward)),
        "invited": links.live().filter(purpose=links.Purpose.DEPUTY, ward=ward).exists(),
    }


@register.filter
def moment(at: dt.datetime | None) -> str:
    """A site's wards may lie in several time zones, so admin.js shows it in the reader's own."""
    if at is None:
        return "–"
    utc = at.astimezone(dt.UTC)
    text = f"{utc:%Y-%m-%d %H:%M} UTC"
    return format_html('<time datetime="{}">{}</time>', utc.isoformat(timespec="seconds"), text)
