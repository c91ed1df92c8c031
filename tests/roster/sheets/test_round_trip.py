"""A workbook goes out, is edited, and comes back."""

import io
import shutil
import subprocess
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from roster.sheets.workbook import write_workbook
from solver.errors import InputError
from solver.formats import roster_csv
from solver.formats.sheets import Edit, open_book, read_grid, read_returned
from solver.problem import Group, Membership, Shift
from tests.support.sheets import saved, xlsx
from tests.support.small_ward import SOUND, march, rows, small_ward

ANN, CHO, BEA, DEE = 5, 6, 8, 9
"""Their rows, under the bands of their teams."""


def edited(ward, edit):
    workbook = load_workbook(io.BytesIO(write_workbook(ward, ward.roster, origin="1/2 é_x0041_")))
    edit(workbook["Roster"])
    return saved(workbook)


def returned(ward, edit):
    return read_returned(open_book(edited(ward, edit), "back.xlsx"))


def typing(**cells):
    def edit(sheet):
        for address, value in cells.items():
            sheet[address] = value

    return edit


def named(*names):
    ward = small_ward()
    nurses = (replace(nurse, name=name) for nurse, name in zip(ward.nurses, names, strict=True))
    return replace(ward, nurses=tuple(nurses))


def swap_rows(sheet, first, second):
    for upper, lower in zip(sheet[first], sheet[second], strict=True):
        upper.value, lower.value = lower.value, upper.value


def test_only_what_was_typed_comes_back():
    back = returned(small_ward(), typing(B5="日", C5=" 夜　", H6=None, B8="night", C9="出張"))
    assert (back.origin, back.start, back.days) == ("1/2 é_x0041_", march(1), 7)
    assert back.roster == SOUND
    assert back.edits == (
        Edit("ann", march(1), "N", "D", "日", True),
        Edit("cho", march(7), "-", None, "", True),
        Edit("bea", march(1), "D", "N", "night", True),
        Edit("dee", march(2), "-", None, "出張", False),
    )
    assert (back.added, back.missing, back.renamed) == ((), (), {})


def test_nurses_of_one_name_are_told_apart_after_sorting_and_inserting():
    def edit(sheet):
        sheet["B6"] = "有"
        swap_rows(sheet, ANN, CHO)
        sheet.insert_cols(1)
        sheet.insert_cols(5)
        sheet.insert_rows(1)

    back = returned(named("佐藤", "Bea", "佐藤", "Dee"), edit)
    assert back.edits == (Edit("cho", march(1), "D", "L", "有", True),)


def test_rows_that_were_added_deleted_or_renamed_are_reported():
    def edit(sheet):
        sheet["A5"] = "Anne"
        sheet.delete_rows(DEE)
        sheet.insert_rows(CHO)
        sheet["A6"], sheet["C6"] = "Eve", "夜"

    back = returned(small_ward(), edit)
    assert (back.edits, back.missing, back.renamed) == ((), ("dee",), {"ann": "Anne"})
    assert [(row.name, row.cells[:2]) for row in back.added] == [("Eve", ("", "夜"))]


def test_exchanging_two_names_exchanges_their_shifts():
    back = returned(small_ward(), typing(A5="Cho", A6="Ann"))
    assert {edit.date.day: edit.now for edit in back.edits if edit.nurse == "ann"} == {
        day: hers
        for day, (own, hers) in enumerate(zip(SOUND["ann"], SOUND["cho"], strict=True), 1)
        if own != hers
    }


def test_a_copied_roster_sheet_is_not_guessed_between():
    with pytest.raises(InputError, match=r"back\.xlsx: the roster is on several sheets"):
        returned(small_ward(), lambda sheet: sheet.parent.copy_worksheet(sheet))


def test_another_workbook_is_not_ours():
    assert read_returned(open_book(xlsx({"a": [["Name"]], "b": [["wardroster"]]}), "a")) is None


@pytest.mark.parametrize("roster", [SOUND, {}])
def test_the_general_reader_reads_our_workbook_whatever_the_names(roster):
    ward = named("=1+1", "Total", "Team A", "two\nlines")
    data = write_workbook(ward, roster, events={march(2): "Audit"})
    reading = read_grid(open_book(data, "ours.xlsx"))
    assert (reading.dates, reading.events) == (ward.dates, {march(2): "Audit"})
    assert [(row.name, row.details) for row in reading.rows] == [
        *((name, {"team": "East"}) for name in ("=1+1", "Team A")),
        *((name, {"team": "West"}) for name in ("Total", "two lines")),
    ]
    assert "".join(reading.rows[0].cells) == ("夜夜–日日日–" if roster else "")


def test_score_and_lock_take_an_edited_workbook(tmp_path):
    ward, path = named(*["佐藤"] * 4), tmp_path / "back.xlsx"
    path.write_bytes(edited(ward, typing(B5="日", C5=None)))
    assert roster_csv.read_roster(path, ward) == SOUND | rows(ann="D--DDD-")
    assert roster_csv.read_locks(path, ward) == SOUND | rows(ann="D.-DDD-")
    path.write_bytes(edited(ward, typing(C6="X")))
    with pytest.raises(InputError, match="line 6: day 2: there is no shift “X”"):
        roster_csv.read_roster(path, ward)
    with pytest.raises(InputError, match="period starts on 2027-03-01"):
        roster_csv.read_roster(path, replace(ward, start=march(8)))


def awkward_ward():
    """Symbols that COUNTIF would confuse, nights over midnight, and a nurse who changes group."""
    ward = named("=1+1", "佐藤", "佐藤", "<b>x</b>")
    off, day, night, leave, half = ward.shifts
    shifts = (
        replace(off, symbol="*"),
        replace(day, symbol="d", paid_minutes=465),
        replace(night, symbol="D", start=990, end=1980, paid_minutes=930),
        replace(leave, symbol='"?'),
        replace(half, symbol="7-3"),
        Shift(id="X", symbol="1", start=1470, end=1980, night=True),
    )
    ann, *others = ward.nurses
    senior = Membership("senior", since=march(4))
    ann = replace(ann, groups=(*ann.groups, senior), history=("N", "X"))
    groups = (*ward.groups, Group(id="senior"))
    ward = replace(ward, shifts=shifts, nurses=(ann, *others), groups=groups, rules=())
    return replace(ward, roster=SOUND | rows(dee="--DDDLN"))


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_recalculates_what_we_would_write_and_keeps_the_edits(tmp_path):
    def edit(sheet):
        typing(B5="7-3", F5="D", H5="D", C6='"?', H8=1, D9="D", E9="D", F9="D")(sheet)
        swap_rows(sheet, BEA, DEE)
        for row, other in ((BEA, DEE), (DEE, BEA)):  # As a sort does, with relative references.
            for cell in sheet[row][9:]:
                cell.value = cell.value.replace(f"B{other}:$H{other}", f"B{row}:$H{row}")

    ward = awkward_ward()
    (tmp_path / "sent.xlsx").write_bytes(edited(ward, edit))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "out"]
    subprocess.run([*command, "sent.xlsx"], cwd=tmp_path, check=True, capture_output=True)
    resaved = tmp_path / "out" / "sent.xlsx"

    after = rows(ann="HN-DNDN", bea="DDNN-DX", cho="DLD-NN-", dee="--NNNLN")
    back = read_returned(open_book(resaved.read_bytes(), "sent.xlsx"))
    assert len(back.edits) == 8
    assert roster_csv.read_roster(resaved, ward) == after

    theirs = load_workbook(resaved, data_only=True)
    swap_rows(theirs["Roster"], BEA, DEE)
    written = write_workbook(ward, after)
    ours, formulas = (load_workbook(io.BytesIO(written), data_only=only) for only in (True, False))
    for name in ("Roster", "Totals by group", "Fairness", "Night hours"):
        live = [c.coordinate for row in formulas[name] for c in row if c.data_type == "f"]
        assert len(live) > 10
        for address in live:
            assert theirs[name][address].value == pytest.approx(ours[name][address].value), address
