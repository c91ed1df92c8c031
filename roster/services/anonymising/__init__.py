"""Anonymising a nurse who has left. Her shifts stay in past rosters, under an alias."""

import json
from collections.abc import Iterator
from itertools import count

from django.db import models, transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from roster.models import Nurse, Publication, Question, SolveRun, Spelling, User, Ward
from roster.models.runs import ACTIVE
from roster.published.versions import digest_of
from roster.services import invitations
from roster.services.anonymising.rewriting import WARD_FILE_COLUMNS, Rewriter
from roster.services.anonymising.traces import Trace, traces_in
from roster.services.holding import hold_ward
from roster.services.past import keep_past_rosters
from solver.errors import InputError

_ALIAS_CODE = "former-"


def leavers(ward: Ward) -> list[Nurse]:
    """Those who have left or been removed, and are still named. A sample nurse never was."""
    gone = Q(removed=True) | Q(leaves__lt=ward.today())
    named = Nurse.with_removed.filter(gone, ward=ward, placeholder=False)
    return list(named.exclude(code__startswith=_ALIAS_CODE).select_related("user"))


def keeps_account(nurse: Nurse) -> bool:
    """Whether her account has other work, and so is not this ward's to delete."""
    return nurse.user is not None and not invitations.is_only_for(nurse.user, nurse)


@transaction.atomic
def anonymise(nurse: Nurse, *, by: User) -> str:
    """It can't be undone. Returns her alias."""
    ward = hold_ward(nurse.ward_id)
    if nurse not in leavers(ward):
        raise InputError(_("Only a nurse who has left can be anonymised, and only once."))
    if SolveRun.objects.filter(period__ward=ward, state__in=ACTIVE).exists():
        raise InputError(_("A solve is under way in this ward. Try again when it has finished."))
    nurse.refresh_from_db()
    keep_past_rosters(ward)
    rewriter = _rewriter(nurse)
    _delete_what_is_hers(nurse, by)
    for trace in traces_in(ward):
        if trace.model is not Nurse:
            _rewrite(trace, nurse, rewriter)
    for version in Publication.objects.filter(period__ward=ward):
        Publication.objects.filter(pk=version.pk).update(digest=digest_of(version.problem))
    Nurse.with_removed.filter(pk=nurse.pk).update(
        code=rewriter.new_code, name=rewriter.alias, user=None
    )
    return rewriter.alias


def _rewriter(nurse: Nurse) -> Rewriter:
    ward = nurse.ward
    others = Nurse.with_removed.filter(ward=ward).exclude(pk=nurse.pk)
    codes = set(others.values_list("code", flat=True))
    number = next(n for n in count(1) if f"{_ALIAS_CODE}{n}" not in codes)
    names = {str(nurse), *Spelling.objects.filter(nurse=nurse).values_list("text", flat=True)}
    return Rewriter(
        code=nurse.code,
        new_code=f"{_ALIAS_CODE}{number}",
        names=names | set(_earlier_names(nurse)),
        alias=_("Former nurse %d") % number,
        spared={*map(str, others), *ward.shifts.values_list("symbol", flat=True)},
    )


def _earlier_names(nurse: Nurse) -> Iterator[str]:
    """Kept rosters have her as she was called then."""
    for trace in traces_in(nurse.ward):
        for name in WARD_FILE_COLUMNS & {field.name for field in trace.fields}:
            for text in filter(None, trace.rows.values_list(name, flat=True)):
                listed = json.loads(text)["nurses"]
                yield from (n.get("name") or n["id"] for n in listed if n["id"] == nurse.code)


def _delete_what_is_hers(nurse: Nurse, by: User) -> None:
    account = None if keeps_account(nurse) else nurse.user
    invitations.end_access(nurse, by=by)
    if account:
        account.security_events.all().delete()
        account.delete()
    nurse.links.all().delete()
    nurse.standing_wishes.all().delete()
    Spelling.objects.filter(nurse=nurse).delete()
    # These are short-lived, and hold whole files and copies of notes.
    nurse.ward.uploads.all().delete()
    Question.objects.filter(period__ward=nurse.ward).delete()


def _rewrite(trace: Trace, nurse: Nurse, rewriter: Rewriter) -> None:
    names = [field.name for field in trace.fields]
    if "note" in names and trace.nurse_field:
        trace.rows.filter(**{trace.nurse_field: nurse}).update(note="")
    for pk, *values in trace.rows.values_list("pk", *names):
        changes = {}
        for field, value in zip(trace.fields, values, strict=True):
            new = rewriter.column(field.name, value, is_json=isinstance(field, models.JSONField))
            if new != value:
                changes[field.name] = new[: field.max_length] if field.max_length else new
        if changes:
            trace.model._base_manager.filter(pk=pk).update(**changes)
