"""Importing a ward's own spreadsheets: all or nothing, once, and so that it can be undone."""

from collections.abc import Collection
from copy import copy
from hashlib import sha256

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from roster.importing.choices import Choices
from roster.importing.found import Found
from roster.models import Upload, User, Ward
from roster.services import founding
from roster.services.holding import hold_ward
from roster.services.importing import journal, rules, shifts, staff
from roster.services.importing.entries import Entering
from roster.services.importing.report import Report
from roster.services.past import changing
from solver.errors import InputError


class AlreadyImported(InputError):
    """A second press, or a second tab."""


@transaction.atomic
def rehearse(found: Found, choices: Choices, *, by: User) -> Report:
    """Do it and take it back, so that what she is told is what will happen."""
    report = _import(found, choices, by, overwrite=False, ticked=None)[0]
    transaction.set_rollback(True)
    return report


@transaction.atomic
def carry_out(
    found: Found,
    choices: Choices,
    *,
    by: User,
    seen: str | None = None,
    overwrite: bool = False,
    ticked: Collection[str] | None = None,
) -> Report:
    """Import, and delete the files. `seen` is the digest of the rehearsal that she was shown."""
    upload = Upload.objects.filter(pk=found.upload.pk)
    if not upload.filter(state=Upload.State.WAITING).update(state=Upload.State.DONE):
        raise AlreadyImported(_("This file has been imported already."))
    if found.upload.ward:
        # Taken outside the rehearsal, whose rollback would let go of it.
        hold_ward(found.upload.ward.pk)
    if seen is not None and rehearse(found, choices, by=by).digest != seen:
        raise InputError(_("The ward has changed since you looked. Check this page once more."))
    report, ward, changes = _import(found, choices, by, overwrite=overwrite, ticked=ticked)
    upload.update(ward=ward, journal=changes, typed={}, at=timezone.now())
    found.upload.files.all().delete()
    return report


def _import(
    found: Found, choices: Choices, by: User, *, overwrite: bool, ticked: Collection[str] | None
) -> tuple[Report, Ward, journal.Journal]:
    report, ward = Report(), found.upload.ward
    if ward is None:
        assert choices.ward
        ward = founding.add_ward(copy(choices.ward), by)
    with changing(ward):
        before = journal.state_of(ward, found)
        nurses = staff.settle_nurses(ward, found, choices, report)
        staff.settle_groups(ward, found, choices, nurses, report)
        if found.upload.purpose == Upload.Purpose.STAFF:
            staff.settle_terms(found, nurses, report)
        elif not ward.nurses.exists():
            raise InputError(_("A roster needs at least one nurse. Add your nurses first."))
        else:
            meanings = shifts.settle_shifts(ward, found, choices, report)
            entering = Entering(ward, found, nurses, meanings, report, overwrite, by)
            periods = [period for sheet in found.sheets for period in entering.enter(sheet)]
            report.period = periods[-1] if periods else None
            if choices.ward:
                rules.adopt_rules(ward, periods, ticked, report)
        # An import that made the ward is undone by removing the ward.
        changes = journal.compared(
            before, before if choices.ward else journal.state_of(ward, found)
        )
    shown = (
        choices.who,
        choices.meanings,
        report.done,
        report.clashes,
        journal.overwritten(changes),
        report.offers,
    )
    report.digest = sha256(repr(shown).encode()).hexdigest()
    return report, ward, changes
