"""The site, for a WSGI server."""

import gc
import os
from collections.abc import Iterable
from importlib import import_module
from wsgiref.types import StartResponse, WSGIEnvironment

from django.conf import settings
from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "roster.settings")
application = get_wsgi_application()

# Load the views now, and spare the garbage collector what will never be freed: going through it
# all would hold up every twentieth edit or so for as long as an edit takes.
import_module(settings.ROOT_URLCONF)
gc.freeze()

_FOR_NURSES = ("/my/", "/static/", "/colours/", "/healthz")


def nurses_only(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    """The nurses' pages alone, for an address that phones can reach."""
    path = environ.get("PATH_INFO") or "/"
    if path.startswith(_FOR_NURSES):
        return application(environ | {"wardroster.nurses_only": True}, start_response)
    if path in ("/", "/my"):
        start_response("302 Found", [("Location", "/my/")])
    else:
        start_response("404 Not Found", [("Content-Type", "text/plain")])
    return [b""]
