"""What the nurses' pages say of her account, of a deadline and of a calendar."""

import datetime as dt
from zoneinfo import ZoneInfo

from babel.dates import get_day_names, get_timezone_location
from django import template
from django.db.models import QuerySet
from django.http import HttpRequest

from roster.models import Headship, RequestWindow, User
from roster.models.staff import places_of
from roster.prepared import Prepared
from roster.public import NURSES_PAGES, is_nurses_only
from solver import language, words

register = template.Library()
register.filter("places", places_of)


@register.filter
def reaches_heads_pages(request: HttpRequest) -> bool:
    user = request.user
    return isinstance(user, User) and not is_nurses_only(request) and bool(_wards_of(user.pk))


@Prepared
def _wards_of(user: int) -> QuerySet[Headship, int]:
    return Headship.objects.filter(user=user).values_list("ward", flat=True)


@register.filter
def is_nurses_page(request: object) -> bool:
    """An error there must link only to what a phone can reach. A fault's page has no request."""
    return isinstance(request, HttpRequest) and request.path.startswith(NURSES_PAGES)


@register.filter
def deadline(window: RequestWindow) -> str:
    """By the ward's clock, which is named, since she may be abroad."""
    zone = ZoneInfo(window.period.ward.time_zone)
    moment = window.deadline.astimezone(zone)
    clock = get_timezone_location(zone, locale=language.current())
    return f"{words.date(moment.date())} {moment:%H:%M} ({clock})"


@register.filter
def days_left(window: RequestWindow) -> int:
    ward = window.period.ward
    return (window.deadline.astimezone(ZoneInfo(ward.time_zone)).date() - ward.today()).days


@register.filter
def calendar_head(start: dt.date) -> list[str]:
    """What comes before a calendar's first day: the weekdays from Sunday, and then blanks."""
    names = get_day_names("abbreviated", locale=language.current())
    return [*(names[day] for day in (6, *range(6))), *[""] * ((start.weekday() + 1) % 7)]
