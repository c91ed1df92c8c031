"""Which violations have been accepted. One that has grown since calls for attention again."""

import datetime as dt
import hashlib
import json
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from solver.formats.ward_file import rule_to_json
from solver.rules import Rule
from solver.violation import Violation

_NOT_WHAT_IT_ASKS = ("weight", "leads")


class Accepted(NamedTuple):
    """A stored `Acceptance`."""

    id: int
    rule: str
    nurse: str
    over: bool
    first: dt.date
    last: dt.date
    miss: float
    size: int
    reason: str

    def covers(self, violation: Violation) -> bool:
        within = self.first <= violation.first and violation.last <= self.last
        return within and violation.size <= self.size and violation.miss <= self.miss

    def is_outgrown_by(self, violation: Violation) -> bool:
        around = violation.first <= self.first and self.last <= violation.last
        return around and not self.covers(violation)


def rule_digest(rule: Rule) -> str:
    terms = {key: v for key, v in rule_to_json(rule).items() if key not in _NOT_WHAT_IT_ASKS}
    return hashlib.sha256(json.dumps(terms, sort_keys=True).encode()).hexdigest()


class Acceptances:
    def __init__(self, accepted: Iterable[Accepted]) -> None:
        self._by_subject = defaultdict(list)
        for each in accepted:
            self._by_subject[each.nurse, each.over].append(each)
        self._digests: dict[int, str] = {}

    def like(self, violation: Violation) -> list[Accepted]:
        """Those about the same rule and nurse."""
        candidates = self._by_subject.get((violation.nurse or "", violation.over), [])
        if candidates and violation.rule_index not in self._digests:
            self._digests[violation.rule_index] = rule_digest(violation.rule)
        return [each for each in candidates if each.rule == self._digests[violation.rule_index]]
