import io
import zipfile
from dataclasses import replace

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from roster.services import requests
from roster.services.wards import import_ward
from roster.sheets.workbook import origin_of
from solver.formats import roster_csv
from solver.formats.sheets import open_book, read_grid, read_returned
from solver.selectors import DAY_OFF
from tests.support.published import edit, published
from tests.support.small_ward import SOUND, march, rows, small_ward


def test_the_workbook_knows_its_period_and_keeps_notes_private(owner, period, head):
    bea = period.ward.nurses.get(code="bea")
    requests.ask(period, bea, [march(1)], DAY_OFF, important=False, note="a funeral", by=head)
    data = owner.get(reverse("workbook", args=[period.pk])).content
    assert read_returned(open_book(data, "a.xlsx")).origin == origin_of(period)
    listed = load_workbook(io.BytesIO(data))["Requests"].iter_rows(min_row=2, values_only=True)
    assert [(row[0], row[3]) for row in listed] == [("Ann", "Granted"), ("Bea", "Not granted")]
    with zipfile.ZipFile(io.BytesIO(data)) as parts:
        assert not any(b"funeral" in parts.read(part) for part in parts.namelist())


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_csv_keeps_text_as_text_and_reads_back(owner, head, tmp_path, language):
    ward, names = small_ward(name='a/"b"\n'), ["=1+1", "Day, Bea", "髙橋\n愛", "<b>x</b>"]
    nurses = (replace(nurse, name=name) for nurse, name in zip(ward.nurses, names, strict=True))
    ward = replace(ward, nurses=tuple(nurses))
    url = reverse("roster-csv", args=[import_ward(ward, heads=[head]).pk])
    response = owner.get(url, headers={"Accept-Language": language})
    assert response["Content-Disposition"].rstrip('"').endswith("2027-03-01.csv")
    assert response.content.startswith(b"\xef\xbb\xbf")
    assert "\r\n'=1+1,夜,夜," in response.content.decode()
    reading = read_grid(open_book(response.content, "a.csv"))
    assert reading.dates == ward.dates
    assert [row.name for row in reading.rows] == ["=1+1", "髙橋 愛", "Day, Bea", "<b>x</b>"]
    (tmp_path / "a.csv").write_bytes(response.content)
    assert roster_csv.read_roster(tmp_path / "a.csv", ward) == SOUND


def test_the_print_view_shows_leave_only_when_asked(owner, head):
    ward = small_ward(roster=SOUND | rows(ann="NNLHDD-"))
    url = reverse("print-roster", args=[import_ward(ward, heads=[head]).pk])
    for_the_wall, her_own = owner.get(url).text, owner.get(url, {"leave": "shown"}).text
    assert [symbol in for_the_wall for symbol in ("有", "半", "日½")] == [False, False, True]
    assert [symbol in her_own for symbol in ("有", "半", "日½")] == [True, True, False]


@pytest.mark.parametrize("leave", ["L", "H"])
def test_the_print_view_opens_when_last_month_ended_with_leave(owner, head, leave):
    ward = small_ward()
    ward = replace(ward, nurses=(replace(ward.nurses[0], history=(leave,)), *ward.nurses[1:]))
    page = owner.get(reverse("print-roster", args=[import_ward(ward, heads=[head]).pk])).text
    assert [text in page for text in ("Ann", "有", "半")] == [True, False, False]


def test_the_print_view_says_when_paper_and_phones_would_differ(owner, head):
    period = published(head)
    url = reverse("print-roster", args=[period.pk])
    assert "on their phones yet" not in owner.get(url).text
    edit(period, ann="SP.....")
    assert "on their phones yet" in owner.get(url).text


def test_the_print_view_escapes_names_and_symbols(owner, head):
    ward = small_ward()
    ward = replace(
        ward,
        nurses=(replace(ward.nurses[0], name="<b>x</b>"), *ward.nurses[1:]),
        shifts=(replace(ward.shifts[0], symbol="<i>"), *ward.shifts[1:]),
    )
    url = reverse("print-roster", args=[import_ward(ward, heads=[head]).pk])
    page = owner.get(url, {"paper": '"><i>'}).text
    assert "&lt;b&gt;x&lt;/b&gt;" in page
    assert "<i>" not in page
    assert 'class="printing A4"' in page
