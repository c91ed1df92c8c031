"""A fictional site with something in every table, made through the site's own services."""

import datetime as dt

from django.test import Client
from django.urls import reverse
from django.utils import timezone

import solver
from roster.models import Worker
from roster.problems import problem_of
from roster.services import (
    acceptances,
    accounts,
    answering,
    calendars,
    cells,
    contacts,
    heads,
    invitations,
    publishing,
    questions,
    removal,
    requests,
    rules,
    runs,
    snapshots,
    solving,
    standing,
    swaps,
    uploads,
    wards,
    windows,
)
from solver.explain.asked import OffSick, WhatElse, WhyImpossible, WhyNot
from solver.rules import Cover, Tier
from solver.selectors import DAY_OFF
from solver.violation import Cell
from tests.release.sample_ward import EVENING, impossible_ward, on, ward_with_every_field
from tests.support.importing import explain, import_file, sheet, upload
from tests.support.small_ward import rows

PASSWORD = "a fictional password"


class SampleSite:
    """`period` is published, `later` takes requests, and `clinic` waits to be solved."""

    def __init__(self):
        self.head = accounts.add_account("head", PASSWORD)
        accounts.set_rights(self.head, administrator=True, adds_wards=True)
        self.browser = Client()
        for password in ("mistyped", PASSWORD):
            self.browser.post(reverse("sign-in"), {"username": "head", "password": password})
        self.period = wards.import_ward(ward_with_every_field(), heads=[self.head], country="JP")
        self.ward = self.period.ward
        self.nurses = {nurse.code: nurse for nurse in self.ward.nurses.all()}
        self._set_up()
        self._give_access()
        self._take_requests()
        self._import_sheets()
        self._roster()
        self._publish()
        self._ask()
        self._leave_work_waiting()

    def _set_up(self):
        past = wards.add_period(self.ward, on(-14), 7)
        cells.load_roster(past, rows(ann="DNM-DD-", bea="-DDNM-E", eve="ED-DDNM"), {})
        self.later = wards.add_period(self.ward, on(14), 7)
        calendars.add_holidays(self.ward, [on(15)], "Founders' day", yearly=True)
        calendars.set_events(self.ward, {on(4): "Ward meeting"})
        rules.set_night_terms(self.ward, 1020, 12)
        [idle] = rules.add_rules(self.ward, [Cover(tier=Tier.HARD, shifts=EVENING, low=5)])
        rules.switch(idle, enabled=False)

    def _give_access(self):
        invited = [self.nurses["ann"], self.nurses["cho"]]
        (_, first), (_, waiting) = invitations.invite(self.ward, invited, by=self.head)
        invitations.accept(invitations.find(first, ""), "nurse", PASSWORD)
        ann = self.nurses["ann"]
        ann.refresh_from_db()
        contacts.set_email(ann, "ann@example.org", "ja")
        deputy = accounts.add_account("deputy", by=self.head)
        heads.appoint(self.ward, deputy, deputy=True, by=self.head)
        self.tokens = {
            "/my/invitation/TOKEN/": waiting,
            "/my/calendar/TOKEN.ics": contacts.renew_feed(ann),
            "/my/set-password/TOKEN/": accounts.password_link(deputy, by=self.head),
            "/join/TOKEN/": heads.deputy_link(self.ward, by=self.head),
        }

    def _take_requests(self):
        quotas = {"most_days_off": 4, "most_shifts": 3, "most_important": 1, "most_away": 2}
        deadline = timezone.now() + dt.timedelta(days=5)
        windows.open_requests(self.later, deadline, message="Ask early", **quotas)
        ann = self.nurses["ann"]
        standing.set_wish(ann, [2], EVENING.opposite(), "Evening class")
        requests.ask(self.later, ann, [on(18)], DAY_OFF, important=True, note="A wedding")
        requests.answer_none(self.later, self.nurses["bea"])

    def _import_sheets(self):
        """One import is done and can be undone. Another waits at its preview."""
        done = sheet(on(14), [("Choko", "日日入明..?")])
        answers = {"symbols": {"": "is:-", "?": "is:E"}, "names": {"Choko": self.nurses["cho"].pk}}
        import_file(self.browser, self.ward, "draft", done, **answers)
        self.imported = self.ward.uploads.get()
        page = upload(self.browser, self.ward, "draft", sheet(on(14), [("Dee", "準準..日日日")]))
        self.waiting_upload = self.ward.uploads.last()
        uploads.answer(self.waiting_upload.files.get(), {"month": "2026-12"})
        explain(self.browser, page)

    def _roster(self):
        saved = snapshots.save_snapshot(self.period, "By hand", by=self.head)
        solving.perform_run(runs.start_run(self.period, by=self.head, time_limit=10).pk)
        snapshots.restore_snapshot(saved, by=self.head)
        problem = problem_of(self.period)
        violation = solver.score_roster(problem, problem.roster).violations[0]
        [sentence] = solver.describe_violations(problem, [violation])
        acceptances.accept(self.period, violation.tier, sentence, "Agreed with all", by=self.head)

    def _publish(self):
        """A swap makes the second version. The edit after it is in the draft alone."""
        publishing.publish(self.period, by=self.head)
        ann, bea, dee = (self.nurses[code] for code in ("ann", "bea", "dee"))
        swaps.approve(swaps.propose(self.period, ann, dee, [6]), by=self.head)
        swaps.propose(self.period, ann, bea, [7])
        self.before_last_edit = problem_of(self.period).roster
        cells.set_cells(self.period, {Cell("ann", on(13)): "E"}, by=self.head)

    def _ask(self):
        self.clinic = wards.import_ward(impossible_ward(), heads=[self.head])
        for period, asked in [
            (self.period, WhyNot(nurse="bea", date=on(3), shifts=DAY_OFF, since=on(1))),
            (self.period, OffSick(nurse="bea", first=on(5), last=on(5), shift="L", since=on(1))),
            (self.period, WhatElse(since=on(1))),
            (self.clinic, WhyImpossible()),
        ]:
            questions.ask(period, asked)
            answering.answer_waiting()

    def _leave_work_waiting(self):
        cells.set_cells(self.clinic, {Cell("fay", on(14)): "D"}, by=self.head)
        removal.remove(self.clinic.ward, [self.clinic.ward.nurses.get(code="gia")], by=self.head)
        runs.start_run(self.clinic, by=self.head)
        questions.ask(self.clinic, WhyImpossible())
        Worker.objects.create(name="fictional-pc (1)")
