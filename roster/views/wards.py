"""A head nurse's wards, and their rules."""

from django.db.models import Exists, OuterRef, Prefetch
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from roster.grid.tiers import tier_words
from roster.models import Assignment, Period, SolveRun
from roster.problems import problem_of
from roster.views.access import her_ward, user_of
from solver.rules import Request
from solver.words import Names


@require_safe
def ward_list(request: HttpRequest) -> HttpResponse:
    free_shifts = Assignment.objects.filter(shift__isnull=False, locked=False)
    periods = Period.objects.order_by("-start").annotate(
        has_free_shifts=Exists(free_shifts.filter(period=OuterRef("pk"))),
        was_solved=Exists(SolveRun.objects.filter(period=OuterRef("pk"), hard__isnull=False)),
    )
    wards = user_of(request).wards.prefetch_related(Prefetch("periods", periods))
    return render(request, "wards.html", {"wards": wards})


@require_safe
def rule_list(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = her_ward(request, ward_id)
    tiers = []
    if period := ward.periods.last():
        problem = problem_of(period)
        names = Names(problem)
        rules = [rule for rule in problem.rules if not isinstance(rule, Request)]
        rules.sort(key=lambda rule: (-rule.weight, rule.kind))
        for tier, words in tier_words().items():
            listed = [(rule.describe(names), rule.weight) for rule in rules if rule.tier is tier]
            ranked = len({weight for _, weight in listed}) > 1
            tiers.append({"words": words, "rules": listed, "ranked": ranked})
    return render(request, "rules.html", {"ward": ward, "tiers": tiers})
