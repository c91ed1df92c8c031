"""Files that wait to be imported. None is kept longer than that takes."""

import datetime as dt
from collections.abc import Mapping, Sequence
from typing import Any

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from roster.models import Upload, UploadedFile, User, Ward

WAITS_FOR = dt.timedelta(hours=2)
UNDOABLE_FOR = dt.timedelta(days=60)


@transaction.atomic
def receive(
    ward: Ward | None, purpose: str, files: Sequence[tuple[str, bytes]], *, by: User
) -> Upload:
    """Keep files, each a name and its content, while she looks at what they hold."""
    forget_old()
    title = ", ".join(name for name, _ in files)
    upload = Upload.objects.create(ward=ward, purpose=purpose, title=title, by=by)
    for name, content in files:
        upload.files.create(name=name, content=content)
    return upload


@transaction.atomic
def answer(file: UploadedFile, answers: Mapping[str, str]) -> None:
    """Another sheet or month has other names and symbols, so what she said of those is dropped."""
    same_sheet = answers.get("sheet", "") in ("", file.answers.get("sheet"))
    earlier = file.answers if same_sheet else {}
    UploadedFile.objects.filter(pk=file.pk).update(answers=earlier | dict(answers))
    keep_typed(file.upload, {})


def keep_typed(upload: Upload, typed: Mapping[str, Any]) -> None:
    _waiting(upload).update(typed=dict(typed), at=timezone.now())


def give_up(upload: Upload) -> None:
    _waiting(upload).delete()


def forget_old() -> None:
    now = timezone.now()
    left = Q(state=Upload.State.WAITING, at__lt=now - WAITS_FOR)
    Upload.objects.filter(left | Q(at__lt=now - UNDOABLE_FOR)).delete()


def _waiting(upload: Upload) -> QuerySet[Upload]:
    return Upload.objects.filter(pk=upload.pk, state=Upload.State.WAITING)
