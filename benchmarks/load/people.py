"""Nurses and head nurses at a human pace, and what they were told was saved."""

import datetime as dt
import random
import re
import time
from collections import Counter, defaultdict
from collections.abc import Callable
from functools import partial
from http.client import HTTPException
from threading import Event

from django.urls import reverse

from benchmarks.visitor import Reply, Visitor
from roster.models import Assignment, Nurse, Period, Request

NURSE_PAUSE, HEAD_PAUSE = (15, 45), (2, 6)
"""Seconds between one request sent, or one cell entered, and the next."""
_POLL_SECONDS = 1


class Record:
    def __init__(self) -> None:
        self.over = Event()
        self.seconds: dict[str, list[float]] = defaultdict(list)
        self.errors: list[str] = []
        self.requests: dict[tuple[int, dt.date], str] = {}
        self.cells: dict[tuple[int, dt.date], str] = {}

    def time(self, page: str, fetch: Callable[[], Reply], *expected: int) -> Reply | None:
        """The reply, if it is as expected."""
        began = time.perf_counter()
        try:
            reply = fetch()
        except (OSError, HTTPException) as error:
            self.errors.append(f"{page}: {type(error).__name__}")
            return None
        self.seconds[page].append(time.perf_counter() - began)
        if reply.status in (expected or (200,)):
            return reply
        self.errors.append(f"{page}: {reply.status}")
        return None

    def lost_writes(self) -> int:
        requests = Request.objects.filter(nurse__in={nurse for nurse, _date in self.requests})
        cells = Assignment.objects.filter(nurse__in={nurse for nurse, _date in self.cells})
        stored = {
            *requests.values_list("nurse", "date", "note"),
            *cells.filter(locked=True).values_list("nurse", "date", "shift__code"),
        }
        told = [*self.requests.items(), *self.cells.items()]
        return sum((*place, value) not in stored for place, value in told)

    def kinds_of_error(self) -> dict[str, int]:
        return dict(Counter(self.errors))


def nurse(record: Record, browser: Visitor, her: Nurse, period: Period) -> None:
    """She asks for three days off in the month's first half, and now and then looks around."""
    chance, ward = random.Random(her.pk), period.ward_id
    page = reverse("my-period-requests", args=[ward, period.pk])
    if record.over.wait(chance.uniform(0, NURSE_PAUSE[1])):
        return
    record.time("nurse: request page", lambda: browser.get(page))
    while not record.over.wait(chance.uniform(*NURSE_PAUSE)):
        dates = [period.start + dt.timedelta(days=day) for day in chance.sample(range(14), 3)]
        note = f"note {chance.random()}"
        if record.time("nurse: send", partial(browser.ask_day_off, period, dates, note), 302):
            record.requests |= {(her.pk, date): note for date in dates}
        record.time("nurse: request page", lambda: browser.get(page))
        if chance.random() < 1 / 3:
            name, route = chance.choice([("her shifts", "my-shifts"), ("ward roster", "my-roster")])
            record.time(f"nurse: {name}", partial(browser.get, reverse(route, args=[ward])))


def head(
    record: Record,
    browser: Visitor,
    period: Period,
    nurses: list[Nurse],
    shifts: list[str],
    solves: bool,
) -> None:
    """She edits the month's second half. Her page polls, as the grid's script does."""
    chance, board = random.Random(period.pk), reverse("board", args=[period.pk])
    stamp, solving = "", False

    def see(page: str, fetch: Callable[[], Reply]) -> bool:
        nonlocal stamp, solving
        reply = record.time(page, fetch, 200, 204)
        if reply and (status := re.search(r'<[^<>]*data-stamp="([^"]*)"[^<>]*>', reply.text)):
            stamp, solving = status[1], "data-solving" in status[0]
        return reply is not None

    record.over.wait(chance.uniform(0, 10))
    see("head: wards", lambda: browser.get(reverse("wards")))
    see("head: grid", lambda: browser.get(reverse("period", args=[period.pk])))
    while not record.over.is_set():
        if solves and not solving:
            see("head: solve", lambda: browser.press("solve", period))
        for second in range(chance.randint(*HEAD_PAUSE)):
            if record.over.wait(_POLL_SECONDS):
                # Or the end of the run would have every head nurse enter a cell at one instant.
                return
            if solving or second % 3 == 2:
                see("head: poll", lambda: browser.get(f"{board}?stamp={stamp}", htmx=True))
        her, shift = chance.choice(nurses), chance.choice(shifts)
        date = period.start + dt.timedelta(days=chance.randrange(14, period.days))
        if see("head: edit", partial(browser.enter, period, her.code, date, shift)):
            record.cells[her.pk, date] = shift
        notices = reverse("period-notices", args=[period.pk])
        record.time("head: notices", partial(browser.get, notices, htmx=True))
        if chance.random() < 1 / 10:
            name, route = chance.choice([("request desk", "requests"), ("grid", "period")])
            see(f"head: {name}", partial(browser.get, reverse(route, args=[period.pk])))


def baseline(record: Record, browser: Visitor) -> None:
    while not record.over.wait(0.5):
        record.time("/healthz", lambda: browser.get("/healthz"))
