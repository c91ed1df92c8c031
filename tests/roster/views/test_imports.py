import datetime as dt
import io

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone
from openpyxl import load_workbook

from roster.models import Request, Upload, UploadedFile, User, Ward
from roster.problems import problem_of
from roster.services import cells, founding, requests, uploads
from roster.services.importing import journal
from roster.services.importing.entries import Entering
from roster.services.wards import import_ward
from solver.selectors import DAY_OFF, ShiftSet
from solver.violation import Cell
from tests.support.importing import explain, import_file, sheet, submit, upload
from tests.support.sheets import delimited, saved, xlsx
from tests.support.small_ward import NIGHT, SOUND, march, rows, small_ward

DRAFT = sheet(march(1), [("ＡＮＮ", "日日夜夜..有"), ("B ea", "..日日日夜夜")])
BLANK_IS_OFF = {"": "is:-"}
FEBRUARY = dt.date(2027, 2, 1)


@pytest.fixture
def ward(period):
    return period.ward


def everything(ward):
    """All that an import may touch. Cleared cells and removed rows stay behind, unseen."""
    tables = {model: journal.rows_of(journal.table(model, ward)) for model in journal.TABLES}
    for row in (row for table in tables.values() for row in table.values()):
        row.pop("revision", None)
    problems = [problem_of(period) for period in ward.periods.all()]
    return tables, problems


def undo(owner):
    page = owner.get(reverse("undo-import", args=[Upload.objects.last().pk]))
    return page.context["undoing"], submit(owner, page)


def test_a_draft_is_previewed_then_stored_unlocked_but_for_leave(owner, ward, period):
    before = everything(ward)
    page = upload(owner, ward, "draft", DRAFT)
    assert not page.context["form"].names.asked
    assert submit(owner, page).context["form"].symbols.errors  # The blank is never guessed.
    preview = explain(owner, page, BLANK_IS_OFF)
    assert "Cells changed: 14." in preview.text
    assert everything(ward) == before
    submit(owner, preview)
    problem = problem_of(period)
    assert problem.roster == SOUND | rows(ann="DDNN--L", bea="--DDDNN")
    assert problem.locks == rows(ann="......L")
    assert not UploadedFile.objects.exists()
    undo(owner)
    assert everything(ward) == before


def test_answers_are_remembered_but_apart_for_requests(owner, ward):
    ann = ward.nurses.get(code="ann")
    content = sheet(march(1), [("Annie", "?日日夜..日"), ("Bea", "..日日日夜夜")])
    import_file(
        owner, ward, "draft", content, symbols={"": "is:D", "?": "is:-"}, names={"Annie": ann.pk}
    )

    def suggested(purpose):
        form = upload(owner, ward, purpose, content).context["form"]
        assert not form.names.asked
        return {row.symbol: row.fields["means"].initial for row in form.symbols.rows}

    assert suggested("history") == {"": "is:D", "?": "is:-", "日": "is:D", "夜": "is:N"}
    assert suggested("requests") == {"": "nothing", "?": "", "日": "is:D", "夜": "is:N"}


def test_doubled_and_unknown_names_are_asked(owner, ward, period):
    lines = [("Ann", "日" * 7), ("Ann", "夜" * 7), ("Eve", "日" * 7), ("Zoe", "夜" * 7)]
    page = upload(owner, ward, "draft", sheet(march(1), lines))
    assert len(page.context["form"].names.asked) == 4
    ann = ward.nurses.get(code="ann").pk
    others = {"Eve": "+new", "Zoe": "+skip"}
    assert "is this nurse already" in explain(owner, page, names={"Ann": ann, **others}).text
    submit(owner, explain(owner, page, names={"Ann": ["+new", ann], **others}))
    problem = problem_of(period)
    new = {nurse.name: problem.roster[nurse.id][0] for nurse in problem.nurses[4:]}
    assert (problem.roster["ann"][0], new) == ("N", {"Ann (2)": "D", "Eve": "D"})


@pytest.mark.parametrize(("tick", "shift"), [({}, "N"), ({"overwrite": "on"}, "D")])
def test_a_lock_is_reported_and_stays_unless_she_says(owner, ward, period, tick, shift):
    cells.set_locks(period, [Cell("ann", march(1))], locked=True)
    preview = explain(owner, upload(owner, ward, "draft", DRAFT), BLANK_IS_OFF)
    assert preview.context["report"].clashes == ["Ann, Mon 1 Mar: Night here, Day in the file"]
    submit(owner, preview, **tick)
    assert problem_of(period).roster["ann"][:2] == (shift, "D")


def test_a_change_after_the_preview_is_shown_before_it_is_overwritten(owner, ward, period):
    preview = explain(owner, upload(owner, ward, "draft", DRAFT), BLANK_IS_OFF)
    cells.apply_solved(period, rows(ann="-......"), since=period.revision)
    again = submit(owner, preview)
    assert "has changed since you looked" in again.text
    assert problem_of(period).roster["ann"][0] == "-"
    submit(owner, again)
    assert problem_of(period).roster["ann"][0] == "D"


def test_a_second_press_imports_nothing(owner, ward):
    content = sheet(march(1), [("Ann", "日" * 7), ("Eve", "夜" * 7)])
    preview = explain(owner, upload(owner, ward, "draft", content), names={"Eve": "+new"})
    submit(owner, preview)
    once = everything(ward)
    assert "imported already" in submit(owner, preview).text
    assert everything(ward) == once


def test_a_failure_halfway_stores_nothing_and_can_be_tried_again(owner, ward, monkeypatch):
    before = everything(ward)
    content = sheet(march(1), [("Ann", "日" * 7), ("Eve", "夜" * 7)])
    preview = explain(owner, upload(owner, ward, "draft", content), names={"Eve": "+new"})
    enter, calls = Entering.enter, []

    def fail_after_the_rehearsal(self, sheet):
        calls.append(enter(self, sheet))
        if len(calls) == 2:
            raise OSError
        return calls[-1]

    monkeypatch.setattr(Entering, "enter", fail_after_the_rehearsal)
    with pytest.raises(OSError):  # noqa: PT011
        submit(owner, preview)
    assert everything(ward) == before
    submit(owner, preview)
    assert ward.nurses.count() == 5


def test_history_makes_periods_nurses_and_shifts_and_all_is_undone(owner, ward, period):
    before = everything(ward)
    january = sheet(dt.date(2027, 1, 1), [("Ann", "日" * 31), ("Eve", "早" * 31)])
    february = sheet(FEBRUARY, [("Ann", "日" * 26 + "早夜"), ("Eve", "早" * 28)])
    answers = {"symbols": {"早": "new:early"}, "names": {"Eve": "+new"}}
    import_file(owner, ward, "history", february, january, **answers)
    assert [each.days for each in ward.periods.all()] == [31, 28, 7]
    early = ward.shifts.get(symbol="早")
    assert (early.start, early.name) == (7 * 60, "Early shift")
    assert problem_of(period).nurse("ann").history[-3:] == ("D", early.code, "N")
    undoing, _page = undo(owner)
    assert not undoing.stays
    assert everything(ward) == before
    assert (
        "nothing to undo"
        in owner.post(reverse("undo-import", args=[Upload.objects.get().pk]), follow=True).text
    )


def test_a_few_days_of_history_open_no_period(owner, ward, period):
    before = everything(ward)
    content = sheet(dt.date(2027, 2, 22), [("Ann", "日日日日日夜夜"), ("Bea", "夜夜日日日日日")])
    import_file(owner, ward, "history", content)
    assert ward.periods.count() == 1
    assert problem_of(period).nurse("ann").history == tuple("DDDDDNN")
    undo(owner)
    assert everything(ward) == before


def test_undo_spares_later_work_and_says_so(owner, ward, period):
    content = sheet(march(1), [("Ann", "日" * 7), ("Eve", "早" * 7), ("Zoe", "遅" * 7)])
    symbols, names = {"早": "new:early", "遅": "new:late"}, {"Eve": "+new", "Zoe": "+new"}
    import_file(owner, ward, "draft", content, symbols=symbols, names=names)
    eve, early = ward.nurses.get(name="Eve"), ward.shifts.get(symbol="早")
    cells.set_cells(period, {Cell("ann", march(2)): early.code})
    requests.ask(period, eve, [march(4)], DAY_OFF)
    undoing, page = undo(owner)
    assert undoing.stays[-1] == "Nurses, shifts and groups: Eve, Early shift"
    assert undoing.goes[-1] == "Nurses, shifts and groups: Zoe, Late shift"
    assert "Kept, as worked on since" in page.text
    assert problem_of(period).roster == SOUND | {"ann": ("N", early.code, *SOUND["ann"][2:])}
    assert eve.requests.exists()


def test_requests_replace_none_unasked_and_undo_brings_a_note_back(owner, ward, period):
    bea = ward.nurses.get(code="bea")
    requests.ask(period, bea, [march(2)], NIGHT, note="Private")
    before = everything(ward)
    content = sheet(march(1), [("Ann", "..○.有.."), ("Bea", ".○...×."), ("Cho", ".......")])
    page = upload(owner, ward, "requests", content)
    important = {
        row.fields["important"].html_name: "on"
        for row in page.context["form"].symbols.rows
        if row.symbol == "×"
    }
    preview = explain(owner, page, {"○": "is:-", "×": "not:N"}, **important)
    assert preview.context["report"].clashes == ["Bea, Tue 2 Mar: Night here, Day off in the file"]
    submit(owner, preview, overwrite="on")
    assert {(r.nurse.code, r.date.day, r.wanted, r.important) for r in Request.objects.all()} == {
        ("ann", 3, DAY_OFF, False),
        ("bea", 2, DAY_OFF, False),
        ("bea", 6, ShiftSet(("N",), but=True), True),
    }
    assert problem_of(period).locks == rows(ann="....L..")
    undo(owner)
    assert everything(ward) == before


def test_a_sheet_may_open_the_next_period_but_leave_no_gap(owner, head):
    ward = import_ward(
        small_ward(start=dt.date(2037, 3, 1), days=31, roster={}, rules=()), heads=[head]
    ).ward
    lines = [("Ann", "夜" + "." * 29), ("Bea", "." * 29 + "日")]
    page = explain(owner, upload(owner, ward, "requests", sheet(dt.date(2037, 6, 1), lines)))
    assert "next period is April 2037" in page.context["refusal"]
    import_file(owner, ward, "requests", sheet(dt.date(2037, 4, 1), lines))
    assert ward.periods.last().requests.count() == 2
    undo(owner)
    assert ward.periods.count() == 1


def test_a_staff_list_takes_the_samples_places_and_gives_them_back(owner, head):
    ward = founding.add_ward(Ward(name="East"), head, "three-shifts")
    before = everything(ward)
    listed = [
        ["Name", "Team", "Job", "Contract"],
        ["Ann Lee", "B", "Charge nurse", "80%"],
        ["Bea Kim", "A", "Staff nurse", "lots"],
        ["Cho Ito", "C", "Staff nurse", "1"],
    ]
    preview = explain(owner, upload(owner, ward, "staff", delimited(listed)))
    assert preview.context["report"].left_out == ["Bea Kim: “lots” could not be read."]
    submit(owner, preview)
    assert [
        (nurse.name, nurse.contract, {str(held.group) for held in nurse.memberships.all()})
        for nurse in ward.nurses.all()[:3]
    ] == [
        ("Ann Lee", 80, {"Team B", "Seniors", "Charge nurse"}),
        ("Bea Kim", 100, {"Team A", "Seniors", "Staff nurse"}),
        ("Cho Ito", 100, {"Team C", "Seniors", "Staff nurse"}),
    ]
    undo(owner)
    assert everything(ward) == before


def test_our_workbook_comes_back_as_exactly_its_edits(owner, ward, period):
    download = owner.get(reverse("workbook", args=[period.pk]))
    book = load_workbook(io.BytesIO(download.content))
    [hers] = [row for row in book.worksheets[0].iter_rows() if row[0].value == "Cho"]
    first = next(place for place, cell in enumerate(hers) if cell.value == "日")
    hers[first].value, hers[first + 1].value, hers[first + 2].value = "夜", None, "有"
    cells.set_cells(period, {Cell("cho", march(3)): "N", Cell("dee", march(1)): "L"})
    preview = explain(owner, upload(owner, ward, "draft", saved(book), name="ours.xlsx"))
    assert preview.context["report"].clashes == ["Cho, Wed 3 Mar: Night here, Leave in the file"]
    assert "Cho, Mon 1 Mar: Day → Night" in preview.text
    assert len(preview.context["report"].edits) == 2
    submit(owner, preview)
    assert problem_of(period).roster == SOUND | rows(cho="N.N-NN-", dee="L-DDD-N")


def test_the_month_and_the_sheet_are_asked(owner, ward, period):
    days = [["Name", *range(1, 32)], ["Ann", *"日" * 31], ["Bea", *"夜" * 31]]
    other = [days[0], ["Cho", *"日" * 31], ["Dee", *"夜" * 31]]
    page = upload(owner, ward, "history", xlsx({"East": days, "West": other}), name="r.xlsx")
    prefix = page.context["form"].prefix
    assert page.context["asked"].question.key == "sheet"
    page = submit(owner, page, **{f"{prefix}-sheet": "West"})
    assert "Choose or enter an answer" in submit(owner, page).text
    page = submit(owner, page, **{f"{prefix}-typed_month": "2027-01"})
    assert "January 2027" in page.text
    correction = {"correct": prefix[4:], f"{prefix}-sheet": "West"}
    page = submit(owner, page, **correction, **{f"{prefix}-typed_month": "2026-12"})
    submit(owner, explain(owner, page))
    december = ward.periods.first()
    assert (december.start.month, set(problem_of(december).roster)) == (12, {"cho", "dee"})


@pytest.mark.parametrize(
    ("purpose", "contents", "said"),
    [
        ("draft", [], "required"),
        ("draft", [b""], "empty"),
        ("draft", [b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)], "sheet.csv"),
        ("draft", [DRAFT, DRAFT], "Choose one file"),
        ("history", [DRAFT, DRAFT], "hold the same days"),
        ("ward", [DRAFT], "valid choice"),
    ],
)
def test_files_that_cannot_be_used_are_refused_and_not_kept(owner, ward, purpose, contents, said):
    errors = upload(owner, ward, purpose, *contents).context["form"].errors
    assert said in str(errors)
    assert not Upload.objects.exists()


def test_waiting_files_are_deleted_on_cancel_and_with_age(owner, ward):
    for _ in range(3):
        upload(owner, ward, "draft", DRAFT)
    first, second, third = Upload.objects.all()
    owner.post(reverse("cancel-import", args=[first.pk]))
    Upload.objects.filter(pk=second.pk).update(at=timezone.now() - uploads.WAITS_FOR)
    uploads.forget_old()
    assert [file.upload for file in UploadedFile.objects.all()] == [third]


def test_a_file_for_a_new_ward_is_its_uploaders_alone(owner, client):
    upload(owner, None, "", DRAFT)
    client.force_login(User.objects.create_user("other", adds_wards=True))
    assert client.get(reverse("import-check", args=[Upload.objects.get().pk])).status_code == 404


def test_hostile_names_and_symbols_stay_text(owner):
    names = ["=1+1", "<b>x</b>", "%(x)s {0}", "Ann"]
    lines = [(name, "<u>T", ["<i>", "%s", "日", "休"] * 7) for name in names]
    page = upload(owner, None, "", sheet(FEBRUARY, lines, ["Team"]), name="<b>f.csv")
    preview = explain(owner, page, {"<i>": "new:other-day", "%s": "new:other-night"}, name="<b>W")
    grid = submit(owner, preview)
    ward = Ward.objects.get()
    assert [nurse.name for nurse in ward.nurses.all()] == names
    assert {"<i>", "%s"} <= {shift.symbol for shift in ward.shifts.all()}
    for shown in (page, preview, grid, owner.get(reverse("imports", args=[ward.pk]))):
        assert "&lt;b&gt;" in shown.text
        assert not [tag for tag in ("<b>x", "<b>f", "<b>W", "<u>T", "<i><") if tag in shown.text]


@pytest.mark.parametrize("purpose", ["draft", "requests"])
def test_queries_do_not_grow_with_the_sheet(owner, ward, purpose):
    def queries(names):
        content = sheet(march(1), [(name, "日夜有日夜日日") for name in names])
        preview = explain(
            owner, upload(owner, ward, purpose, content), names=dict.fromkeys(names, "+new")
        )
        with CaptureQueriesContext(connection) as captured:
            submit(owner, preview)
        return len(captured)

    queries(["Eve", "Zoe"])
    assert queries(["Amy", "Joy"]) == queries(["Kay", "Liz", "May", "Pam", "Sue", "Una"])


def test_a_request_sheet_may_bring_a_new_kind_of_leave(owner, ward, period):
    content = sheet(march(1), [("Ann", "...夏..."), ("Bea", "夏......")])
    import_file(owner, ward, "requests", content, symbols={"夏": "new:other-leave"})
    summer = ward.shifts.get(name="夏", kind="leave")
    assert problem_of(period).locks["ann"][3] == summer.code
