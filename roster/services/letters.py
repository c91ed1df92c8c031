"""What nurses are told by email. Letters are stored with the change that they tell of."""

from collections.abc import Callable, Iterable, Mapping

from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _

from roster.grid.calendar import period_title
from roster.models import Mail, Nurse, Publication, Swap
from roster.public import public_link
from roster.published.versions import Changed
from roster.published.wording import change_line, one_line
from roster.services import contacts
from solver import language, words
from solver.problem import Problem

_Letter = tuple[str, list[str]]
"""A subject, and the lines of the body."""


def of_publication(
    publication: Publication, before: Problem | None, changes: Mapping[Nurse, list[Changed]]
) -> None:
    period = publication.period

    def letter(nurse: Nurse) -> _Letter:
        title = {"period": period_title(period.start, period.days)}
        if before is None:
            return _("The roster for %(period)s is published") % title, []
        lines = [change_line(before, publication.problem, change) for change in changes[nurse]]
        return _("Your shifts for %(period)s have changed") % title, lines

    _write(changes, letter, reverse("my-period-shifts", args=[period.ward_id, period.pk]))


def of_swap(swap: Swap, nurses: Iterable[Nurse]) -> None:

    def letter(nurse: Nurse) -> _Letter:
        other = swap.colleague if nurse == swap.proposer else swap.proposer
        values = {"nurse": other, "state": swap.get_state_display()}
        if swap.state == Swap.State.ASKED:
            subject = _("%(nurse)s asks you for a swap")
        else:
            subject = _("Swap with %(nurse)s: %(state)s")
        return subject % values, list(map(words.date, swap.dates))

    _write(nurses, letter, reverse("my-swaps", args=[swap.period.ward_id]))


def _write(nurses: Iterable[Nurse], letter: Callable[[Nurse], _Letter], path: str) -> None:
    mails = []
    for contact in contacts.with_email(nurses):
        nurse = contact.nurse
        with translation.override(contact.language), language.speaking(contact.language):
            subject, lines = letter(nurse)
            paragraphs = [
                one_line(_("Dear %(nurse)s,") % {"nurse": nurse}),
                one_line(subject),
                "\n".join(lines),
                public_link(path),
                _("To stop these emails, remove your address under “Calendar and email”."),
            ]
        subject, body = one_line(f"[{nurse.ward}] {subject}"), filter(None, paragraphs)
        mails.append(Mail(contact=contact, subject=subject, body="\n\n".join(body)))
    Mail.objects.bulk_create(mails)
