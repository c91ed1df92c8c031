"""What the tiers are called."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from solver.rules import Tier


@dataclass(frozen=True)
class TierWords:
    id: str
    name: str
    meaning: str


def tier_words() -> dict[Tier, TierWords]:
    """Strictest first."""
    words = {
        Tier.HARD: (_("Hard rules"), _("Must always hold.")),
        Tier.SP: (
            _("Priority rules"),
            _("The ward's own priorities. They give way only to hard rules."),
        ),
        Tier.SOFT: (_("Preferences"), _("Met as far as the other rules allow.")),
    }
    return {tier: TierWords(tier.value, *pair) for tier, pair in words.items()}
