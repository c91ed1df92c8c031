"""What every request passes through. `settings.MIDDLEWARE` has the order."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase

View = Callable[[HttpRequest], HttpResponseBase]
