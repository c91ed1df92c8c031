"""A fictional three-shift ward. Every name, request and absence in it is made up."""

import calendar
import datetime as dt
import random
from dataclasses import replace

import holidays

from roster.ward_templates import build_template
from roster.ward_templates.nursing import FULL_TIMERS, TEAMS
from roster.ward_templates.parts import DAY, HOLIDAYS, NIGHT, WORKDAYS, members, say
from solver.language import speaking
from solver.problem import SATURDAY, Group, Membership, Nurse, Problem, Roster
from solver.rules import Apart, Cover, Gap, Request, Rule, Run, Tier, Together
from solver.selectors import DAY_OFF, NIGHTS, ShiftSet, Who

_NAMES = (
    ("Sato Keiko", "佐藤 恵子"),
    ("Suzuki Yumi", "鈴木 由美"),
    ("Takahashi Naoko", "高橋 直子"),
    ("Tanaka Makoto", "田中 誠"),
    ("Ito Kaori", "伊藤 香織"),
    ("Watanabe Ai", "渡辺 愛"),
    ("Yamamoto Mai", "山本 麻衣"),
    ("Nakamura Aya", "中村 彩"),
    ("Kobayashi Sho", "小林 翔"),
    ("Kato Misaki", "加藤 美咲"),
    ("Yoshida Hina", "吉田 陽菜"),
    ("Yamada Aoi", "山田 葵"),
    ("Sasaki Tomoko", "佐々木 智子"),
    ("Yamaguchi Yoko", "山口 陽子"),
    ("Matsumoto Mayumi", "松本 真由美"),
    ("Inoue Megumi", "井上 恵"),
    ("Kimura Daisuke", "木村 大輔"),
    ("Hayashi Saori", "林 沙織"),
    ("Shimizu Chihiro", "清水 千尋"),
    ("Yamazaki Haruka", "山崎 遥"),
    ("Mori Nanami", "森 七海"),
    ("Ikeda Takuya", "池田 拓也"),
    ("Hashimoto Moe", "橋本 萌"),
    ("Abe Sakura", "阿部 さくら"),
    ("Ishikawa Yuko", "石川 裕子"),
)
_PRECEPTOR_OF = {"n11": "n04", "n12": "n05", "n24": "n17"}
_COUPLE = ("n09", "n19")
_PART_TIMER = "n25"

_NEW_YEAR_CLOSURE = ((12, 29), (12, 30), (12, 31), (1, 1), (1, 2), (1, 3))
_HISTORY_DAYS = 14
_MOST_ABSENT = 2
"""On one day. The head nurse would grant no more leave than this."""


def demo_months(today: dt.date) -> tuple[dt.date, dt.date]:
    """The first days of this month and the next."""
    first = today.replace(day=1)
    return first, (first + dt.timedelta(days=31)).replace(day=1)


def demo_problem(
    month: dt.date, previous: Roster | None = None, language: str | None = None
) -> Problem:
    """The month that `month` falls in, with its requests and leave. `previous` is last month's."""
    start = month.replace(day=1)
    days = calendar.monthrange(start.year, start.month)[1]
    with speaking(language):
        ward = build_template("three-shifts", start, days, _holidays(start, days))
        ward = replace(
            ward,
            name=say("4 East (fictional)", "4階東病棟（架空）"),
            groups=(*ward.groups, Group(id="preceptors", name=say("Preceptors", "プリセプター"))),
            nurses=tuple(
                _named(nurse, say(*names), previous or {})
                for nurse, names in zip(ward.nurses, _NAMES, strict=True)
            ),
        )
    chance = random.Random(start.toordinal())
    locks = _absences(ward, chance)
    rules = (
        *map(_beside_customs, ward.rules),
        *_pairs(),
        *_customs(),
        *_requests(ward, locks, chance),
    )
    return replace(ward, rules=rules, locks=locks)


def other_wards() -> dict[str, str]:
    """Names for the other templates."""
    return {
        "two-shifts": say("5 West, two shifts (fictional)", "5階西病棟・2交代（架空）"),
        "long-days": say("6 South, long days (fictional)", "6階南病棟・変則2交代（架空）"),
        "pharmacy": say("Pharmacy (fictional)", "薬剤部（架空）"),
    }


def demo_events(month: dt.date) -> dict[dt.date, str]:
    first_tuesday = month + dt.timedelta(days=(calendar.TUESDAY - month.weekday()) % 7)
    return {
        first_tuesday + dt.timedelta(days=7): say("Ward meeting", "病棟会"),
        first_tuesday + dt.timedelta(days=16): say("Fire drill", "防災訓練"),
    }


def new_year_closure(year: int) -> tuple[list[dt.date], str]:
    """Its days around the end of `year`, and its name."""
    dates = [dt.date(year + (month == 1), month, day) for month, day in _NEW_YEAR_CLOSURE]
    return dates, say("New Year closure", "年末年始")


def _holidays(start: dt.date, days: int) -> list[dt.date]:
    dates = [start + dt.timedelta(days=day) for day in range(-_HISTORY_DAYS, days + 7)]
    public = holidays.country_holidays("JP")
    return [date for date in dates if date in public or (date.month, date.day) in _NEW_YEAR_CLOSURE]


def _named(nurse: Nurse, name: str, previous: Roster) -> Nurse:
    extra = (Membership("preceptors"),) if nurse.id in _PRECEPTOR_OF.values() else ()
    history = tuple(previous.get(nurse.id, ()))[-_HISTORY_DAYS:]
    return replace(nurse, name=name, groups=nurse.groups + extra, history=history)


def _pairs() -> list[Rule]:
    return [
        *(
            Together(
                tier=Tier.SP,
                who=Who(nurses=(novice,)),
                partners=Who(nurses=(preceptor,)),
                shifts=NIGHT,
            )
            for novice, preceptor in _PRECEPTOR_OF.items()
        ),
        Apart(tier=Tier.SP, who=Who(nurses=_COUPLE), shifts=NIGHTS),
    ]


def _beside_customs(rule: Rule) -> Rule:
    """On weekdays the ward's own number for a team replaces the template's."""
    if isinstance(rule, Cover) and rule.shifts == DAY and rule.who in map(members, TEAMS):
        return replace(rule, when=HOLIDAYS)
    return rule


def _customs() -> list[Rule]:
    """What this ward asks for beyond the template."""
    return [
        *(
            Cover(tier=Tier.SP, shifts=DAY, when=WORKDAYS, who=who, low=low)
            for team in TEAMS
            for who, low in ((members(team), 4), (Who(groups=("seniors",), within=(team,)), 1))
        ),
        Run(shifts=DAY, longest=4),
        Gap(who=FULL_TIMERS, shifts=DAY, longest=7),
    ]


def _absences(ward: Problem, chance: random.Random) -> Roster:
    """Seminars, and paid leave as far as the month has room: little when holidays are many."""
    workdays = [day for day, date in enumerate(ward.dates) if not ward.is_holiday(date)]
    staff = [nurse.id for nurse in ward.nurses if nurse.id != _PART_TIMER]
    # The first days are left clear, since last month's end binds them.
    open_days = [day for day in workdays if day >= 2]
    training = open_days.pop(len(open_days) // 2)
    entries = {(novice, training): "seminar" for novice in _PRECEPTOR_OF}

    holidays_in_month = ward.days - len(workdays)
    leave = max(min(3 * len(workdays) - 3 * holidays_in_month - 12, 30), 2)
    wanted = ["seminar"] * 2 + ["half-leave"] * 2 + ["leave"] * leave
    days = chance.sample(open_days * _MOST_ABSENT, len(open_days) * _MOST_ABSENT)
    for shift, day, nurse in zip(wanted, days, chance.sample(staff, len(staff)) * 2, strict=False):
        entries[nurse, day] = shift
    return {
        nurse: tuple(entries.get((nurse, day)) for day in range(ward.days))
        for nurse in sorted({nurse for nurse, _ in entries})
    }


def _crowded_days(ward: Problem, chance: random.Random) -> dict[int, list[str]]:
    """Who asks for two days that not all can have: a team-mate's wedding, and a school event."""

    def some_of(group: str, count: int) -> list[str]:
        ids = [nurse.id for nurse in ward.nurses if Membership(group) in nurse.groups]
        return chance.sample(ids, count)

    saturdays = [day for day, date in enumerate(ward.dates) if date.weekday() == SATURDAY]
    return {saturdays[1]: some_of("team-a", 10), saturdays[3]: some_of("seniors", 8)}


def _requests(ward: Problem, locks: Roster, chance: random.Random) -> list[Rule]:
    """Two or three days off each, mostly on weekends and holidays, and a few other wishes."""
    popularity = [3 if ward.is_holiday(date) else 1 for date in ward.dates]
    others = (NIGHTS.opposite(), NIGHTS.opposite(), DAY, ShiftSet.of("evening"))
    crowded = _crowded_days(ward, chance)
    requests: list[Rule] = []
    for nurse in ward.nurses:
        wishes: dict[int, ShiftSet] = {}
        if nurse.id == _PART_TIMER:
            workdays = [day for day, weight in enumerate(popularity) if weight == 1]
            wishes = dict.fromkeys(chance.sample(workdays, 2), DAY_OFF)
        else:
            if chance.random() < 0.5:
                wishes[chance.randrange(ward.days)] = chance.choice(others)
            pair, single = chance.choices(range(ward.days), popularity, k=2)
            wishes[single] = DAY_OFF
            length = chance.choice((1, 2, 2))
            wishes |= dict.fromkeys(range(pair, min(pair + length, ward.days)), DAY_OFF)
        wishes |= {day: DAY_OFF for day, asking in crowded.items() if nurse.id in asking}
        taken = locks.get(nurse.id, (None,) * ward.days)
        requests += [
            Request(
                nurse=nurse.id,
                date=ward.dates[day],
                shifts=shifts,
                weight=10 if shifts == DAY_OFF else 5,
            )
            for day, shifts in sorted(wishes.items())
            if taken[day] is None
        ]
    return requests
