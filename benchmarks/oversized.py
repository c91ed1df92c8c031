"""Files that go past a limit, or that are small and would expand hugely."""

import datetime as dt
import json
import random
from collections.abc import Callable
from typing import Any, NamedTuple

from solver.capacity import MEGABYTE, MOST_FILE_MEGABYTES

_NEARLY_FULL = MOST_FILE_MEGABYTES * MEGABYTE - 2000
_WORK = {"ids": ["@work"]}


class Oversized(NamedTuple):
    make: Callable[[], str]
    refusal: str
    """Words that the message must have."""
    quick: bool = True
    """Cheap enough for the test suite."""


def _ward(nurses: int = 1000, days: int = 732, shifts: int = 2, **fields: Any) -> str:
    timed = [{"id": f"s{n}", "start": 1000 + n, "end": 1900 + 2 * n} for n in range(1, shifts)]
    ward = {
        "format": "wardroster-ward",
        "version": 1,
        "start": "2027-02-01",
        "days": days,
        "shifts": [{"id": "-", "kind": "off"}, *timed],
        "nurses": [{"id": str(number)} for number in range(nurses)],
    }
    return json.dumps(ward | fields, separators=(",", ":"))


def _ros(shifts: int = 1, nurses: int = 1, contract: str = "", rest: str = "") -> str:
    times = "<StartTime>08:00:00</StartTime><EndTime>17:00:00</EndTime>"
    return (
        "<SchedulingPeriod><StartDate>2027-02-01</StartDate><EndDate>2028-12-31</EndDate>"
        f"<ShiftTypes>{_numbered(f'<Shift ID=`s#`>{times}</Shift>', shifts)}</ShiftTypes>"
        f"<Contracts><Contract ID='c'>{contract}</Contract></Contracts><Employees>"
        + _numbered("<Employee ID=`n#`><ContractID>c</ContractID></Employee>", nurses)
        + f"</Employees>{rest}</SchedulingPeriod>"
    )


def _text(days: int = 7, shifts: int = 1, nurses: int = 1, rest: str = "") -> str:
    return (
        f"SECTION_HORIZON\n{days}\nSECTION_SHIFTS\n"
        + _numbered("s#,480,\n", shifts)
        + "SECTION_STAFF\n"
        + _numbered("n#,,9999,0,366,366,1,1\n", nurses)
        + f"SECTION_COVER\n{rest}"
    )


def _numbered(pattern: str, count: int) -> str:
    return "".join(pattern.replace("#", str(n)).replace("`", "'") for n in range(count))


def _filled(piece: str) -> str:
    return piece * (_NEARLY_FULL // len(piece.encode()))


def _tangled_cover() -> str:
    """Sharing out cover that overlaps at random is a hard problem of its own."""
    chance = random.Random(0)
    teams = ([str(n) for n in chance.sample(range(300), 3)] for _ in range(200))
    rules = [{"kind": "cover", "shifts": _WORK, "low": 1, "who": {"nurses": t}} for t in teams]
    return _ward(300, 1, rules=[*rules, {"kind": "fair-share", "shifts": _WORK}])


def _each_her_own_days() -> str:
    first = dt.date(2027, 2, 1)
    staff = [{"id": str(n), "joins": str(first + dt.timedelta(days=n))} for n in range(700)]
    return json.dumps(
        json.loads(_ward(shifts=60, rules=[{"kind": "night-hours"}])) | {"nurses": staff}
    )


def _rules(*rules: dict[str, Any], shifts: int = 2) -> Callable[[], str]:
    return lambda: _ward(shifts=shifts, rules=rules)


_STEPS, _CHECKS = "3,000,000 steps", "20,000,000 checks"
_LENGTHS = "<ValidNumConsecutiveShiftTypes weight='1'><a/></ValidNumConsecutiveShiftTypes>"
_REQUEST = {"kind": "request", "nurse": "0", "date": "2027-02-01", "shifts": _WORK}
OVERSIZED = {
    "file size": Oversized(lambda: _filled(" ") + _ward(), "larger than 10 MB"),
    "ward: nurses": Oversized(lambda: _ward(1001), "nurses is 1001, but must be from 1 to 1000"),
    "ward: days": Oversized(lambda: _ward(1, 10**9), "must be from 1 to 732"),
    "ward: shifts": Oversized(lambda: _ward(shifts=63), "must be from 1 to 62"),
    "ward: groups": Oversized(
        lambda: _ward(groups=[{"id": str(n)} for n in range(201)]),
        "groups is over the limit of 200",
    ),
    "ward: rules": Oversized(lambda: _ward(rules=[{}] * 50_001), "over the limit of 50,000"),
    "ward: a long id": Oversized(lambda: _ward(groups=[{"id": "x" * 10**6}]), "200 characters"),
    "ward: a long unknown id": Oversized(
        lambda: _ward(locks={"x" * 10**6: []}), "there is no nurse"
    ),
    "ward: nesting": Oversized(lambda: '{"a":' + "[" * 10**5, "nested more than 30 deep"),
    "ward: lists": Oversized(lambda: '{"a":[' + _filled("[],"), "over the limit of 2,000,000"),
    "ward: objects": Oversized(lambda: _ward(rules=[{}] * 200_000), "over the limit of 200,000"),
    "ward: fields": Oversized(
        lambda: "{" + _numbered('"#":0,', 800_000) + '"a":0}', "over the limit of 1,000", False
    ),
    "ward: an unclosed string": Oversized(lambda: '{"' + _filled('a\\"'), "the JSON is broken"),
    "ward: a long number": Oversized(lambda: '{"a":' + _filled("9") + "}", "too many digits"),
    "ward: faults by the million": Oversized(
        lambda: _ward(holidays=[0] * 1_900_000), "holidays[1]", False
    ),
    "ward: long windows": Oversized(
        _rules({"kind": "window", "shifts": _WORK, "length": 366, "high": 1}), _CHECKS, False
    ),
    "ward: long runs": Oversized(
        _rules({"kind": "run", "shifts": _WORK, "shortest": 366}), _CHECKS
    ),
    "ward: long rests": Oversized(_rules({"kind": "rest", "hours": 8000}, shifts=62), "the limit"),
    "ward: pairs": Oversized(
        _rules({"kind": "together", "partners": {}, "shifts": _WORK}), "the limit", False
    ),
    "ward: patterns": Oversized(
        _rules({"kind": "occurrences", "high": 1, "patterns": [{"sequence": [_WORK] * 366}] * 200}),
        _STEPS,
        False,
    ),
    "ward: night hours": Oversized(_each_her_own_days, _STEPS, False),
    "ward: tangled cover": Oversized(_tangled_cover, _STEPS, False),
    "ward: rules for nobody": Oversized(
        lambda: _ward(
            rules=[
                {"kind": "eligibility", "shifts": _WORK, "when": {"until": "2000-01-01"}}
                | {"who": {"nurses": [str(n % 1000), str(n // 1000)]}}
                for n in range(20_000)
            ]
        ),
        _STEPS,
        False,
    ),
    "ward: the last rule of many": Oversized(
        lambda: _ward(
            rules=[*[_REQUEST] * 49_999, {"kind": "run", "shifts": _WORK, "shortest": 366}]
        ),
        _CHECKS,
        False,
    ),
    "ros: nurses": Oversized(lambda: _ros(nurses=1001), "nurses is over the limit of 1,000"),
    "ros: shifts": Oversized(lambda: _ros(shifts=1000), "shifts is over the limit of 62"),
    "ros: nesting": Oversized(lambda: _filled("<a>"), "nested more than 30 deep"),
    "ros: elements": Oversized(lambda: "<a>" + _filled("<b/>x"), "limit of 200,000", False),
    "ros: attributes": Oversized(lambda: f"<a {_numbered('b#=`` ', 300_000)}/>", "of 200,000"),
    "ros: entities": Oversized(
        lambda: "<!DOCTYPE a [<!ENTITY b 'c'><!ENTITY d '&b;&b;'>]><a>&d;</a>", "<!DOCTYPE>"
    ),
    "ros: a long namespace": Oversized(
        lambda: f"<a xmlns='{'x' * 10**6}'>{'<b/>' * 20_000}</a>", "<SchedulingPeriod> is missing"
    ),
    "ros: a rule on every shift": Oversized(
        lambda: _ros(61, 1000, _LENGTHS * 50_000), "over the limit of 50,000", False
    ),
    "text: nurses": Oversized(lambda: _text(nurses=1001), "nurses is over the limit of 1,000"),
    "text: shifts": Oversized(lambda: _text(shifts=63), "shifts is over the limit of 62"),
    "text: lines": Oversized(lambda: _text(rest=_filled("\n")), "lines is over the limit"),
    "text: values": Oversized(lambda: _text(rest=_filled(",")), "values is over the limit"),
    "text: requests": Oversized(
        lambda: _text(rest="SECTION_DAYS_OFF\nn0" + ",1" * 1_900_000), "limit of 50,000", False
    ),
    "text: long runs": Oversized(lambda: _text(732, 1, 1000), _CHECKS),
}
