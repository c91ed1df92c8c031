"""Fictional rosters, laid out at random in the ways that wards lay them out."""

import datetime as dt
import random
from typing import NamedTuple

from tests.support.sheets import delimited, xlsx

FAMILY = {
    "ja": [
        "佐藤",
        "鈴木",
        "高橋",
        "日高",
        "早川",
        "深田",
        "林",
        "森",
        "山本",
        "中村",
        "明石",
        "月岡",
    ],
    "en": [
        "Day",
        "Knight",
        "Müller",
        "O'Neil",
        "Ward",
        "Smith",
        "García",
        "Li",
        "Roy",
        "May",
        "Eze",
    ],
}
GIVEN = {
    "ja": [
        "恵子",
        "明美",
        "さくら",
        "翔",
        "陽子",
        "愛",
        "真由美",
        "健",
        "葵",
        "七海",
        "ミカ",
        "光",
    ],
    "en": ["Ann", "April", "Zoë", "Tom", "June", "Bo", "Inés", "Sam", "Mo", "Kay", "Lena"],
}
SYMBOLS = {
    "ja": [
        ["日", "準", "深", "休"],
        ["", "入", "明", "公", "年"],
        ["○", "●", "△", "/"],
        list("1234"),
    ],
    "en": [
        ["E", "L", "N", ""],
        ["LD", "N", "DO", "A/L"],
        ["M", "S", "N", "F"],
        ["1", "2", "3", ""],
    ],
}
WORDS = {
    "ja": ("氏名", "職種", "チーム", "予定", "実績", "行事", "合計", "看護師", "主任", "{}チーム"),
    "en": ("Name", "Grade", "Team", "Plan", "Actual", "Events", "Total", "RN", "HCA", "Team {}"),
}


def _kanji_weekday(date):
    return "月火水木金土日"[date.weekday()]


def _wide(text):
    return str(text).translate({ord(digit): ord(digit) + 0xFEE0 for digit in "0123456789"})


WHOLE_DATES = [
    lambda d: d,
    lambda d: (d - dt.date(1899, 12, 30)).days,
    *(
        lambda d, form=form: d.strftime(form)
        for form in (
            *("%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%m/%d/%y", "%y/%m/%d", "%Y%m%d"),
            *("%d-%b-%y", "%A, %B %d, %Y", "%a %d %b %Y", "%Y/%m/%d 0:00", "%Y-%m-%dT00:00:00Z"),
        )
    ),
]
SPELLINGS = {
    "ja": [
        *[lambda d: d.day] * 8,
        lambda d: _wide(d.day),
        lambda d: f"{d.day}日",
        lambda d: f"{d.day}（{_kanji_weekday(d)}）",
        lambda d: f"{d.day}\n{_kanji_weekday(d)}",
        lambda d: f"{_kanji_weekday(d)}\n{d.day}",
        lambda d: f"{d.month}/{d.day}" if d.day == 1 else d.day,
        lambda d: f"{d.month}月{d.day}日({_kanji_weekday(d)})",
        lambda d: f"令和{d.year - 2018}年{d.month}月{d.day}日",
        lambda d: f"R{d.year - 2018}.{d.month}.{d.day}",
        *WHOLE_DATES[:3],
    ],
    "en": [
        *[lambda d: d.day] * 8,
        *(lambda d, f=f: d.strftime(f) for f in ("%a %d", "%d\n%a", "%d/%m", "%m/%d", "%d-%b")),
        *WHOLE_DATES,
    ],
}
TITLES = {
    "ja": [
        lambda y, m: [f"{y}年{m}月 3階東病棟 勤務表"],
        lambda y, m: ["勤務表", "", f"令和{_wide(y - 2018)}年{_wide(m)}月分"],
        lambda y, m: ["令和", y - 2018, "年", m, "月"],
        lambda y, m: [y, "年", "", m, "月", "", "作成日", "2020/1/15"],
        lambda y, m: [f"令和{y - 2018 - (m < 4)}年度 {m}月 勤務計画表"],
        lambda y, m: [f"R{y - 2018}.{m} 5F"],
    ],
    "en": [
        lambda y, m: [f"Ward 7 rota, {dt.date(y, m, 1):%B %Y}"],
        lambda y, m: ["Month:", f"{dt.date(y, m, 1):%B}", "Year:", y],
        lambda y, m: [f"Off duty {m:02}/{y}", "", "Printed 3 January 2020"],
        lambda y, m: [f"{dt.date(y, m, 1):%b-%y}"],
    ],
}


class Drawn(NamedTuple):
    name: str
    data: bytes
    dates: list
    rows: list
    month: str
    """In which most of the days fall."""
    table: list


def draw(seed):
    chance = random.Random(seed)

    def maybe(odds=0.3):
        return chance.random() < odds

    language = chance.choice(["ja", "en"])
    name_word, job, team, plan, actual, events, total, *jobs, team_name = WORDS[language]
    first = dt.date(chance.randint(2021, 2030), chance.randint(1, 12), 1)
    length = ((first + dt.timedelta(31)).replace(day=1) - first).days
    start, days = chance.choice(
        [(0, length)] * 4 + [(-4, length + 4), (-2, length + 5), (-9, 28), (-10, length), (2, 28)]
    )
    dates = [first + dt.timedelta(start + day) for day in range(days)]
    spell = chance.choice(SPELLINGS[language])
    header = [spell(date) for date in dates]
    spare = 31 - length if header == list(range(1, length + 1)) and maybe(0.5) else 0
    header += range(length + 1, length + 1 + spare)

    count, symbols = chance.randint(4, 11), chance.choice(SYMBOLS[language])
    halves = list(zip(*(chance.sample(n[language], count) for n in (FAMILY, GIVEN)), strict=True))
    filled = 0.04 if maybe(0.2) else 1
    cells = [[chance.choice(symbols) if maybe(filled) else "" for _ in dates] for _ in halves]
    is_split, has_kinds, has_bands = maybe(0.15), maybe(0.2), maybe()
    extras = [word for word in ("No.", team, job) if maybe()]
    heads = [*extras, name_word]
    chance.shuffle(heads)
    headed = is_split or maybe(0.8)
    totals = [symbol for symbol in symbols if symbol] if maybe(0.5) else []
    again = [name_word] * maybe(0.15)

    def line(left, middle=(), right=(), kind=""):
        beside = []
        for head in heads:
            value = left.get(head, "")
            pair = list(value) if isinstance(value, tuple) else [value, ""]
            beside += pair if is_split and head == name_word else [value]
        middle = [*middle, *[""] * (len(header) - len(middle))]
        return [*beside, *[kind] * has_kinds, *middle, *right]

    top = [line({head: head for head in heads} if headed else {}, header, [*totals, *again])]
    if maybe(0.6):
        forms = (
            [_kanji_weekday] if language == "ja" else [lambda d: f"{d:%a}", lambda d: f"{d:%a}"[0]]
        )
        top.insert(maybe(0.7), line({}, list(map(chance.choice(forms), dates))))
    weeks = [f"Week {day // 7 + 1}" if day % 7 == 0 else "" for day in range(days)]
    table = [line({}, weeks)] * maybe() + top
    table += [line({name_word: events}, ["", "", "CPR", "", "Audit"])] * maybe()
    spaced, repeats = maybe(0.15), maybe(0.15)
    for index, (parts, hers) in enumerate(zip(halves, cells, strict=True)):
        label = team_name.format("AB"[index >= count // 2])
        opens = index in (0, count // 2)
        if opens and index:
            table += top if repeats else [[]] * maybe()
        if opens and has_bands:
            table.append(line({chance.choice([heads[0], name_word]): label}))
        name = ("　" if language == "ja" else " ").join(parts)
        left = {"No.": index + 1, team: label * opens, job: chance.choice(jobs)}
        left[name_word] = parts if is_split else name
        sums = [hers.count(symbol) for symbol in totals] + [name] * len(again)
        table.append(line(left, [int(c) if c.isdigit() else c for c in hers], sums, plan))
        if has_kinds:
            table.append(line({}, ["", "", symbols[1]] * maybe(), kind=actual))
        table += [[]] * spaced
    if maybe(0.5):
        table += [[]] * maybe(0.5)
        for symbol, label in zip(symbols[1:3], (symbols[1], total), strict=True):
            counts = [sum(hers[day] == symbol for hers in cells) for day in range(days)]
            table.append(line({name_word: label}, counts))
    if maybe():
        table += [[], line({chance.choice(heads): f"{symbols[1]} = on call, {symbols[2]} = other"})]
    if maybe(0.12):
        width = max(map(len, table))
        table = [
            list(c) for c in zip(*([*r, *[""] * (width - len(r))] for r in table), strict=True)
        ]

    is_workbook = maybe(0.6)
    place = chance.choice(["title"] * 4 + ["file"] + ["sheet"] * is_workbook)
    if place == "title":
        table = [chance.choice(TITLES[language])(first.year, first.month), *[[]] * maybe(), *table]
    indent = [""] * chance.choice([0, 0, 1, 2])
    table = [[]] * maybe() + [indent + row for row in table]
    stem = f"rota_{first:%Y%m}" if place == "file" else "rota"
    if is_workbook:
        sheets = {"Staff": [["No.", name_word], *([n, f"N N{n}"] for n in range(1, 32))]}
        sheets[f"{first:%Y.%m}" if place == "sheet" else "Sheet1"] = table
        name, data = f"{stem}.xlsx", xlsx(sheets)
    else:
        encodings = ["utf-8", "utf-8-sig", "utf-16", "cp932" if language == "ja" else "cp1252"]
        name, data = (
            f"{stem}.csv",
            delimited(table, chance.choice(encodings), chance.choice(",;\t")),
        )
    rows = [(" ".join(parts), tuple(hers)) for parts, hers in zip(halves, cells, strict=True)]
    return Drawn(name, data, dates, rows, f"{first:%Y-%m}", table)
