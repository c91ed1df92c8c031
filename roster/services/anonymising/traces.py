"""Every column in which a ward's rows can hold a name. A new model is found by itself."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.apps import apps
from django.db import models

from roster.models import Nurse, User, Ward

_OF_THE_PROGRAM = {"tier", "kind", "status", "colour", "language", "digest", "setting", "feed"}


class Trace(NamedTuple):
    model: type[models.Model]
    rows: models.QuerySet[Any]
    fields: "list[models.Field[Any, Any]]"
    nurse_field: str | None
    """By which a row belongs to one nurse."""


def traces_in(ward: Ward) -> Iterator[Trace]:
    for model in apps.get_app_config("roster").get_models():
        fields = [field for field in model._meta.fields if _holds_words(field)]
        if fields and (path := _path_to_ward(model)):
            hers = (field.name for field in model._meta.fields if field.related_model is Nurse)
            yield Trace(model, model._base_manager.filter(**{path: ward}), fields, next(hers, None))


def _holds_words(field: "models.Field[Any, Any]") -> bool:
    is_text = isinstance(field, models.CharField | models.TextField | models.JSONField)
    return is_text and field.editable and not field.choices and field.name not in _OF_THE_PROGRAM


def _path_to_ward(model: type[models.Model]) -> str | None:
    """The shortest chain of foreign keys. Accounts belong to no one ward."""
    reached = [(model, "")]
    for each, path in reached:
        for field in each._meta.fields:
            target = field.related_model
            if target is Ward:
                return path + field.name
            if isinstance(target, type) and target not in (User, *dict(reached)):
                reached.append((target, f"{path}{field.name}__"))
    return None
