"""A ward's beginning, its settings and its end."""

import datetime as dt

from django.db import transaction

from roster.calendars import first_span
from roster.models import ShiftType, User, Ward
from roster.services import heads
from roster.services.past import changing
from roster.services.security_events import Kind, record
from roster.services.wards import import_ward
from roster.ward_templates import build_template
from roster.ward_templates.parts import day_off


def may_add_ward(user: User) -> bool:
    return user.administrator or user.adds_wards


@transaction.atomic
def add_ward(ward: Ward, head: User, template: str = "", day: dt.date | None = None) -> Ward:
    """Store a ward of these settings: empty, or from a template with the period `day` is in."""
    if template:
        problem = build_template(template, *first_span(ward.cycle, ward.today(), day))
        ward.pk = import_ward(problem, name=ward.name).ward_id
        ward.save()
        ward.nurses.update(placeholder=True)
    else:
        ward.save()
        off = day_off()
        ShiftType.objects.create(
            ward=ward,
            code=off.id,
            name=off.name,
            symbol=off.symbol,
            colour=off.colour,
            kind=off.kind.value,
        )
    heads.appoint(ward, head, by=head)
    return ward


def save_settings(ward: Ward) -> None:
    # Past rosters keep the name and the country that are still stored.
    with changing(Ward.objects.get(pk=ward.pk)):
        ward.save()


@transaction.atomic
def delete_ward(ward: Ward, *, by: User) -> None:
    record(Kind.WARD_DELETED, by=by, ward=ward)
    ward.delete()
