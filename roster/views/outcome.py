"""How the roster stands, in a headline and a line of advice."""

from typing import Literal, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from roster.grid.layout import Layout
from roster.models import SolveRun
from roster.views import waiting
from solver.rules import Tier


class Outcome(NamedTuple):
    tone: Literal["plain", "busy", "good", "bad"]
    headline: str
    advice: str


def progress(run: SolveRun) -> Outcome:
    if run.cancel:
        return Outcome("busy", _("Stopping…"), _("The best roster so far is kept."))
    if run.state == SolveRun.State.QUEUED:
        if waiting.is_unattended(run):
            return Outcome("bad", _("The solver is not running"), waiting.no_worker())
        advice = f"{waiting.place_in_words(run)} " + _("You may close this page.")
        if run.earlier_seconds:
            return Outcome("busy", _("Paused, to give another ward its turn…"), advice)
        return Outcome("busy", _("Waiting to start…"), advice)
    if run.keep and run.hard == 0:
        headline = _("Mending: all hard rules hold, looking for fewer changes…")
    elif run.hard is None:
        headline = _("Solving: looking for a first roster…")
    elif run.hard:
        headline = _("Solving: some hard rules are still broken…")
    else:
        headline = _("Solving: all hard rules hold, improving the rest…")
    advice = _("%(seconds)d s of at most %(limit)d s. Stop keeps the best roster so far.")
    seconds = min(run.seconds, run.time_limit)
    return Outcome("busy", headline, advice % {"seconds": seconds, "limit": run.time_limit})


def outcome(layout: Layout, run: SolveRun | None, *, is_current: bool, begun: bool) -> Outcome:
    """The roster speaks for itself. What a solve proved counts only while it `is_current`.

    A period has `begun` when some of its days are past and others are to come.
    """
    if run and run.state == SolveRun.State.FAILED and run.revision == run.period.revision:
        return Outcome("bad", run.get_failure_display(), _("Press Solve to try again."))
    solved = run if is_current else None
    standing = _standing(layout, solved, begun)
    if run and run.state == SolveRun.State.FAILED:
        return standing._replace(advice=run.get_failure_display())
    if solved and solved.changed:
        count = len(solved.changed)
        changed = ngettext("%d cell changed.", "%d cells changed.", count) % count
        return standing._replace(advice=f"{changed} {standing.advice}")
    return standing


def _standing(layout: Layout, solved: SolveRun | None, begun: bool) -> Outcome:
    if layout.broken:
        return _broken(layout, solved)
    if layout.unsolved:
        advice = _("Press Solve to fill it in. Locked cells stay as they are.")
        return Outcome("plain", _("This roster is not made yet"), advice)
    if count := layout.undecided:
        headline = ngettext("%d cell is still empty", "%d cells are still empty", count) % count
        return Outcome("plain", headline, _("Fill them in by hand, or press Solve."))
    if any(finding.tier is Tier.HARD for finding in layout.accepted):
        advice = _("Solve would try to mend those too. Lock the cells that should stay.")
        return Outcome("good", _("Hard rules hold, but for the violations you accepted"), advice)
    if not layout.findings and layout.accepted:
        advice = _("The roster is ready to use.")
        return Outcome("good", _("Everything is met, but for the violations you accepted"), advice)
    if not layout.findings:
        return Outcome("good", _("Every rule and request is met"), _("The roster is ready to use."))
    if solved and solved.keep:
        # What a mend proves is that its changes are fewest, not that the roster is best.
        advice = _("Mending looks after hard and priority rules only.")
        return Outcome("good", _("All hard rules hold"), advice)
    if solved and solved.status == "optimal" and solved.spares_past:
        advice = _("Proved: with the locks and past days as they are, no roster does better.")
        return Outcome("good", _("All hard rules hold, and this is the best possible"), advice)
    if solved and solved.status == "optimal":
        advice = _("Proved: with these rules and locks, no roster does better.")
        return Outcome("good", _("All hard rules hold, and this is the best possible"), advice)
    if solved:
        advice = _("This is the best roster found in the time. Solving again may improve it.")
    elif begun:
        advice = _("Solving again leaves locked cells and past days alone.")
    else:
        advice = _("Solving again moves only the cells that are not locked.")
    return Outcome("good", _("All hard rules hold"), advice)


def _broken(layout: Layout, solved: SolveRun | None) -> Outcome:
    count = layout.broken
    headline = (
        ngettext("Hard rules are broken in %d place", "Hard rules are broken in %d places", count)
        % count
    )
    if solved is None and layout.unsolved:
        advice = _("Change or unlock the marked cells before you solve.")
    elif solved is None:
        advice = _("Change the marked cells, or press “Mend, changing little”.")
    elif solved.spares_past and solved.impossible:
        advice = _("Past days were left alone. Accept what is done, or see More to solve them too.")
    elif solved.impossible:
        advice = _("Proved: no roster can keep them all. Unlock some cells, or ease a rule.")
    else:
        advice = _("No roster that keeps them all was found in time. One may exist: solve again.")
    return Outcome("bad", headline, advice)
