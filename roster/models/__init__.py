"""What is stored. Rules and the solver refer to nurses, groups and shifts by `code`."""

from roster.models.accounts import User
from roster.models.periods import Assignment, Carryover, Period, Request
from roster.models.publications import Contact, Mail, Notice, Publication
from roster.models.questions import Question
from roster.models.rules import NightTerms, Rule
from roster.models.runs import SolveRun
from roster.models.shifts import ShiftType
from roster.models.staff import Group, Membership, Nurse
from roster.models.swaps import Swap
from roster.models.versions import Acceptance, Snapshot, Step
from roster.models.wards import Cycle, Event, Holiday, Ward

__all__ = [
    "Acceptance",
    "Assignment",
    "Carryover",
    "Contact",
    "Cycle",
    "Event",
    "Group",
    "Holiday",
    "Mail",
    "Membership",
    "NightTerms",
    "Notice",
    "Nurse",
    "Period",
    "Publication",
    "Question",
    "Request",
    "Rule",
    "ShiftType",
    "Snapshot",
    "SolveRun",
    "Step",
    "Swap",
    "User",
    "Ward",
]
