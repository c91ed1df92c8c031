"""Rules about who is on a shift on one day."""

from collections import Counter

from solver.selectors import ShiftSet
from tests.solver.naive.sheet import DAY, beyond, stretch


def cover(rule, sheet):
    for date in sheet.days_of(rule):
        there = sum(sheet.amount(nurse, date, rule.shifts) for nurse in sheet.staff(date, rule.who))
        yield None, beyond(there, rule.low, rule.high)


def fallback(rule, sheet):
    for date in sheet.days_of(rule):
        there = 0
        for nurse in sheet.nurses:
            if sheet.among(nurse, date, rule.who):
                there += sheet.amount(nurse, date, rule.shifts)
            elif sheet.among(nurse, date, rule.stand_ins):
                there += sheet.amount(nurse, date, rule.shifts) / rule.each
        yield None, beyond(there, rule.need, None)


def _post(sheet, nurse, date):
    """The shift that she is on, whatever her duty in it."""
    for shift in sheet.shifts.values():
        plain = not shift.duty_of and not shift.halves
        if plain and sheet.has(nurse, date, ShiftSet.of(shift.id)):
            return shift.id
    raise AssertionError("every shift belongs to a plain one")


def together(rule, sheet):
    for nurse in sheet.nurses:
        for date in sheet.her_days(nurse, rule):
            partners = [other for other in sheet.staff(date, rule.partners) if other != nurse]
            posts = [_post(sheet, other, date) for other in partners]
            if sheet.has(nurse, date, rule.shifts) and _post(sheet, nurse, date) not in posts:
                yield nurse, 1


def apart(rule, sheet):
    for date in sheet.days_of(rule):
        there = [n for n in sheet.staff(date, rule.who) if sheet.has(n, date, rule.shifts)]
        for sharing in Counter(_post(sheet, nurse, date) for nurse in there).values():
            yield None, sharing - 1


def is_barred(rule, sheet, nurse, date):
    named = sheet.among(nurse, date, rule.who)
    return sheet.chosen(date, rule.when) and (not named if rule.only else named)


def eligibility(rule, sheet):
    for nurse in sheet.nurses:
        for date in sheet.dates:
            if is_barred(rule, sheet, nurse, date) and sheet.has(nurse, date, rule.shifts):
                yield nurse, 1


def request(rule, sheet):
    for nurse in sheet.nurses:
        asked = nurse.id == rule.nurse and sheet.on_ward(nurse, rule.date)
        if asked and not sheet.has(nurse, rule.date, rule.shifts):
            yield nurse, 1


def night_hours(rule, sheet):
    """Walks each shift by quarters of an hour, on which all the tests' clock times fall."""
    minutes = heads = 0
    for nurse in sheet.nurses:
        counted = sheet.her_days(nurse, rule)
        heads += bool(counted)
        for date in stretch(sheet.first - 2 * DAY, len(sheet.dates) + 2):
            shift = sheet.at(nurse, date)
            if sheet.works(nurse, date) and shift.start is not None:
                for minute in range(shift.start, shift.end, 15):
                    in_band = (minute - rule.band_start) % 1440 < 16 * 60
                    minutes += 15 * (in_band and date + minute // 1440 * DAY in counted)
    yield None, beyond(minutes, None, rule.high * 60 * heads, sheet.time_unit(rule))
