"""Files as programs save them, files that can't be read, and files beyond the limits."""

import contextlib
import datetime as dt
import io
import random
import re
import zipfile

import pytest
from openpyxl.styles import PatternFill

from solver import capacity
from solver.errors import InputError
from solver.formats.sheets import open_book, read_grid, read_returned, read_staff
from tests.support.sheet_layouts import draw
from tests.support.sheets import delimited, rezipped, xlsx

WEEK = [dt.date(2027, 4, day) for day in range(1, 8)]
ROWS = [["Name", *WEEK], ["Ann", *"DDN-DDN"], ["Bo", *"N-DDN-D"]]
SHEET = "xl/worksheets/sheet1.xml"


def lines(data):
    reading = read_grid(open_book(data, "a.xlsx"))
    return [["Name", *reading.dates], *([row.name, *row.cells] for row in reading.rows)]


def with_xml(old, new, part=SHEET):
    return rezipped(xlsx({"a": ROWS}), {part: lambda xml: xml.replace(old, new)})


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize(
    ("encoding", "name", "symbol"),
    [
        *(
            (each, "髙橋 愛", "準")
            for each in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp932")
        ),
        *(("cp1252", "Day, Zoë", "Ü"), ("cp1252", "Ann", "×"), ("cp1252", "Émile", "–")),
    ],
)
def test_any_usual_encoding_and_separator(encoding, name, symbol, separator):
    rows = [*ROWS, [name, *[symbol] * 6, "D"]]
    assert lines(delimited(rows, encoding, separator)) == rows


def test_excel_s_own_marks_in_a_csv_are_dropped():
    data = b"sep=;\r\n" + delimited([ROWS[0], ["'=1+1", '="007"', *"DDN-DD"]], separator=";")
    assert lines(data)[1] == ["=1+1", "007", *"DDN-DD"]


def test_furigana_rich_text_prefixes_and_the_1904_calendar():
    name = "<r><t>佐藤</t></r><r><t>_x000D_恵子</t></r><rPh><t>サトウ</t></rPh>"
    assert lines(with_xml("<t>Ann</t>", name))[1][0] == "佐藤 恵子"

    def prefixed(xml):
        return re.sub(r"<(/?)(?=\w)", r"<\1x:", re.sub(r' r="\w+"', "", xml))

    assert lines(rezipped(xlsx({"a": ROWS}), {SHEET: prefixed})) == ROWS
    on_a_mac = xlsx({"a": ROWS}, lambda book: setattr(book, "epoch", dt.datetime(1904, 1, 1)))
    assert lines(on_a_mac) == ROWS


def test_formulas_are_read_by_their_saved_values():
    def formula(value):
        return with_xml(
            '<c r="B2" t="inlineStr"><is><t>D</t></is>', f'<c r="B2" t="str"><f>X</f>{value}'
        )

    assert lines(formula("<v>N</v>"))[1][1] == "N"
    assert lines(formula("<v></v>"))[1][1] == ""


def test_a_stray_cell_or_format_in_the_last_corner_costs_nothing():
    def adjust(workbook):
        workbook.active["XFD1048576"] = "x"
        workbook.active["XFD2"].fill = PatternFill("solid", "ff0000")

    merge = '</sheetData><mergeCells><mergeCell ref="A9:XFD1048575"/></mergeCells>'
    data = rezipped(xlsx({"a": ROWS}, adjust), {SHEET: lambda x: x.replace("</sheetData>", merge)})
    assert lines(data) == ROWS


def test_the_largest_benchmark_fits():
    year = [WEEK[0] + dt.timedelta(day) for day in range(364)]
    rows = [["Name", *year], *([f"Nurse {n}", *"DDN-EE-" * 52] for n in range(150))]
    assert lines(delimited(rows)) == rows


def opendocument():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
    return file.getvalue()


OLD = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)
REFUSED = {
    r"old \.xls file; open it in Excel and save it as \.xlsx": lambda: OLD,
    "encrypted; in Excel, clear the password": lambda: OLD + "EncryptedPackage".encode("utf-16-le"),
    r"neither \.xlsx nor CSV": opendocument,
    "open it in its own program": lambda: b"<html><table>",
    "a PDF or a picture": lambda: b"%PDF-1.7",
    "the file is empty": lambda: b"\r\n",
    "no roster was found": lambda: b"Name,Age\nAnn,30\n",
    "workbook is damaged": lambda: xlsx({"a": ROWS})[:-40],
    "damaged": lambda: with_xml("<worksheet", '<!DOCTYPE a [<!ENTITY b "c">]><worksheet'),
    "depth of nesting is over the limit of 30": lambda: with_xml("<sheetData>", "<a>" * 40),
    "larger than 10 MB": lambda: bytes(11 * capacity.MEGABYTE),
    "more than 1,200,000 XML tags": lambda: with_xml("<sheetData>", "<a/>" * 1_200_001),
    "sheets is over the limit of 200": lambda: with_xml(
        "<sheets>", "<sheets>" + "<sheet/>" * 200, "xl/workbook.xml"
    ),
    "filled cells is over the limit of 500,000": lambda: b"a," * 500_001,
    "rows is over the limit of 100,000": lambda: b"a\n" * 100_001,
    "columns is over the limit of 16,384": lambda: b"," * 20_000 + b"a",
    "rows is over the limit of 5,000": lambda: delimited(ROWS + ROWS[1:] * 2500),
    "nurses is over the limit of 1,000": lambda: delimited(ROWS + ROWS[1:] * 500),
    "days is over the limit of 732": lambda: delimited(
        [["Name", *(WEEK[0] + dt.timedelta(day) for day in range(733))], ["Ann", "D"]]
    ),
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_refusal_names_the_file_and_the_cause(message):
    with pytest.raises(InputError, match=rf"^a\.xlsx: .*{message}"):
        lines(REFUSED[message]())


def test_the_unzipped_size_is_limited(monkeypatch):
    monkeypatch.setattr(capacity, "MOST_UNZIPPED_MEGABYTES", 1)
    with pytest.raises(InputError, match=r"a\.xlsx: unzipped, the file is larger than 1 MB"):
        lines(with_xml("<sheetData>", "<sheetData>" + " " * capacity.MEGABYTE))


ODD = [
    *("", "0", "1", "-1", "31", "99999", "1e999", "nan", "²", "٣", "9" * 5000, "2027-02-30", "1/2"),
    *(
        "氏名",
        "予定",
        "実績",
        "日付",
        "勤務",
        "月",
        "4月",
        "令和99年13月",
        "ID",
        "#",
        "#0;",
        "\ufffc",
    ),
    *(
        "wardroster",
        "XFD1048576",
        "A0",
        "s",
        "d",
        "../..",
        "=A1",
        "_xD800_",
        "9999年12月",
        "2100-12-31",
    ),
]


def spoilt(seed):
    """A drawn sheet with its cells, its XML or its bytes changed at random."""
    chance, drawn = random.Random(seed), draw(seed // 10)
    if seed % 2:
        table = [list(row) for row in drawn.table if chance.random() < 0.9]
        for row in chance.choices(table, k=chance.choice([1, 5, 40])):
            at = chance.randint(0, len(row))
            row[at : at + chance.choice([0, 1, 1, 30])] = chance.choices(
                ODD, k=chance.randint(0, 2)
            )
        return delimited(table)
    if seed % 4 and drawn.name.endswith("xlsx"):

        def change(xml):
            def value(match):
                return chance.choice(ODD) if chance.random() < 5 / len(xml) else match[0]

            return re.sub(r'(?<==")[^"]*|(?<=>)[^<]+', value, xml)

        return rezipped(
            drawn.data, dict.fromkeys(zipfile.ZipFile(io.BytesIO(drawn.data)).namelist(), change)
        )
    data = bytearray(drawn.data)
    for _ in range(chance.choice([1, 3, 20])):
        data[chance.randrange(len(data))] = chance.randrange(256)
    return bytes(data)


def test_a_spoilt_file_is_read_whole_or_refused():
    read = 0
    for seed in range(60):
        with contextlib.suppress(InputError):
            book = open_book(spoilt(seed), "rota_202704")
            assert read_returned(book) is None
            with contextlib.suppress(InputError):
                assert all(row.name for row in read_staff(book))
            reading = read_grid(book)
            assert list(reading.dates) == sorted(set(reading.dates)), seed
            assert {len(row.cells) for row in reading.rows} == {len(reading.dates)}, seed
            read += 1
    assert 10 < read < 60
