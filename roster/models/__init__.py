"""What is stored. Rules and the solver refer to nurses, groups and shifts by `code`."""

from roster.models.accounts import User
from roster.models.periods import Assignment, Carryover, Period, Request
from roster.models.questions import Question
from roster.models.rules import NightTerms, Rule
from roster.models.runs import SolveRun
from roster.models.shifts import ShiftType
from roster.models.staff import Group, Membership, Nurse
from roster.models.versions import Acceptance, Snapshot, Step
from roster.models.wards import Cycle, Event, Holiday, Ward

__all__ = [
    "Acceptance",
    "Assignment",
    "Carryover",
    "Cycle",
    "Event",
    "Group",
    "Holiday",
    "Membership",
    "NightTerms",
    "Nurse",
    "Period",
    "Question",
    "Request",
    "Rule",
    "ShiftType",
    "Snapshot",
    "SolveRun",
    "Step",
    "User",
    "Ward",
]
