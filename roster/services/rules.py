"""Adding, changing and removing a ward's rules."""

import datetime as dt
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from django.db import transaction
from django.db.models import Max

from roster import models
from roster.problems import ward_problem
from roster.services.holding import Overtaken, hold_ward
from roster.services.past import keep_past_rosters
from solver.check import check_rule_count
from solver.expansion import check_expansion
from solver.rules import Cover, Rule, Tier, WardRule
from solver.selectors import ShiftSet, When, Who

CoverException = tuple[ShiftSet, Who, dt.date]


def add_rules(ward: models.Ward, added: Iterable[Rule]) -> list[models.Rule]:
    with changing(ward):
        last = ward.rules.aggregate(last=Max("position", default=0))["last"]
        rows = []
        for position, rule in enumerate(added, last + 1):
            rows.append(models.Rule(ward=ward, position=position))
            rows[-1].restate(rule)
        models.Rule.objects.bulk_create(rows)
        _check_size(ward)
    return rows


def add_once(ward: models.Ward, rule: Rule) -> models.Rule:
    """If that very rule is in force already, as after a double click, return its row."""
    with changing(ward):
        alike = ward.rules.filter(kind=rule.kind, enabled=True)
        stored = next((row for row in alike if row.stated() == rule), None)
        return stored or add_rules(ward, [rule])[0]


def add_missing(ward: models.Ward, wanted: Iterable[Rule]) -> int:
    """Have each of `wanted` in force, in whatever tier the ward has it. Says how many were not."""
    with changing(ward):
        stored = {_unranked(row.stated()): row for row in ward.rules.order_by("enabled")}
        found = {rule: stored.get(_unranked(rule)) for rule in wanted}
        idle = [row.pk for row in found.values() if row and not row.enabled]
        ward.rules.filter(pk__in=idle).update(enabled=True)
        return len(idle) + len(add_rules(ward, (rule for rule, row in found.items() if not row)))


def missing(stored: Iterable[Rule], wanted: Iterable[WardRule]) -> list[WardRule]:
    have = set(map(_unranked, stored))
    return [rule for rule in wanted if _unranked(rule) not in have]


def change_rule(row: models.Rule, rule: Rule) -> None:
    """Unless it has been changed to something else since `row` was read."""
    with changing(row.ward):
        stored = row.ward.rules.filter(pk=row.pk).first()
        if stored is None or stored.stated() not in (row.stated(), rule):
            raise Overtaken
        row.restate(rule)
        row.save(update_fields=["kind", "tier", "weight", "terms"])
        _check_size(row.ward)


def set_tier(row: models.Rule, tier: Tier) -> None:
    with changing(row.ward):
        row.tier = tier.value
        _update(row, "tier")


def switch(row: models.Rule, *, enabled: bool) -> None:
    with changing(row.ward):
        row.enabled = enabled
        _update(row, "enabled")
        if enabled:
            _check_size(row.ward)


def remove_rule(row: models.Rule) -> None:
    with changing(row.ward):
        row.delete()


def set_night_terms(ward: models.Ward, band_start: int, least_hours: int) -> None:
    """A rule on the ward's night hours follows the band."""
    with changing(ward):
        terms = {"band_start": band_start, "least_hours": least_hours}
        models.NightTerms.objects.update_or_create(ward=ward, defaults=terms)
        for row in ward.rules.filter(kind="night-hours"):
            row.terms["band_start"] = band_start
            row.save(update_fields=["terms"])


def exception_of(rule: Rule) -> CoverException | None:
    """Cover for a single date, which stands in for the usual numbers of its shift and group."""
    if isinstance(rule, Cover) and rule.when.dates and rule.when == When(dates=rule.when.dates[:1]):
        return rule.shifts, rule.who, rule.when.dates[0]
    return None


@contextmanager
def changing(ward: models.Ward) -> Iterator[None]:
    """One writer at a time. However an exception comes or goes, the usual cover follows suit."""
    with transaction.atomic():
        hold_ward(ward.pk)
        keep_past_rosters(ward)
        before = _exceptions(ward)
        yield
        after = _exceptions(ward)
        for row in ward.rules.filter(kind=Cover.kind) if before != after else ():
            rule = row.stated()
            if not isinstance(rule, Cover) or exception_of(rule):
                continue
            was, now = (_dates_excepted(rule, each) for each in (before, after))
            if was != now:
                skip = tuple(sorted(set(rule.when.skip) - (was - now) | (now - was)))
                row.restate(replace(rule, when=replace(rule.when, skip=skip)))
                row.save(update_fields=["terms"])


def _update(row: models.Rule, field: str) -> None:
    if not row.ward.rules.filter(pk=row.pk).update(**{field: getattr(row, field)}):
        raise Overtaken


def _check_size(ward: models.Ward) -> None:
    problem = ward_problem(ward)
    check_rule_count(len(problem.rules))
    check_expansion(problem)


def _dates_excepted(rule: Cover, exceptions: Iterable[CoverException]) -> set[dt.date]:
    return {date for shifts, who, date in exceptions if (shifts, who) == (rule.shifts, rule.who)}


def _exceptions(ward: models.Ward) -> set[CoverException]:
    rows = ward.rules.filter(kind=Cover.kind, enabled=True)
    return set(filter(None, (exception_of(row.stated()) for row in rows)))


def _unranked(rule: Rule) -> Rule:
    return replace(rule, tier=Tier.SOFT, weight=1)
