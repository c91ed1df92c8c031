"""Changes to a ward's nurses and groups."""

import datetime as dt
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from django.db.models import Q

from roster.models import Assignment, Group, Membership, Nurse, Request, User, Ward
from roster.services import items
from roster.services.past import changing
from roster.services.removal import clear_cells

_DAY = dt.timedelta(days=1)


class Pasted(NamedTuple):
    named: int
    """Placeholders that got a real name."""
    added: int
    known: list[str]
    """Names that were on the list already."""


def paste_nurses(ward: Ward, names: Sequence[str]) -> Pasted:
    """New names go to a template's placeholders from the top, and the rest to new nurses."""
    with changing(ward):
        nurses = list(ward.nurses.all())
        listed = {items.folded(str(nurse)) for nurse in nurses}
        new = [name for name in names if items.folded(name) not in listed]
        named = [nurse for nurse in nurses if nurse.placeholder][: len(new)]
        for nurse, name in zip(named, new, strict=False):
            nurse.name, nurse.placeholder = name, False
        Nurse.objects.bulk_update(named, ["name", "placeholder"])
        items.append([Nurse(ward=ward, name=name) for name in new[len(named) :]])
    known = [name for name in names if items.folded(name) in listed]
    return Pasted(len(named), len(new) - len(named), known)


def save_nurse(
    nurse: Nurse, *, groups: Iterable[Group] = (), place: int = 0, by: User | None = None
) -> int:
    """Store her, in `groups` too. Returns how many cells and requests fell outside her dates."""
    with changing(nurse.ward):
        items.store(nurse)
        Membership.objects.bulk_create(Membership(nurse=nurse, group=group) for group in groups)
        if place:
            items.move(nurse, to=place)
        away = Q(date__lt=nurse.joins or dt.date.min) | Q(date__gt=nurse.leaves or dt.date.max)
        requests, _ = Request.objects.filter(away, nurse=nurse, period__kept="").delete()
        cleared = clear_cells(Assignment.objects.filter(away, nurse=nurse), by)
    return requests + sum(cleared.values())


def save_group(group: Group) -> None:
    with changing(group.ward):
        items.store(group)


def set_memberships(
    ward: Ward, ticks: Mapping[tuple[int, int], bool], since: dt.date | None = None
) -> None:
    """Put nurses in or out of groups, by (nurse id, group id): from `since` on, or for all days."""
    with changing(ward):
        for (nurse, group), member in ticks.items():
            held = Membership.objects.filter(nurse=nurse, group=group)
            (held.filter(since__gte=since) if since else held).delete()
            if since:
                reaching = held.filter(Q(until=None) | Q(until__gte=since - _DAY))
                if reaching.update(until=None if member else since - _DAY):
                    continue
            if member:
                Membership.objects.create(nurse_id=nurse, group_id=group, since=since)
