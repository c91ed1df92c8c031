"""The database and the backup of a release open whole, and work goes on where it was left."""

import datetime as dt
import gzip
import io
import os
import time

import pytest
import time_machine
from django.conf import global_settings
from django.core.management import call_command
from django.test import Client
from django.urls import reverse
from django.utils.html import escape
from openpyxl import load_workbook

import roster.settings
import solver
from roster.models import Period, Question, Rule, User
from roster.problems import problem_of
from roster.services import answering, solving
from tests.faults.hospital import using_database
from tests.release.readings import events_in
from tests.release.releases import each_release, load, losses, plain
from tests.support.importing import explain, submit, upload
from tests.support.tables import everything

pytestmark = each_release


@pytest.fixture
def reopened(release, settings, django_db_blocker, monkeypatch):
    """At the moment when it was frozen, so that its links have not expired."""
    usual = global_settings.PASSWORD_HASHERS
    settings.PASSWORD_HASHERS = getattr(roster.settings, "PASSWORD_HASHERS", usual)
    site = Reopened(release)
    # The engines' processes must agree on the time.
    shift = float(os.environ["TEST_CLOCK_SHIFT"]) + site.moment.timestamp() - time.time()
    monkeypatch.setenv("TEST_CLOCK_SHIFT", str(shift))
    with django_db_blocker.unblock(), time_machine.travel(site.moment):
        yield site


@pytest.mark.run_once
def test_a_database_is_upgraded_whole(release, site, reopened):
    site.data_dir.mkdir()
    database = gzip.decompress((release / "wardroster.sqlite3.gz").read_bytes())
    (site.data_dir / "wardroster.sqlite3").write_bytes(database)
    site.run("upgrade")
    reopened.check(site)


def test_a_backup_is_restored_whole(release, site, reopened):
    site.run("restore", release / "site.backup")
    reopened.check(site)


class Reopened:
    def __init__(self, release):
        self.release, self.contents = release, load(release / "contents.json.gz")
        ways = load(release / "release.json")
        self.ids, self.addresses, self.password = ways["ids"], ways["addresses"], ways["password"]
        self.moment = dt.datetime.fromisoformat(ways["moment"])
        self.head, self.nurse = Client(), Client()

    def check(self, site):
        with using_database(
            site.env["DATABASE_URL"] or f"sqlite:///{site.data_dir / 'wardroster.sqlite3'}"
        ):
            # Where a migration moves data on purpose, say here where the old rows went.
            assert losses(self.contents["tables"], plain(everything())) == []
            self._each_period_exports_as_the_same_problem(site.folder)
            self._passwords_work()
            self._links_and_bookmarks_work()
            self._pages_show_what_was_stored()
            self._nurses_have_the_published_roster()
            self._an_old_workbook_comes_back_as_its_edits()
            self._undo_goes_on()
            self._waiting_work_is_done()

    def _period(self, name="period"):
        return Period.objects.get(pk=self.ids[name])

    def _roster(self, name="period"):
        return plain(problem_of(self._period(name)).roster)

    def _each_period_exports_as_the_same_problem(self, folder):
        for pk, then in self.contents["problems"].items():
            with (folder / "export.json").open("w", encoding="utf-8") as file:
                call_command("export_ward", then["name"], f"--period={then['start']}", stdout=file)
            now = solver.read_problem(folder / "export.json")
            assert losses(then, plain(now), f"period {pk}") == []

    def _passwords_work(self):
        for browser, name, door in (
            (self.head, "head", "/sign-in/"),
            (self.nurse, "nurse", "/my/sign-in/"),
        ):
            reply = browser.post(door, {"username": name, "password": self.password})
            assert reply.status_code == 302, name

    def _links_and_bookmarks_work(self):
        for route, address in self.addresses.items():
            browser = self.nurse if route.startswith("/my/") else self.head
            if "TOKEN" in route or "sign-in" in route:
                browser = Client()
            reply = browser.get(address, follow=True)
            assert reply.status_code == 200, route
            assert not any("sign-in" in step for step, _ in reply.redirect_chain), route
        joining = {"username": "cho", "password": self.password, "again": self.password}
        Client().post(self.addresses["/my/invitation/TOKEN/"], joining)
        assert User.objects.get(username="cho").nurses.get().code == "cho"

    def _pages_show_what_was_stored(self):
        tables, ids = self.contents["tables"], self.ids
        for route, subject, table, column in [
            ("wards", None, "Ward", "name"),
            ("admin-accounts", None, "User", "username"),
            ("shifts", "ward", "ShiftType", "name"),
            ("groups", "ward", "Group", "name"),
            ("holidays", "ward", "Holiday", "name"),
            ("period", "period", "Event", "text"),
            ("period", "period", "Acceptance", "reason"),
            ("versions", "period", "Snapshot", "name"),
            ("requests", "later period", "Request", "note"),
        ]:
            page = self._page(route, *([ids[subject]] if subject else []))
            assert [row[column] for row in tables[table] if escape(row[column]) not in page] == []
        for route in ("nurses", "rules", "cover", "fairness", "imports"):
            self._page(route, ids["ward"])
        for route in ("swaps", "publish"):
            self._page(route, ids["period"])
        for route in ("admin-queue", "admin-events"):
            self._page(route)
        for question in Question.objects.all():
            self._page("question", question.period_id, question.pk)
        assert all(rule.stated().kind for rule in Rule.objects.all())

    def _page(self, route, *arguments):
        reply = self.head.get(reverse(route, args=arguments))
        assert reply.status_code == 200, route
        return reply.text

    def _nurses_have_the_published_roster(self):
        published = plain(self._period().publications.last().problem.roster)
        assert published == self.contents["published"] != self._roster()
        feed = Client().get(self.addresses["/my/calendar/TOKEN.ics"])
        assert events_in(feed.content) == self.contents["calendar"]

    def _an_old_workbook_comes_back_as_its_edits(self):
        book, edited = load_workbook(self.release / "workbook.xlsx"), io.BytesIO()
        row = next(row for row in book.worksheets[0].rows if any(c.value == "Béa" for c in row))
        next(cell for cell in row if cell.value == "準").value = "日"
        book.save(edited)
        before, ward = self._roster(), self._period().ward
        page = upload(self.head, ward, "draft", edited.getvalue(), name="edited.xlsx")
        submit(self.head, explain(self.head, page))
        assert before["bea"][1] == "E"
        assert self._roster() == before | {"bea": ["D", "D", *before["bea"][2:]]}
        self.head.post(reverse("undo", args=[self.ids["period"]]))
        assert self._roster() == before

    def _undo_goes_on(self):
        self.head.post(reverse("undo", args=[self.ids["period"]]))
        assert self._roster() == self.contents["before the last edit"]
        assert list(self._roster("later period")) == ["cho"]
        self.head.post(reverse("undo-import", args=[self.ids["import"]]))
        assert self._roster("later period") == {}

    def _waiting_work_is_done(self):
        preview = self.head.get(reverse("import-preview", args=[self.ids["waiting import"]]))
        submit(self.head, preview)
        assert self._roster("later period") == {"dee": list("EE--DDD")}
        waiting = self._period("waiting period")
        answering.answer_waiting()
        assert waiting.questions.last().state == "done"
        solving.perform_run(waiting.runs.get().pk)
        assert self._roster("waiting period") == {"fay": list("DDD")}
