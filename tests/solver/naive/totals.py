"""Rules about how much of something one nurse has."""

import math
from fractions import Fraction
from itertools import combinations, groupby

from solver.rules import Count, Cover, Eligibility
from solver.selectors import DAY_OFF, ShiftSet
from tests.solver.naive.sheet import DAY, beyond, stretch
from tests.solver.naive.staffing import is_barred


def _prorated(rule, sheet, hers):
    """The bounds for a nurse who has only some of the rule's days."""
    share = Fraction(len(hers), len(sheet.days_of(rule)))
    if share == 1:
        return rule.low, rule.high
    return (
        None if rule.low is None else math.floor(Fraction(rule.low) * share),
        None if rule.high is None else math.ceil(Fraction(rule.high) * share),
    )


def _count_bounds(rule, sheet, hers):
    if not rule.by_calendar:
        return _prorated(rule, sheet, hers)
    due = sum(map(sheet.is_holiday, hers))
    return [None if b is None else max(due + b, 0) for b in (rule.low, rule.high)]


def count(rule, sheet):
    for nurse in sheet.nurses:
        if hers := sheet.her_days(nurse, rule):
            bounds = _count_bounds(rule, sheet, hers)
            yield nurse, beyond(sum(sheet.amount(nurse, d, rule.shifts) for d in hers), *bounds)


def _windows(rule, sheet, blocks=False):
    """Each nurse's windows: the dates that count, and the lower bound if all days are known."""
    lead_in = (rule.length - 1) * DAY
    firsts = sheet.dates[:: rule.length] if blocks else [date - lead_in for date in sheet.dates]
    for nurse in sheet.nurses:
        for first in firsts:
            dates = stretch(first, rule.length)
            counted = [d for d in dates if d <= sheet.last and sheet.chosen(d, rule.when)]
            if counted and sheet.among(nurse, min(dates[-1], sheet.last), rule.who):
                known = all(sheet.at(nurse, date) for date in dates)
                yield nurse, counted, rule.low if known else None


def window(rule, sheet):
    for nurse, dates, low in _windows(rule, sheet, rule.blocks):
        total = sum(sheet.amount(nurse, date, rule.shifts) for date in dates)
        yield nurse, beyond(total, low, rule.high)


def hours(rule, sheet):
    def excess(nurse, dates, low, high):
        minutes = sum(
            math.floor(sheet.amount(nurse, date, rule.shifts) * sheet.at(nurse, date).paid_minutes)
            for date in dates
            if sheet.at(nurse, date)
        )
        return beyond(Fraction(minutes, 60), low, high, Fraction(sheet.time_unit(rule), 60))

    if rule.length:
        for nurse, dates, low in _windows(rule, sheet):
            yield nurse, excess(nurse, dates, low, rule.high)
        return
    for nurse in sheet.nurses:
        if hers := sheet.her_days(nurse, rule):
            yield nurse, excess(nurse, hers, *_prorated(rule, sheet, hers))


def balance(rule, sheet):
    ours = sheet.days_of(rule)
    theirs = [date for date in sheet.dates if sheet.chosen(date, rule.against)]
    for nurse in sheet.nurses:
        if all(sheet.among(nurse, date, rule.who) for date in ours + theirs):
            a, b = (sum(sheet.amount(nurse, d, rule.shifts) for d in ds) for ds in (ours, theirs))
            yield nurse, beyond(abs(a - b), None, rule.slack)


def _breaks_taken(sheet, nurse, dates, not_after=None, not_before=None):
    """Her free stretches among `dates` with two good days in a row; None if none could be."""

    def spoils(date, shifts):
        return shifts and sheet.works(nurse, date) and sheet.has(nurse, date, shifts)

    if not any(date + DAY in dates for date in dates):
        return None
    taken = 0
    for free, days in groupby(sheet.dates, lambda d: d in dates and sheet.is_free(nurse, d)):
        taken += free and any(
            not spoils(first - DAY, not_after) and not spoils(first + 2 * DAY, not_before)
            for first in list(days)[:-1]
        )
    return taken


def weekend_breaks(rule, sheet):
    for nurse in sheet.nurses:
        hers = sheet.her_days(nurse, rule)
        dates = [d for d in hers if d.isoweekday() > 5 or (rule.holidays and sheet.is_holiday(d))]
        taken = _breaks_taken(sheet, nurse, dates, rule.not_after, rule.not_before)
        if taken is not None:
            yield nurse, beyond(taken, *_prorated(rule, sheet, hers))


def weekends(rule, sheet):
    lead_in = 1 + 7 * ((rule.length or 1) - 1)
    every = [
        [day for day in stretch(date, 2) if day <= sheet.last]
        for date in stretch(sheet.first - lead_in * DAY, len(sheet.dates) + lead_in)
        if date.isoweekday() == 6
    ]
    every = [days for days in every if any(sheet.chosen(day, rule.when) for day in days)]
    past = [days for days in every if days[-1] < sheet.first]
    windows = [every]
    if rule.length:
        ends = range(len(past) + 1, len(every) + (rule.length if rule.overhang else 1))
        windows = [every[max(end - rule.length, 0) : end] for end in ends]
    for nurse in sheet.nurses:
        for window in windows:
            hers = [
                days
                for days in window
                if any(day >= sheet.first and sheet.among(nurse, day, rule.who) for day in days)
            ]
            if hers:
                counted = hers + [days for days in window if days in past]
                worked = sum(any(sheet.works(nurse, day) for day in days) for days in counted)
                whole = len(hers) == (rule.length or len(hers))
                low = rule.low if whole and sheet.always_among(nurse, rule.who) else None
                yield nurse, beyond(worked, low, rule.high)


def _ids(sheet, shifts):
    return {shift.id for shift in sheet.shifts.values() if sheet.is_in(shift, shifts)}


def _may_work(sheet, nurse, date, shifts):
    return not any(
        isinstance(rule, Eligibility)
        and rule.tier != "soft"
        and _ids(sheet, shifts) <= _ids(sheet, rule.shifts)
        and is_barred(rule, sheet, nurse, date)
        for rule in sheet.problem.rules
    )


def _workload(sheet, date, shifts, sharers):
    """The largest sum of the sharers' parts in cover rules that no one shift serves two of."""
    needs = []
    for rule in sheet.problem.rules:
        if isinstance(rule, Cover) and rule.low and sheet.chosen(date, rule.when):
            ids = _ids(sheet, rule.shifts)
            able = [
                n for n in sheet.staff(date, rule.who) if _may_work(sheet, n, date, rule.shifts)
            ]
            if ids and able and ids <= _ids(sheet, shifts):
                ours = sum(nurse.contract for nurse in able if nurse in sharers)
                cells = {(nurse.id, shift) for nurse in able for shift in ids}
                needs.append((cells, Fraction(rule.low * ours, sum(n.contract for n in able))))
    return max(
        sum(amount for _cells, amount in some)
        for size in range(len(needs) + 1)
        for some in combinations(needs, size)
        if not any(a[0] & b[0] for a, b in combinations(some, 2))
    )


def _lead(rule, nurse):
    return sum(Fraction(lead.amount) for lead in rule.leads if lead.nurse == nurse.id)


def _room(sheet, date, shifts, sharers):
    """The sharers' part of the tightest upper bound that counts all of them."""
    parts = [math.inf]
    for rule in sheet.problem.rules:
        if isinstance(rule, Cover) and rule.high is not None and sheet.chosen(date, rule.when):
            counted = sheet.staff(date, rule.who)
            if _ids(sheet, shifts) <= _ids(sheet, rule.shifts) and set(sharers) <= set(counted):
                ours, all_of = (sum(n.contract for n in some) for some in (sharers, counted))
                parts.append(Fraction(rule.high * ours, all_of))
    return min(parts)


def _reachable_minutes(rule, sheet, portions, placed, day):
    needed = room = surplus = 0
    staff = sum(portions.values())
    for date in sheet.days_of(rule):
        sharers = sheet.staff(date, rule.who)
        for shift in placed if sharers else ():
            if shift.paid_minutes and not shift.duty_of:
                first_day = ShiftSet.of(shift.continues or shift.id)
                each = _workload(sheet, date, first_day, sharers) / staff
                needed, surplus = needed + each, surplus + each * (shift.paid_minutes - day)
                room += _room(sheet, date, first_day, sharers) / staff
    usual = sum(not sheet.is_holiday(date) for date in sheet.days_of(rule)) - Fraction(surplus, day)
    room = max(room, needed)
    if usual > room:
        usual = max(math.floor(room), needed)
    elif usual < needed:
        usual = min(math.ceil(needed), room)
    counts = [r for r in sheet.problem.rules if isinstance(r, Count) and r.shifts == DAY_OFF]
    for nurse, portion in portions.items():
        hers, worked = sheet.her_days(nurse, rule), usual * portion
        for each in (r for tier in ("soft", "sp", "hard") for r in counts if r.tier == tier):
            if sheet.her_days(nurse, each) == hers:
                low, high = _count_bounds(each, sheet, hers)
                worked = max(worked, 0 if high is None else len(hers) - Fraction(high))
                worked = min(worked, len(hers) - Fraction(low or 0))
        yield nurse, worked * day + surplus * portion


def fair_hours(rule, sheet):
    placed = [s for s in sheet.shifts.values() if s.kind == "work" and not s.halves]
    day = next((shift.paid_minutes for shift in placed if shift.paid_minutes), 0)
    portions = {
        nurse: Fraction(nurse.contract * len(hers), 100 * len(sheet.days_of(rule)))
        for nurse in sheet.nurses
        if (hers := sheet.her_days(nurse, rule))
    }
    if not day:
        return
    if rule.usual is None:
        shares = _reachable_minutes(rule, sheet, portions, placed, day)
    else:
        shares = ((nurse, 60 * Fraction(rule.usual) * part) for nurse, part in portions.items())
    for nurse, share in shares:
        target = max(math.floor(share - 60 * _lead(rule, nurse)), 0)
        paid = sum(sheet.at(nurse, date).paid_minutes for date in sheet.her_days(nurse, rule))
        miss = beyond(paid, target - day // 2, target + day // 2, day)
        yield nurse, sum(min(step, 3) for step in range(1, miss + 1))


def fair_refusals(rule, sheet):
    requests = [each for each in sheet.problem.rules if each.kind == "request"]
    for nurse in sheet.nurses:
        hers = sheet.her_days(nurse, rule)
        refused = sum(
            each.nurse == nurse.id
            and each.date in hers
            and not sheet.has(nurse, each.date, each.shifts)
            for each in requests
        )
        ahead = min(math.ceil(_lead(rule, nurse)), 5)
        dear = refused if ahead > 0 else refused - 1 + ahead
        yield nurse, sum(max(ahead, 1) + min(step, 2) for step in range(dear))


def fair_share(rule, sheet):
    days = {
        nurse: [
            date
            for date in sheet.her_days(nurse, rule)
            if not rule.shifts or _may_work(sheet, nurse, date, rule.shifts)
        ]
        for nurse in sheet.nurses
    }
    portions = {
        nurse: Fraction(nurse.contract * len(hers), 100 * len(sheet.days_of(rule)))
        for nurse, hers in days.items()
        if hers
    }
    usual = 1 if rule.usual is None else Fraction(rule.usual)
    if rule.usual is None and rule.shifts and portions:
        usual = sum(
            _workload(sheet, date, rule.shifts, [nurse for nurse in days if date in days[nurse]])
            for date in sheet.dates
        ) / sum(portions.values())
    for nurse, portion in portions.items():
        if rule.shifts:
            had = sum(sheet.has(nurse, date, rule.shifts) for date in days[nurse])
        else:
            had = _breaks_taken(sheet, nurse, list(filter(sheet.is_holiday, days[nurse])))
        if had is not None:
            target = max(usual * portion - _lead(rule, nurse), 0)
            miss = beyond(had, math.floor(target), math.ceil(target))
            yield nurse, sum(min(step, 4) for step in range(1, miss + 1))
