"""A ward with one of everything that a route can name, and with secrets to keep."""

import datetime as dt

from django.utils import timezone

from roster.models import ShiftType, User
from roster.models.questions import ANSWER
from roster.services import (
    contacts,
    heads,
    links,
    publishing,
    questions,
    requests,
    runs,
    snapshots,
    uploads,
)
from solver.explain.asked import WhyImpossible
from solver.explain.findings import Aim, Answer, Change, Conflict, Part, Proposal
from solver.problem import Group, Shift
from solver.selectors import DAY_OFF
from tests.support.published import drafted, edit, night_ward, nurse, propose
from tests.support.requesting import call_for_requests, on, phone_of

NOTE, DRAFT_SHIFT = "Seeing my lawyer", "Undecided duty"
_STAFF_LIST = b"Name,Team\nGia Rossi,East\nHal Jones,East\nIvy Chen,West\n"


class Furnished:
    """`people` has an account for each role. Ann is the nurse."""

    def __init__(self, name):
        self.people = {
            role: User.objects.create_user(f"{name}-{role}", adds_wards=role == "owner")
            for role in ("owner", "deputy", "nurse")
        }
        shifts = (*night_ward().shifts, Shift(id="spare"))
        self.period = drafted(
            self.people["owner"], name=name, groups=(Group(id="east"),), shifts=shifts
        )
        self.ward = self.period.ward
        self.ward.nurses.filter(code="dee").update(placeholder=True)
        heads.appoint(self.ward, self.people["deputy"], deputy=True)
        phone_of(self.period, "ann", self.people["nurse"])
        requests.ask(self.period, nurse(self.period, "eve"), on(5), DAY_OFF, note=NOTE)
        publishing.publish(self.period)
        call_for_requests(self.period)
        ShiftType.objects.create(ward=self.ward, code="U", name=DRAFT_SHIFT, position=9)
        edit(self.period, ann="...U...", eve="U......")
        self._ids = self._shared_ids()
        self._tokens = self._issue_tokens()

    def arguments(self, route, names):
        """A real object for each of a route's parameters."""
        items = {
            "nurse": self.ward.nurses.filter(code="ann"),
            "group": self.ward.groups,
            "shift": self.ward.shifts.filter(code="spare"),
            "holiday": self.ward.holidays,
        }
        ids = self._ids | {"token": self._tokens.get(route)}
        if "item_id" in names:
            ids["item_id"] = items[route.rpartition("-")[2]].get().pk
        if route == "restore-published":
            ids["number"] = 1
        return {name: ids[name] for name in names}

    def _shared_ids(self):
        period, owner = self.period, self.people["owner"]
        self.ward.holidays.create(date=period.start)
        question = questions.ask(period, WhyImpossible())
        answer = Answer(
            (Proposal(Aim.FEWEST_CHANGES, (Change("eve", period.end, "-"),)),),
            Conflict((Part(None, "eve", period.start),), minimal=True),
        )
        period.questions.update(state="done", found=ANSWER.dump_python(answer, mode="json"))
        runs.start_run(period)
        period.runs.update(state="stopped", finished_at=timezone.now())
        return {
            "ward_id": self.ward.pk,
            "period_id": period.pk,
            "rule_id": self.ward.rules.get(kind="count").pk,
            "snapshot_id": snapshots.save_snapshot(period, "Kept").pk,
            "question_id": question.pk,
            "swap_id": propose(period).pk,
            "run_id": period.runs.get().pk,
            "upload_id": uploads.receive(self.ward, "staff", [("a.csv", _STAFF_LIST)], by=owner).pk,
            "user_id": self.people["deputy"].pk,
            "number": 0,
            "day": 2,
            "example": "forbidden",
            "colours": "ffffff",
        }

    def _issue_tokens(self):
        life, purpose = dt.timedelta(days=1), links.Purpose
        return {
            "first-account": links.issue(purpose.FIRST_ACCOUNT, life),
            "set-password": links.issue(purpose.PASSWORD, life, user=self.people["deputy"]),
            "deputy-link": heads.deputy_link(self.ward, by=self.people["owner"]),
            "my-invitation": links.issue(purpose.INVITATION, life, nurse=nurse(self.period, "bea")),
            "my-feed": contacts.renew_feed(nurse(self.period, "ann")),
        }
