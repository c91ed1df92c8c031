"""Letting the people loose on a seeded site, and the report."""

import gc
import time
from collections import Counter
from collections.abc import Callable, Mapping
from functools import partial
from threading import Thread

import numpy as np
import psutil
from django.db import connection

from benchmarks.load import people
from benchmarks.visitor import Visitor
from roster.models import Assignment, Nurse, SolveRun, Ward

NURSES, HEADS, SOLVING_HEADS = 200, 10, 3
ACTIVE_WARDS = 50
MOST_SECONDS = 0.5


def run(port: int, seconds: float, web: psutil.Process) -> bool:
    """Returns whether there was no error, no lost write, and each kind of page was quick enough."""
    record, earlier_runs = people.Record(), SolveRun.objects.latest("pk").pk
    threads = [Thread(target=person) for person in _cast(record, port)]
    webs = [web, *web.children()]
    scanned = _rows_scanned()
    # A pause to collect what seeding left in this process would be counted against the site.
    gc.freeze()
    began, used = time.monotonic(), _cpu_seconds(webs)
    for thread in threads:
        thread.start()
    try:
        time.sleep(seconds)
    finally:
        record.over.set()
        for thread in threads:
            thread.join()
    busy = (_cpu_seconds(webs) - used) / (time.monotonic() - began)

    pages = [each for page, times in record.seconds.items() if ":" in page for each in times]
    print(f"\n{'ms':22}{'count':>7}{'median':>8}{'95%':>7}{'99%':>7}{'most':>7}")
    for page, times in [*sorted(record.seconds.items()), ("all pages", pages)]:
        median, most, nearly_all, longest = np.percentile(times, [50, 95, 99, 100]) * 1000
        print(f"{page:22}{len(times):7}{median:8.0f}{most:7.0f}{nearly_all:7.0f}{longest:7.0f}")
    runs = SolveRun.objects.filter(pk__gt=earlier_runs)
    failed, lost = runs.filter(state="failed").count(), record.lost_writes()
    solved = runs.exclude(hard=None).count()
    print(f"\nErrors: {len(record.errors)} {record.kinds_of_error() or ''}")
    print(f"Lost writes: {lost} of {len(record.requests)} requests and {len(record.cells)} cells")
    print(f"Solves: {runs.count()} pressed, {solved} gave a roster, {failed} failed")
    print(
        f"Web processes: {len(pages) / seconds:.1f} pages a second, {busy:.0%} of a core, "
        f"{sum(each.memory_info().rss for each in webs) / 2**20:.0f} MB"
    )
    most_scanned = (_rows_scanned() - scanned).most_common(3)
    print(
        "Rows read without an index, for each page:",
        *(f"{table} {rows // len(pages)}" for table, rows in most_scanned),
    )
    slow = too_slow(record.seconds)
    print(f"Over {MOST_SECONDS * 1000:.0f} ms at 95%:", ", ".join(slow) or "no kind of page")
    return bool(solved and not (slow or record.errors or lost or failed))


def too_slow(seconds: Mapping[str, list[float]]) -> list[str]:
    """Each kind is judged alone, or the many quick polls would hide a slow edit."""
    return [page for page in sorted(seconds) if np.percentile(seconds[page], 95) > MOST_SECONDS]


def stored() -> str:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_database_size(current_database()) / 1048576")
        [megabytes] = cursor.fetchone()
    counts = (model._default_manager.count() for model in (Ward, Nurse, Assignment))
    return "{:,} wards, {:,} nurses, {:,} cells, {:,} MB".format(*counts, megabytes)


def _cpu_seconds(processes: list[psutil.Process]) -> float:
    return sum(sum(process.cpu_times()[:2]) for process in processes)


def _rows_scanned() -> Counter[str]:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_stat_force_next_flush()")
        cursor.execute("SELECT relname, seq_tup_read FROM pg_stat_user_tables")
        return Counter(dict(cursor.fetchall()))


def _cast(record: people.Record, port: int) -> list[Callable[[], None]]:
    wards = list(Ward.objects.order_by("pk"))
    cast: list[Callable[[], None]] = []
    for place, ward in enumerate(wards[:: len(wards) // ACTIVE_WARDS]):
        period, nurses = ward.periods.latest("start"), list(ward.nurses.select_related("user"))
        for nurse in nurses[: NURSES // ACTIVE_WARDS]:
            assert nurse.user
            cast.append(partial(people.nurse, record, Visitor(port, nurse.user), nurse, period))
        if place < HEADS:
            browser = Visitor(port, ward.heads.get())
            shifts = [shift.code for shift in ward.shifts.all()[:4]]
            solves = place < SOLVING_HEADS
            cast.append(partial(people.head, record, browser, period, nurses, shifts, solves))
    return [*cast, partial(people.baseline, record, Visitor(port, wards[0].heads.get()))]
