"""The nurses and groups that an import names. Call these inside `changing`."""

import datetime as dt
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import count

from django.utils.translation import gettext as _

from roster.importing.choices import NEW, SAME, SKIP, Choices
from roster.importing.found import Found, Person
from roster.models import Group, Membership, Nurse, Spelling, Upload, Ward
from roster.services import items
from roster.services.importing.report import Report, listed
from roster.ward_templates.parts import say
from solver.check import FIRST_DATE, LAST_DATE
from solver.errors import InputError

_TEAM = re.compile("team|チーム")


def unused(name: str, taken: set[str]) -> str:
    """`name`, numbered if need be. It joins `taken`, which holds folded names."""
    tries = (name if number == 1 else f"{name} ({number})" for number in count(1))
    free = next(each for each in tries if items.folded(each) not in taken)
    taken.add(items.folded(free))
    return free


def settle_nurses(ward: Ward, found: Found, choices: Choices, report: Report) -> dict[str, Nurse]:
    """By person's key. As with pasted names, new nurses first take the places of samples."""
    stored = {str(nurse.pk): nurse for nurse in ward.nurses.all()}
    nurses = {key: stored.get(who) for key, who in choices.who.items() if not who.startswith("+")}
    settled = {key: nurse for key, nurse in nurses.items() if nurse}
    if len(settled) < len(nurses):
        raise InputError(_("One of these nurses has just been removed. Check the names again."))
    _remember(ward, found.people, settled)
    samples = [n for n in stored.values() if n.placeholder and n not in settled.values()]
    taken = {items.folded(str(nurse)) for nurse in stored.values()}
    new = [person for person in found.people if choices.who[person.key] == NEW]
    for person in new:
        nurse = settled[person.key] = samples.pop(0) if samples else Nurse(ward=ward)
        nurse.name, nurse.placeholder = unused(person.name, taken), False
    for key, who in choices.who.items():
        if who.startswith(SAME):
            settled[key] = settled[who.removeprefix(SAME)]
    made = [settled[person.key] for person in new]
    renamed = [nurse for nurse in made if nurse.pk]
    Nurse.objects.bulk_update(renamed, ["name", "placeholder"])
    for nurse in made:
        if not nurse.pk and found.upload.purpose == Upload.Purpose.WARD:
            _date_her_stay(nurse, found, [p for p in found.people if settled.get(p.key) is nurse])
    items.append([nurse for nurse in made if not nurse.pk])
    if made:
        report.done.append(_("New nurses: %s") % listed(made))
    if renamed:
        report.done.append(_("Samples that give up their places to them: %d") % len(renamed))
    if skipped := [person.name for person in found.people if choices.who[person.key] == SKIP]:
        report.left_out.append(_("Names that you chose to skip: %s") % listed(skipped))
    return settled


def _remember(ward: Ward, people: Iterable[Person], nurses: Mapping[str, Nurse]) -> None:
    for person in people:
        nurse = nurses.get(person.key)
        if nurse and not person.doubled and items.folded(str(nurse)) != items.folded(person.name):
            ward.spellings.update_or_create(
                kind=Spelling.Kind.NAME, text=person.name, defaults={"nurse": nurse}
            )


def _date_her_stay(nurse: Nurse, found: Found, people: list[Person]) -> None:
    """Of several months, she is missing from the first or the last."""
    hers = [sheet for person in people for sheet, _row in person.rows]
    first, last = min(sheet.first for sheet in hers), max(sheet.last for sheet in hers)
    nurse.joins = first if first > found.sheets[0].first else None
    nurse.leaves = last if last < found.sheets[-1].last else None


def settle_groups(
    ward: Ward, found: Found, choices: Choices, nurses: Mapping[str, Nurse], report: Report
) -> None:
    """A nurse joins the groups beside her name. A team replaces her other teams."""
    groups = {_bare(str(group)): group for group in ward.groups.all()}
    new, wanted = [], {}
    for column in choices.columns:
        for person in reversed(found.people):
            if (value := person.row.details.get(column)) and person.key in nurses:
                wanted[nurses[person.key].pk, column] = _bare(value)
        for value in found.columns[column]:
            if _bare(value) not in groups and _bare(value) in wanted.values():
                team = column == "team"
                name = say(f"Team {value}", f"{value}チーム") if team and len(value) == 1 else value
                groups[_bare(value)] = Group(ward=ward, name=name, team=team)
                new.append(groups[_bare(value)])
    items.append(new)
    held = Membership.objects.filter(nurse__ward=ward)
    current = set(held.filter(until=None).values_list("nurse", "group"))
    joined = {(nurse, groups[value].pk): column for (nurse, column), value in wanted.items()}
    joined = {pair: column for pair, column in joined.items() if pair not in current}
    movers = [nurse for (nurse, _group), column in joined.items() if column == "team"]
    held.filter(nurse__in=movers, group__team=True).delete()
    Membership.objects.bulk_create(Membership(nurse_id=n, group_id=g) for n, g in joined)
    if new:
        report.done.append(_("New groups: %s") % listed(new))
    if joined:
        report.done.append(_("Nurses who join a group: %d") % len({nurse for nurse, _g in joined}))


def _bare(name: str) -> str:
    """The same for “A”, “Team A” and “Aチーム”."""
    return _TEAM.sub("", items.folded(name)) or name


def settle_terms(found: Found, nurses: Mapping[str, Nurse], report: Report) -> None:
    """Contracts, first days and last days, where a staff list gives them."""
    changed = []
    for person in found.people:
        if nurse := nurses.get(person.key):
            terms = dict(_terms(person, found, report))
            joins, leaves = (terms.get(name, getattr(nurse, name)) for name in ("joins", "leaves"))
            if _cuts_off_work(nurse, terms) or (joins and leaves and str(leaves) < str(joins)):
                report.left_out.append(
                    _("%s: these dates clash with her shifts or each other. Set them on her page.")
                    % nurse
                )
                terms = {name: value for name, value in terms.items() if name == "contract"}
            if any(getattr(nurse, name) != value for name, value in terms.items()):
                vars(nurse).update(terms)
                changed.append(nurse)
    Nurse.objects.bulk_update(changed, ["contract", "joins", "leaves"])
    if changed:
        report.done.append(_("A new contract, first day or last day: %s") % listed(changed))


def _cuts_off_work(nurse: Nurse, terms: Mapping[str, object]) -> bool:
    live = (
        nurse.assignments.filter(period__kept="", shift__isnull=False),
        nurse.requests.filter(period__kept=""),
    )
    return any(
        rows.filter(**{beyond: terms[name]}).exists()
        for name, beyond in (("joins", "date__lt"), ("leaves", "date__gt"))
        if name in terms
        for rows in live
    )


def _terms(person: Person, found: Found, report: Report) -> Iterator[tuple[str, object]]:
    for name, read in (("contract", _percent), ("joins", _date), ("leaves", _date)):
        if (text := person.row.details.get(name)) and name not in found.columns:
            try:
                yield name, read(text)
            except ValueError:
                values = {"nurse": person.name, "text": text}
                report.left_out.append(_("%(nurse)s: “%(text)s” could not be read.") % values)


def _percent(text: str) -> int:
    """“80%”, “80” or “0.8”."""
    number = float(text.rstrip("% ").replace(",", "."))
    percent = number * 100 if number <= 2 and "%" not in text else number
    if not 1 <= percent <= 200:
        raise ValueError(text)
    return round(percent)


def _date(text: str) -> dt.date:
    parts = re.fullmatch(r"(\d{4})\D(\d\d?)\D(\d\d?)\D?", text)
    if not parts or not FIRST_DATE <= (date := dt.date(*map(int, parts.groups()))) <= LAST_DATE:
        raise ValueError(text)
    return date
