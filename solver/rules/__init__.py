"""The kinds of rule that a ward can state, one to a file."""

from solver.rules.apart import Apart
from solver.rules.balance import Balance
from solver.rules.base import Rule, Tier, WardRule
from solver.rules.count import Count
from solver.rules.cover import Cover
from solver.rules.eligibility import Eligibility
from solver.rules.fair_hours import FairHours
from solver.rules.fair_refusals import FairRefusals
from solver.rules.fair_share import FairShare
from solver.rules.fallback import Fallback
from solver.rules.forbidden import Forbidden
from solver.rules.gap import Gap
from solver.rules.hours import Hours
from solver.rules.night_hours import NightHours
from solver.rules.occurrences import Occurrences, Pattern
from solver.rules.request import Request
from solver.rules.required import Required
from solver.rules.rest import Rest
from solver.rules.run import Run
from solver.rules.run_lengths import RunLengths
from solver.rules.share import Lead, Share
from solver.rules.together import Together
from solver.rules.weekend_breaks import WeekendBreaks
from solver.rules.weekends import Weekends
from solver.rules.whole_weekends import WholeWeekends
from solver.rules.window import Window

AnyRule = (
    Apart
    | Balance
    | Count
    | Cover
    | Eligibility
    | FairHours
    | FairRefusals
    | FairShare
    | Fallback
    | Forbidden
    | Gap
    | Hours
    | NightHours
    | Occurrences
    | Request
    | Required
    | Rest
    | Run
    | RunLengths
    | Together
    | WeekendBreaks
    | Weekends
    | WholeWeekends
    | Window
)

__all__ = [
    "AnyRule",
    "Apart",
    "Balance",
    "Count",
    "Cover",
    "Eligibility",
    "FairHours",
    "FairRefusals",
    "FairShare",
    "Fallback",
    "Forbidden",
    "Gap",
    "Hours",
    "Lead",
    "NightHours",
    "Occurrences",
    "Pattern",
    "Request",
    "Required",
    "Rest",
    "Rule",
    "Run",
    "RunLengths",
    "Share",
    "Tier",
    "Together",
    "WardRule",
    "WeekendBreaks",
    "Weekends",
    "WholeWeekends",
    "Window",
]
