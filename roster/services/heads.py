"""Who rosters a ward: its head nurses and their deputies."""

import datetime as dt

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _

from roster.models import Headship, OneTimeLink, User, Ward
from roster.services import links
from roster.services.holding import hold_ward
from roster.services.security_events import Kind, record
from roster.services.sessions import end_sessions
from solver.errors import InputError

DEPUTY_LINK_HOURS = 72


def leading() -> QuerySet[Headship]:
    """Head nurses proper, whose accounts are open."""
    return Headship.objects.filter(deputy=False, user__is_active=True)


def leads(user: User, ward: Ward) -> bool:
    return leading().filter(user=user, ward=ward).exists()


def wards_led_only_by(user: User) -> list[Ward]:
    of_ward = leading().filter(ward=OuterRef("pk"))
    hers, others = Exists(of_ward.filter(user=user)), Exists(of_ward.exclude(user=user))
    return list(user.wards.filter(hers, ~others))


def deputy_candidates(ward: Ward) -> QuerySet[User]:
    """The accounts of the ward's own nurses."""
    present = ward.nurses.exclude(leaves__lt=ward.today())
    return User.objects.filter(is_active=True, nurses__in=present).exclude(wards=ward)


@transaction.atomic
def appoint(ward: Ward, user: User, *, deputy: bool = False, by: User | None = None) -> None:
    """Make her a head nurse or a deputy, or change her from the one to the other."""
    if not user.is_active:
        raise InputError(_("The account “%s” is closed.") % user)
    if deputy:
        _keep_a_head_besides(ward, user)
        links.withdraw(purpose=links.Purpose.DEPUTY, ward=ward, issued_by=user)
    if not ward.headships.filter(user=user, deputy=deputy).exists():
        ward.headships.update_or_create(user=user, defaults={"deputy": deputy})
        withdraw_invitations_to(user)
        record(Kind.DEPUTY_MADE if deputy else Kind.HEAD_MADE, user, by=by, ward=ward)


@transaction.atomic
def dismiss(ward: Ward, user: User, *, by: User) -> None:
    """Links that she made for the ward end too, or she could let herself back in with one."""
    _keep_a_head_besides(ward, user)
    ward.heads.remove(user)
    links.withdraw(Q(ward=ward) | Q(nurse__ward=ward), issued_by=user)
    end_sessions(user)
    record(Kind.ACCESS_WITHDRAWN, user, by=by, ward=ward)


def deputy_link(ward: Ward, *, by: User) -> str:
    life = dt.timedelta(hours=DEPUTY_LINK_HOURS)
    return links.issue(links.Purpose.DEPUTY, life, ward=ward, by=by)


@transaction.atomic
def join_as_deputy(link: OneTimeLink, user: User) -> None:
    assert link.ward
    if link.ward.heads.contains(user):
        raise InputError(_("You roster this ward already. The link is for your new deputy."))
    links.use(link)
    appoint(link.ward, user, deputy=True, by=link.issued_by)


def withdraw_invitations_to(user: User) -> None:
    """A link made for a nurse must not open the greater rights that she is given later."""
    links.withdraw(nurse__user=user)


def _keep_a_head_besides(ward: Ward, user: User) -> None:
    hold_ward(ward.pk)
    if list(leading().filter(ward=ward).values_list("user", flat=True)) == [user.pk]:
        raise InputError(_("A ward needs a head nurse. Name another first."))
