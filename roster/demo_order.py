"""The demo has its main ward once in each language, and a visitor meets her own first."""

from django.conf import settings

from roster.models import Ward
from roster.ward_templates.parts import say


def is_in_another_language(ward: Ward) -> bool:
    """A key to sort by. Outside the demo it leaves the order alone."""
    return settings.DEMO and ward.name.endswith(say("（架空）", "(fictional)"))
