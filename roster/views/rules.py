"""The ward's rules as sentences, and the editor for one of them."""

from dataclasses import dataclass, replace
from hashlib import sha256

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST, require_safe

from roster.forms.rules.editor import RuleForm
from roster.forms.rules.examples import examples, topics
from roster.forms.rules.wording import DOUBTS
from roster.grid.tiers import tier_words
from roster.models import NightTerms, Rule, Ward
from roster.problems import ward_problem
from roster.services import rules
from roster.views.access import her_ward, user_of
from roster.views.forms import posted, shows_and_saves
from solver.errors import InputError
from solver.guideline import guideline_rules
from solver.problem import Problem
from solver.rules import NightHours, WardRule
from solver.rules.doubts import Doubts
from solver.words import Names


@dataclass(frozen=True)
class Said:
    sentence: str
    doubt: str


class _Speaker:
    def __init__(self, problem: Problem) -> None:
        self._names, self._doubts = Names(problem), Doubts(problem)

    def say(self, rule: WardRule) -> Said:
        doubt = self._doubts.about(rule)
        return Said(rule.describe(self._names), str(DOUBTS[doubt]) if doubt else "")


@require_safe
def rule_list(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = her_ward(request, ward_id)
    problem = ward_problem(ward)
    speaker = _Speaker(problem)
    stored = [
        (row, speaker.say(row.stated())) for row in ward.rules.order_by("-weight", "position")
    ]
    tiers = []
    for tier, words in tier_words().items():
        listed = {
            topic: [(row, said) for row, said in stored if row.tier == tier and row.kind in kinds]
            for topic, kinds in topics().items()
        }
        tiers.append((words, [(topic, rows) for topic, rows in listed.items() if rows]))
    guideline = [speaker.say(r) for r in rules.missing(problem.rules, guideline_rules(problem))]
    context = {"ward": ward, "tiers": tiers, "guideline": guideline, "empty": not stored}
    return render(request, "rules/list.html", context)


@require_safe
def choose_example(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = her_ward(request, ward_id)
    offered = examples(ward_problem(ward)).items()
    listed = [
        (topic, [(key, example.saying) for key, example in offered if example.rule.kind in kinds])
        for topic, kinds in topics().items()
    ]
    return render(request, "rules/examples.html", {"ward": ward, "topics": listed})


@shows_and_saves
def new_rule(request: HttpRequest, ward_id: int, example: str) -> HttpResponse:
    ward = her_ward(request, ward_id)
    problem = ward_problem(ward)
    if not (chosen := examples(problem).get(example)):
        raise Http404
    rule = chosen.rule
    if isinstance(rule, NightHours) and (terms := NightTerms.objects.filter(ward=ward).first()):
        rule = replace(rule, band_start=terms.band_start)
    return _editor(request, ward, problem, rule, None)


@shows_and_saves
def edit_rule(request: HttpRequest, rule_id: int) -> HttpResponse:
    row = _her_rule(request, rule_id)
    return _editor(request, row.ward, ward_problem(row.ward), row.stated(), row)


@require_POST
def switch_rule(request: HttpRequest, rule_id: int) -> HttpResponse:
    row = _her_rule(request, rule_id)
    rules.switch(row, enabled=request.POST.get("enabled") == "on")
    return _to_list(row)


@require_POST
def remove_rule(request: HttpRequest, rule_id: int) -> HttpResponse:
    row = _her_rule(request, rule_id)
    sentence = row.stated().describe(Names(ward_problem(row.ward)))
    rules.remove_rule(row)
    messages.success(request, _("Removed the rule “%s”.") % sentence)
    return redirect("cover" if request.POST.get("from") == "cover" else "rules", row.ward_id)


@require_POST
def add_guideline(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = her_ward(request, ward_id)
    if count := rules.add_missing(ward, guideline_rules(ward_problem(ward))):
        added = ngettext(
            "%d rule of the guideline was added.", "%d rules of the guideline were added.", count
        )
        messages.success(request, added % count)
    else:
        messages.info(request, _("The ward has all of the guideline's rules already."))
    return redirect("rules", ward.pk)


def _her_rule(request: HttpRequest, rule_id: int) -> Rule:
    row = get_object_or_404(Rule, pk=rule_id, ward__heads=user_of(request))
    row.ward = her_ward(request, row.ward_id)
    return row


def _to_list(row: Rule) -> HttpResponse:
    return redirect(reverse("rules", args=[row.ward_id], fragment=f"rule-{row.pk}"))


def _editor(
    request: HttpRequest, ward: Ward, problem: Problem, shown: WardRule, row: Rule | None
) -> HttpResponse:
    """Besides Save, a post may add or drop a step, or ask for the sentence so far."""
    sent = posted(request)
    version = sha256(repr(shown).encode()).hexdigest() if row else ""
    form, speaker = RuleForm(shown, problem, sent), _Speaker(problem)
    saving = "save" in request.POST
    # Until she saves, nothing is marked in red: a second form is read for the sentence.
    read = form if saving else RuleForm(shown, problem, sent)
    rule = read.rule()
    reason = read.error
    overtaken = saving and request.POST.get("version", "") != version
    if rule and saving and not overtaken:
        try:
            if row:
                rules.change_rule(row, rule)
            else:
                row = rules.add_once(ward, rule)
            return _to_list(row)
        except InputError as error:
            rule, reason = None, str(error)
    context = {
        "ward": ward,
        "tab": "rules",
        "row": row,
        "form": form,
        "said": rule and speaker.say(rule),
        "reason": reason,
        "refused": saving and not rule,
        "overtaken": overtaken and speaker.say(shown),
        "version": version if saving or not sent else sent.get("version", ""),
        "tiers": zip(form.tier.options, tier_words().values(), strict=True),
    }
    page = "sentence" if "preview" in request.POST else "editor"
    return render(request, f"rules/{page}.html", context)
