"""A new ward's rules, from the rosters that it has just been given."""

from collections.abc import Collection, Sequence
from hashlib import sha256

from django.utils.translation import gettext as _

from roster.models import Group, Membership, Nurse, Period, Ward
from roster.problems import plain_problem_of
from roster.services.importing.report import Offer, Report, title
from roster.services.periods import open_period
from roster.services.wards import add_rules
from solver.infer import infer
from solver.problem import Problem
from solver.rules import WardRule
from solver.words import Names


def key_of(rule: WardRule) -> str:
    return sha256(repr(rule).encode()).hexdigest()[:16]


def adopt_rules(
    ward: Ward, past: Sequence[Period], ticked: Collection[str] | None, report: Report
) -> None:
    """Store the `ticked` proposals, or with None those that are sure, and open the next period."""
    months, proposals = infer([plain_problem_of(period) for period in past])
    names = Names(months[-1])
    report.offers = [
        Offer(key_of(p.rule), p.topic, p.rule.tier, p.rule.describe(names), p.evidence, p.sure)
        for p in proposals
    ]
    if ticked is None:
        ticked = [offer.key for offer in report.offers if offer.sure]
    rules = [each.rule for each in proposals if key_of(each.rule) in ticked]
    _store_roles(ward, months[-1], rules, report)
    ward.rules.all().delete()  # What ties a night's two days is among the proposals.
    add_rules(past[-1], rules)
    report.period = open_period(ward)
    report.done.append(_("Ready to solve: %s") % title(report.period))


def _store_roles(ward: Ward, problem: Problem, rules: Sequence[WardRule], report: Report) -> None:
    """The contracts that were found, and those of the groups that the rules name."""
    nurses = {nurse.code: nurse for nurse in ward.nurses.all()}
    part_time = [nurse for nurse in problem.nurses if nurse.contract != nurses[nurse.id].contract]
    for nurse in part_time:
        nurses[nurse.id].contract = nurse.contract
        values = {"nurse": nurse.name, "percent": nurse.contract}
        report.done.append(_("%(nurse)s: a contract of %(percent)d percent") % values)
    Nurse.objects.bulk_update([nurses[nurse.id] for nurse in part_time], ["contract"])
    named = {group for rule in rules for group in (*rule.who.groups, *rule.who.without)}
    new = named - set(ward.groups.values_list("code", flat=True))
    for position, group in enumerate(problem.groups, 1):
        if group.id in new:
            row = Group.objects.create(ward=ward, code=group.id, name=group.name, position=position)
            Membership.objects.bulk_create(
                Membership(nurse=nurses[nurse.id], group=row)
                for nurse in problem.nurses
                if any(held.group == group.id for held in nurse.groups)
            )
