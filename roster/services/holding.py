"""One writer at a time in a ward."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from roster.models import Ward
from roster.prepared import Prepared
from solver.errors import InputError


class Overtaken(InputError):
    """What a change was read against had changed by the time that the ward was held."""

    def __init__(self) -> None:
        super().__init__(_("This has just been changed or removed. Nothing was saved: look again."))


def hold_ward(ward_id: int) -> Ward:
    """Keep other writers out until the transaction ends, and return the ward as it now is.

    SQLite ignores row locks, but has one writer at a time anyway.
    """
    return _held.get(ward_id)


@Prepared
def _held(ward: int) -> QuerySet[Ward]:
    return Ward.objects.select_for_update(no_key=True).filter(pk=ward)
