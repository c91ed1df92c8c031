"""What nurses, groups and shifts have in common: a place in a list, and a name of their own."""

import unicodedata
from collections.abc import Sequence
from itertools import count

from django.utils.translation import gettext as _

from roster.models import Group, Nurse, ShiftType
from roster.services.holding import Overtaken
from roster.services.past import changing
from solver.errors import InputError

Item = Nurse | Group | ShiftType
_KEPT_ELSEWHERE = {"id", "ward", "code", "position", "removed", "user"}
"""Other services change these, perhaps since the item was read. `store` must not put them back."""


def folded(name: str) -> str:
    """The same for names that differ only in width, case or spaces."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


def append(items: Sequence[Item]) -> None:
    """Store new items of one kind at the end of their ward's list. Call it inside `changing`."""
    if not items:
        return
    model = type(items[0])
    taken = dict(model.with_removed.filter(ward=items[0].ward).values_list("code", "position"))
    stem = model.__name__[0].lower()
    codes = (code for number in count(1) if (code := f"{stem}{number}") not in taken)
    for position, item in enumerate(items, max(taken.values(), default=0) + 1):
        item.code, item.position = next(codes), position
    model.objects.bulk_create(items)  # type: ignore[arg-type]


def store(item: Item) -> None:
    """Save a new or changed item. Call it inside `changing`."""
    listed = type(item).objects.filter(ward=item.ward)
    if not item.pk:
        # A double click sends the form twice, and both may have found the name free.
        if folded(item.name) in {folded(other.name) for other in listed}:
            raise InputError(_("“%s” is already in use. Choose another.") % item.name)
        append([item])
    elif listed.filter(pk=item.pk, code=item.code).exists():
        item.save(update_fields={field.name for field in item._meta.fields} - _KEPT_ELSEWHERE)
    else:
        raise Overtaken


def move(item: Item, *, to: int = 0, by: int = 0) -> None:
    """Put an item at the place `to`, counted from 1, or move it `by` some places."""
    model = type(item)
    with changing(item.ward):
        order = list(model.objects.filter(ward=item.ward).values_list("pk", "position"))
        ids = [pk for pk, _position in order]
        if item.pk not in ids:
            raise Overtaken
        first = 1 if model is ShiftType else 0  # The day off stays first.
        place = ids.index(item.pk)
        if place < first:
            return
        wanted = (to - 1 if to else place) + by
        ids.insert(min(max(wanted, first), len(ids)), ids.pop(place))
        for position, pk in enumerate(ids):
            if order[position] != (pk, position):
                model.objects.filter(pk=pk).update(position=position)
