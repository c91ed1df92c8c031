import datetime as dt
from dataclasses import replace

import pytest

from solver.errors import InputError
from solver.formats import roster_csv
from solver.problem import PLAIN_DAY_OFF, Nurse, Problem, Shift, ShiftKind

WARD = Problem(
    start=dt.date(2027, 2, 1),
    days=3,
    shifts=(
        PLAIN_DAY_OFF,
        Shift(id="D", symbol="日"),
        Shift(id="N"),
        Shift(id="+", kind=ShiftKind.SEMINAR),
    ),
    nurses=(Nurse(id="a", name="佐藤 恵子"), Nurse(id="b")),
)
ROSTER = {"a": ("D", "-", "N"), "b": ("-", "N", "-")}


def read(tmp_path, text, problem=WARD, reader=roster_csv.read_roster, encoding="utf-8"):
    path = tmp_path / "roster.csv"
    path.write_bytes(text.encode(encoding))
    return reader(path, problem)


@pytest.mark.parametrize(
    "text",
    [
        "nurse,1,2,3\na,D,,N\nb,,N,\n",
        "nurse;1;2;3\r\nb;;N;\r\n;;;\r\na;D;;N;;\r\n",
        "February\n\nnurse\t1\t2\t3\na\tD\t-\tN\nb\t\tN\t",
        'a, "D", , n\n B ,,N,',
        "February,,,,,\n,,nurse,1,2,3\n,,a,D,,N\n,,b,,N,\n",
        "No.,Name,31/1,1/2,2/2,3/2,Days\n1,a,N,D,,N,2\n2,b,D,,N,,1\n,Total,2,1,1,1,\n",
        "氏名,1日,2日,3日\n佐藤　恵子,日,,Ｎ\nb,,N,\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932"])
def test_a_roster_reads_the_same_however_it_was_saved(tmp_path, text, encoding):
    assert read(tmp_path, text, encoding=encoding) == ROSTER


@pytest.mark.parametrize(
    "text",
    [
        "nurse,2027-02-03,2027-02-01,2027-02-02\na,N,D,\nb,,,N\n",
        "2027-02-03,2027-02-02,2027-02-01,nurse\nN,,D,a\n,N,,b\n",
        "2027-02-01,2027-02-02,2027-02-03,nurse\nD,,N,a\n,N,,b\n",
        "February\n2/2/2027,nurse,1/2/2027,3/2/2027\n,a,D,N\nN,b,,\n",
        "No.,Name,2027-02-03,2027-02-02,2027-02-01\n7,a,N,,D\n9,b,,N,\n",
        "nurse,3,1,2\na,N,D,\nb,,,N\n",
    ],
)
def test_reordered_columns_are_read_by_their_headings(tmp_path, text):
    assert read(tmp_path, text) == ROSTER


def test_in_locks_empty_is_free_and_a_dash_is_off(tmp_path):
    locks = read(tmp_path, "nurse,1,2,3\nb,-,,D\n", reader=roster_csv.read_locks)
    assert locks == {"b": ("-", None, "D")}


def test_other_duty_is_an_empty_cell(tmp_path):
    problem = replace(WARD, locks={"a": (None, "+", None)})
    roster = ROSTER | {"a": ("D", "+", "N")}
    text = roster_csv.dumps(problem, roster)
    assert "a,D,,N" in text
    assert read(tmp_path, text, problem) == roster


@pytest.mark.parametrize(
    "name", ["=1+1", "@a", "'quoted", "two\nlines", "a,b;c;d;e;f;g;h;i;j;k;l;m"]
)
def test_any_id_comes_back_and_none_is_a_formula(tmp_path, name):
    problem = replace(WARD, nurses=(Nurse(id=name),))
    text = roster_csv.dumps(problem, {name: ROSTER["a"]})
    assert text.splitlines()[1].lstrip('"')[0] not in "=@"
    assert read(tmp_path, text, problem) == {name: ROSTER["a"]}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("a,D,,X\nb,,,", "line 2: day 3: there is no shift “X”"),
        ("a,X,X,X\nb,,,", "line 2: day 1: there is no shift “X”"),
        ("c,D,,N\nb,,,", "line 2: there is no nurse “c”"),
        ("a,D,,N\na,,,", "line 3: nurse “a” has two rows"),
        ("a,D,,N,D\nb,,,", "line 2: 4 days are given for a period of 3"),
        ("a,D,N\nb,,,", "line 2: 2 days are given for a period of 3"),
        ("a,D,,N", "nurse “b” has no row"),
        ("", "no row starts with the id"),
    ],
)
def test_a_wrong_roster_is_refused_with_its_place(tmp_path, rows, message):
    with pytest.raises(InputError, match=f"roster.csv: {message}"):
        read(tmp_path, f"nurse,1,2,3\n{rows}\n")


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("nurse,1,2,3\n,D,,N\n,,N,\n", 2),
        ("nurse,2027-02-01,2027-02-02,2027-02-03\n,D,,N\n,,N,\n", 2),
        (",1,2,3\n,D,,N\n,D,N,\n", 2),
        ("February\n,,nurse,1,2,3,,\n,,,D,,N,,\n,,,,N,,,\n", 3),
        ("nurse,1,2,3\na,D,,N\n ,,N,\n", 3),
    ],
)
def test_an_empty_column_of_names_is_called_that(tmp_path, text, line):
    with pytest.raises(InputError, match=f"line {line}: the nurse's name or id is missing"):
        read(tmp_path, text)


@pytest.mark.parametrize("text", ["nurse,1,2,3\na,D,,N\nb,,N,\n", "Name,1,2,3\na,N,–,Y\nb,–,Y,–\n"])
def test_a_symbol_that_is_another_shifts_id_is_read_as_the_rest_of_the_file(tmp_path, text):
    shifts = (PLAIN_DAY_OFF, Shift(id="D", symbol="N"), Shift(id="N", symbol="Y"))
    assert read(tmp_path, text, replace(WARD, shifts=shifts)) == ROSTER
