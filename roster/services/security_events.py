"""The administrator's record of sign-ins and of changes in access."""

from roster.models import SecurityEvent, User, Ward

Kind = SecurityEvent.Kind


def record(
    kind: Kind,
    user: User | None = None,
    *,
    by: User | None = None,
    ward: Ward | None = None,
    address: str = "",
) -> None:
    """Names of people are not copied, so an account that is anonymised is anonymous here too."""
    SecurityEvent.objects.create(
        kind=kind, user=user, by=by, ward_name=ward.name if ward else "", address=address[:64]
    )
