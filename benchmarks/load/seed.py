"""A hospital's stored data: one fictional ward made through the services, then copied in SQL."""

import datetime as dt
import random
from dataclasses import replace

from django.core.management.color import no_style
from django.db import connection
from django.db.models import Field, Model
from django.utils import timezone

from roster.calendars import span_after
from roster.demo import demo_problem
from roster.models import Notice, Period, Publication, SolveRun, User
from roster.problems import problem_of
from roster.services import cells, past, publishing, wards, windows
from roster.services.backups import schema
from solver.formats import ward_file
from solver.problem import Problem, Roster
from solver.rules import Request
from solver.search import Settings, solve
from solver.violation import Cell

NURSES = 30
MONTHS = 24
_EDITS_A_MONTH, _SOLVES_A_MONTH = 40, 3
_STRIDE = 100_000
"""Each copy of the ward has a range of keys of its own."""
_INDEXES = """
    SELECT
        COALESCE(
            'ALTER TABLE ' || conrelid::regclass || ' DROP CONSTRAINT ' || quote_ident(conname),
            'DROP INDEX ' || indexrelid::regclass
        ),
        COALESCE(
            'ALTER TABLE ' || conrelid::regclass || ' ADD CONSTRAINT ' || quote_ident(conname)
                || ' ' || pg_get_constraintdef(pg_constraint.oid),
            pg_get_indexdef(indexrelid)
        )
    FROM pg_index LEFT JOIN pg_constraint ON conindid = indexrelid
    WHERE indrelid::regclass::text = ANY(%s)
        AND indexrelid NOT IN (SELECT conindid FROM pg_constraint WHERE contype = 'f')
"""
"""How to drop and to build each index that no foreign key needs."""


def seed(ward_count: int) -> None:
    _one_ward()
    tables = schema.tables_at(schema.known_migrations())
    with connection.cursor() as cursor:
        # The copies are right by construction, and indexes are quicker to build than to fill.
        cursor.execute("SET session_replication_role = replica; SET maintenance_work_mem = '512MB'")
        cursor.execute(_INDEXES, [list(tables)])
        indexes = cursor.fetchall()
        for dropping, _building in indexes:
            cursor.execute(dropping)
        for model in tables.values():
            cursor.execute(_copying(model), [ward_count - 1])
        statements = [building for _dropping, building in indexes]
        statements += connection.ops.sequence_reset_sql(no_style(), list(tables.values()))
        for statement in [*statements, "RESET ALL", "VACUUM ANALYZE", "CHECKPOINT"]:
            cursor.execute(statement)


def _copying(model: type[Model]) -> str:
    def copied(field: "Field[object, object]") -> str:
        if field.primary_key or field.is_relation:
            return f'"{field.column}" + copy * {_STRIDE}'
        return f"\"{field.column}\" || '-' || copy" if field.unique else f'"{field.column}"'

    fields, table = model._meta.local_concrete_fields, model._meta.db_table
    columns = ", ".join(f'"{field.column}"' for field in fields)
    return (
        f"INSERT INTO {table} ({columns}) SELECT {', '.join(map(copied, fields))} "
        f"FROM {table}, generate_series(1, %s) AS copy"
    )


def _one_ward() -> None:
    """Its months end with this one, published. The next is a solved draft, open for requests."""
    next_month = (dt.date.today().replace(day=1) + dt.timedelta(days=31)).replace(day=1)
    first = _month(next_month.replace(year=next_month.year - MONTHS // 12))
    solved = solve(_month(next_month), Settings(time_limit=5)).roster
    head = User.objects.create_user("head")
    period = wards.import_ward(replace(first, holidays=(), locks={}), heads=[head], country="JP")
    ward = period.ward
    for nurse in ward.nurses.all():
        nurse.user = User.objects.create_user(nurse.code)
        nurse.save()
    for _ in range(MONTHS):
        _work_through(period, solved, head)
        period = wards.add_period(ward, *span_after(ward, period))
        asked = [rule for rule in _month(period.start).rules if isinstance(rule, Request)]
        wards.add_rules(period, asked)
    cells.load_roster(period, solved, {})
    windows.open_requests(period, timezone.now() + dt.timedelta(days=1))
    past.keep_past_rosters(ward)
    Notice.objects.exclude(publication=Publication.objects.latest("pk")).update(seen=True)


def _month(start: dt.date) -> Problem:
    problem = demo_problem(start)
    more = (
        replace(nurse, id=f"extra-{number}", name=f"Extra {number}")
        for number, nurse in enumerate(problem.nurses[5:][: NURSES - len(problem.nurses)])
    )
    return replace(problem, nurses=(*problem.nurses, *more))


def _work_through(period: Period, solved: Roster, head: User) -> None:
    """What a month leaves behind: cells, solves, edits and two published versions."""
    roster = {nurse: (row * 2)[: period.days] for nurse, row in solved.items()}
    cells.apply_solved(period, roster, since=0)
    stood, chance = problem_of(period), random.Random(period.pk)
    for _ in range(_SOLVES_A_MONTH):
        period.runs.create(
            problem=ward_file.dumps(stood),
            best=roster,
            revision=0,
            time_limit=60,
            state=SolveRun.State.DONE,
            finished_at=timezone.now(),
        )
    for edit in range(1, _EDITS_A_MONTH + 1):
        cell = Cell(chance.choice(stood.nurses).id, chance.choice(stood.dates))
        cells.set_cells(period, {cell: chance.choice(stood.shifts[:4]).id}, by=head)
        if edit % (_EDITS_A_MONTH // 2) == 0:
            publishing.publish(period, by=head)
