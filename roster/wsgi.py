"""The site, for a WSGI server."""

import gc
import os
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "roster.settings")
application = get_wsgi_application()

# Load the views now, and spare the garbage collector what will never be freed: going through it
# all would hold up every twentieth edit or so for as long as an edit takes.
import_module(settings.ROOT_URLCONF)
gc.freeze()
