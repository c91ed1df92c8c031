from django.conf import settings
from django.urls import reverse
from django.utils.translation import gettext as _

from roster.models import User
from roster.services import accounts


def link_advice(user: User) -> str:
    """Make a password link for her. A command can only guess where the site is served."""
    path = reverse("set-password", args=[accounts.password_link(user)])
    host = settings.HOSTS[0] if settings.HOSTS else "127.0.0.1"
    site = f"https://{host}" if settings.HTTPS else f"http://{host}:8000"
    lines = [
        _("%(name)s chooses a password at this link. It works once, within %(hours)d hours:")
        % {"name": user, "hours": accounts.PASSWORD_LINK_HOURS},
        f"{site}{path}",
        _("If the site is at another address, put that in place of %s.") % site,
    ]
    return "\n".join(lines)
