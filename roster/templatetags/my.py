"""What the frame of a nurse's pages shows of her account."""

from django import template
from django.http import HttpRequest

from roster.models import User
from roster.models.staff import places_of
from roster.public import is_nurses_only

register = template.Library()
register.filter("places", places_of)


@register.filter
def reaches_heads_pages(request: HttpRequest) -> bool:
    user = request.user
    return isinstance(user, User) and not is_nurses_only(request) and user.wards.exists()
