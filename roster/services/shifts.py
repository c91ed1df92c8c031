"""Changes to a ward's shift types."""

from roster.models import ShiftType
from roster.services import items
from roster.services.past import changing
from roster.services.rules import add_missing
from solver.rules import Required, Tier
from solver.selectors import ShiftSet


def save_shift(shift: ShiftType) -> Required | None:
    """Store it. The second day of a night gets the rule that ties it to the first, returned."""
    with changing(shift.ward):
        before = ShiftType.objects.filter(pk=shift.pk).values_list("continues", flat=True).first()
        items.store(shift)
        if shift.continues is None or shift.continues_id == before:
            return None
        tie = Required(
            tier=Tier.HARD,
            sequence=(ShiftSet.of(shift.continues.code), ShiftSet.of(shift.code)),
            both_ways=True,
        )
        return tie if add_missing(shift.ward, [tie]) else None
