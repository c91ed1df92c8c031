"""What is stored. Rules and the solver refer to nurses, groups and shifts by `code`."""

from roster.models.accounts import User
from roster.models.periods import Assignment, Carryover, Period
from roster.models.publications import Contact, Mail, Notice, Publication
from roster.models.questions import Question
from roster.models.requests import NoRequests, Request, RequestWindow, StandingWish
from roster.models.rules import NightTerms, Rule
from roster.models.runs import SolveRun
from roster.models.security import OneTimeLink, SecurityEvent, Tally
from roster.models.shifts import ShiftType
from roster.models.staff import Group, Membership, Nurse
from roster.models.swaps import Swap
from roster.models.uploads import Spelling, Upload, UploadedFile
from roster.models.versions import Acceptance, Snapshot, Step
from roster.models.wards import Cycle, Event, Headship, Holiday, Ward
from roster.models.workers import Worker

__all__ = [
    "Acceptance",
    "Assignment",
    "Carryover",
    "Contact",
    "Cycle",
    "Event",
    "Group",
    "Headship",
    "Holiday",
    "Mail",
    "Membership",
    "NightTerms",
    "NoRequests",
    "Notice",
    "Nurse",
    "OneTimeLink",
    "Period",
    "Publication",
    "Question",
    "Request",
    "RequestWindow",
    "Rule",
    "SecurityEvent",
    "ShiftType",
    "Snapshot",
    "SolveRun",
    "Spelling",
    "StandingWish",
    "Step",
    "Swap",
    "Tally",
    "Upload",
    "UploadedFile",
    "User",
    "Ward",
    "Worker",
]
