"""The site, for a WSGI server."""

import gc
import os
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from wsgiref.types import StartResponse, WSGIEnvironment

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.template import engines
from django.template.loader import get_template
from django.urls import reverse

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "roster.settings")
application = get_wsgi_application()

# Load now what the first pages, and the first press of Solve, would have to wait for.
reverse("wards")
import_module("holidays.countries.japan")
for _template in Path(engines["django"].template_dirs[0]).glob("period/*.html"):
    get_template(f"period/{_template.name}")
if settings.CELERY_BROKER_URL:
    from roster import broker

    broker.load()

# A full collection holds up every page in hand for as long as an edit takes. So spare the collector
# what will never be freed, and let a page's own objects go before it looks at them.
gc.freeze()
gc.set_threshold(20_000)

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
