"""What views with a form have in common."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.forms import BaseForm
from django.http import HttpRequest, QueryDict
from django.views.decorators.http import require_http_methods

from solver.errors import InputError

shows_and_saves = require_http_methods(["GET", "HEAD", "POST"])


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


@contextmanager
def refusal_shown_in(form: BaseForm) -> Iterator[None]:
    """When a service refuses, carry on after the block with its reason in the form."""
    try:
        yield
    except InputError as error:
        form.add_error(None, str(error))


@contextmanager
def refusal_as_message(request: HttpRequest) -> Iterator[None]:
    """For a button that has no form to show the reason in."""
    try:
        yield
    except InputError as error:
        messages.error(request, str(error))
