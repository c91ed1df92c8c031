"""Wards larger than the templates, for the benchmarks to share."""

import datetime as dt
import random
from dataclasses import replace

from roster.ward_templates import build_template
from roster.ward_templates.nursing import placeholder_nurses
from solver.problem import Problem
from solver.rules import Cover, Request, Rule, Tier
from solver.selectors import DAY_OFF

_REQUESTS_EACH = 3


def grown(template: str, size: int) -> Problem:
    """March 2027 of a nursing template with `size` nurses, cover in proportion, and requests."""
    ward = build_template(template, dt.date(2027, 3, 1), 31)
    nurses, chance = placeholder_nurses(size), random.Random(0)
    ratio = size / len(ward.nurses)

    def scaled(rule: Rule) -> Rule:
        if not isinstance(rule, Cover) or rule.tier is Tier.SP:
            return rule
        low, high = (bound and int(bound * ratio) for bound in (rule.low, rule.high))
        return replace(rule, low=low, high=high)

    requests = [
        Request(nurse=nurse.id, date=date, shifts=DAY_OFF, weight=10)
        for nurse in nurses
        for date in chance.sample(ward.dates, _REQUESTS_EACH)
    ]
    return replace(ward, nurses=nurses, rules=(*map(scaled, ward.rules), *requests))
