"""Rules about what follows what in one nurse's row."""

import math

from tests.solver.naive.sheet import DAY, beyond, stretch


def _fits(sheet, nurse, first, steps):
    return all(sheet.has(nurse, first + day * DAY, step) for day, step in enumerate(steps))


def _applies(rule, sheet, nurse, first, last):
    """A stretch starts on one of the rule's days, and ends in the period with her among `who`."""
    return (
        sheet.first <= last <= sheet.last
        and sheet.among(nurse, last, rule.who)
        and sheet.chosen(first, rule.when)
    )


def _starts(sheet, lead_in):
    dates = stretch(sheet.first - lead_in * DAY, len(sheet.dates) + lead_in)
    return [(nurse, date) for nurse in sheet.nurses for date in dates]


def forbidden(rule, sheet):
    for nurse, first in _starts(sheet, len(rule.sequence)):
        last = first + (len(rule.sequence) - 1) * DAY
        if _applies(rule, sheet, nurse, first, last) and _fits(sheet, nurse, first, rule.sequence):
            yield nurse, 1


def required(rule, sheet):
    for nurse, first in _starts(sheet, len(rule.sequence)):
        if sheet.has(nurse, first, rule.sequence[0]):
            for date, step in zip(stretch(first, len(rule.sequence)), rule.sequence, strict=True):
                if not sheet.has(nurse, date, step):
                    yield nurse, int(_applies(rule, sheet, nurse, first, date))
                    break
        elif rule.both_ways and sheet.at(nurse, first):
            alone = sheet.has(nurse, first + DAY, rule.sequence[1])
            yield nurse, int(alone and _applies(rule, sheet, nurse, first, first + DAY))


def occurrences(rule, sheet):
    for nurse in sheet.nurses:
        chances = [
            _fits(sheet, nurse, first, pattern.sequence)
            for pattern in rule.patterns
            for last in sheet.dates
            for first in [last - (len(pattern.sequence) - 1) * DAY]
            if _applies(rule, sheet, nurse, first, last) and sheet.chosen(first, pattern.starts)
        ]
        if chances:
            low = rule.low if sheet.always_among(nurse, rule.who) else None
            yield nurse, beyond(sum(chances), low, rule.high)


def rest(rule, sheet):
    for nurse, first in _starts(sheet, 12):
        worked = first + (len(rule.after) - 1) * DAY
        if not (_fits(sheet, nurse, first, rule.after) and sheet.works(nurse, worked)):
            continue
        back = worked + DAY
        while sheet.is_free(nurse, back):
            back += DAY
        if not (sheet.has(nurse, back, rule.before) and _applies(rule, sheet, nurse, first, back)):
            continue
        earlier, later = sheet.at(nurse, worked), sheet.at(nurse, back)
        continues = later.continues or sheet.shifts[later.duty_of or later.id].continues
        carries_on = continues in {earlier.id, earlier.duty_of} - {None}
        if earlier.end is None or later.start is None or (carries_on and back == worked + DAY):
            continue
        missing = rule.hours * 60 - ((back - worked).days * 1440 + later.start - earlier.end)
        if missing > 0:
            yield nurse, 1 if rule.tier == "hard" else math.ceil(missing / rule.step_minutes)


def _carried(sheet, nurse, shifts):
    """The run that she brings along: its length, and whether it is known where it began."""
    if nurse.runs is not None:
        for stated in nurse.runs:
            every = sheet.shifts.values()
            if all(sheet.is_in(s, stated.shifts) == sheet.is_in(s, shifts) for s in every):
                return stated.days, True
        return 0, False
    length = 0
    while sheet.has(nurse, sheet.first - (length + 1) * DAY, shifts):
        length += 1
    return length, sheet.at(nurse, sheet.first - (length + 1) * DAY) is not None


def _walk(rule, sheet, shifts):
    """Each of the rule's cells, with the run of `shifts` up to its eve."""
    for nurse in sheet.nurses:
        length, start_known = _carried(sheet, nurse, shifts)
        hers = sheet.her_days(nurse, rule)
        for date in sheet.dates:
            if date in hers:
                yield nurse, date, length, start_known
            if sheet.has(nurse, date, shifts):
                length += 1
            else:
                length, start_known = 0, sheet.at(nurse, date) is not None


def _runs(rule, sheet, shifts, closing=None):
    for nurse, date, length, start_known in _walk(rule, sheet, shifts):
        goes_on = sheet.has(nurse, date, shifts)
        if length and start_known and not goes_on:
            yield nurse, beyond(length, rule.shortest, None)
        counts = goes_on or (closing and sheet.has(nurse, date, closing))
        if counts and rule.longest is not None and length + 1 > rule.longest:
            yield nurse, 1


def run(rule, sheet):
    return _runs(rule, sheet, rule.shifts, rule.closing)


def gap(rule, sheet):
    return _runs(rule, sheet, rule.shifts.opposite())


def run_lengths(rule, sheet):
    for nurse, date, length, start_known in _walk(rule, sheet, rule.shifts):
        ended = length and not sheet.has(nurse, date, rule.shifts)
        too_long = all(length > allowed for allowed in rule.lengths)
        if ended and (too_long or (start_known and length not in rule.lengths)):
            yield nurse, 1


def whole_weekends(rule, sheet):
    for nurse, saturday in _starts(sheet, 1):
        weekend = stretch(saturday, 2)
        if saturday.isoweekday() != 6 or not any(
            sheet.chosen(d, rule.when) for d in weekend if d <= sheet.last
        ):
            continue
        longer = weekend + [saturday - DAY] * rule.friday + [saturday + 2 * DAY] * rule.monday
        if (
            sheet.among(nurse, min(weekend[1], sheet.last), rule.who)
            and any(sheet.works(nurse, date) for date in weekend)
            and any(sheet.is_free(nurse, date) for date in longer)
        ):
            yield nurse, 1
