"""Small files in each format: as people save them, and broken."""

import json

import pytest
from hypothesis import given, settings

from solver.errors import InputError
from solver.formats import read_problem, ward_file
from solver.rules import Run
from tests.solver.search.brute_force import SEEDED
from tests.solver.strategies import SMALL, problems
from tests.support.wards import ward_with_everything

TEXT = """\
# A fictional ward
SECTION_HORIZON
7
SECTION_SHIFTS
早,480,
L,600,早
SECTION_STAFF
佐藤,早=7|L=2,2400,960,5,2,1,1
B,早=7|L=7,2400,960,5,2,1,1
SECTION_DAYS_OFF
B,-0,3
SECTION_SHIFT_ON_REQUESTS
佐藤,2,L,3
SECTION_SHIFT_OFF_REQUESTS
SECTION_COVER
0,早,1,100,1
"""
ROS = """\
<?xml version="1.0" encoding="UTF-8"?>
<SchedulingPeriod ID="架空">
  <StartDate>2027-02-01</StartDate>
  <EndDate>2027-02-07</EndDate>
  <ShiftTypes>
    <Shift ID="D"><StartTime>08:30:00</StartTime><EndTime>17:00:00</EndTime></Shift>
  </ShiftTypes>
  <Contracts>
    <Contract ID="all">
      <MaxConsecutiveWorkingDays weight="5">3</MaxConsecutiveWorkingDays>
      <MaxHoursPerWeek on="0">40</MaxHoursPerWeek>
    </Contract>
  </Contracts>
  <Employees>
    <Employee ID="a"><Name>佐藤</Name><ContractID>all</ContractID></Employee>
  </Employees>
</SchedulingPeriod>
"""
WARD = json.dumps(
    {
        "format": "wardroster-ward",
        "version": 1,
        "start": "2027-02-01",
        "days": 2,
        "shifts": [{"id": "-", "kind": "off"}, {"id": "日"}],
        "nurses": [{"id": "a", "name": "佐藤"}],
        "rules": [{"kind": "count", "shifts": {"ids": ["日"]}, "low": 1, "high": 2}],
        "locks": {"a": [None, "-"]},
    },
    ensure_ascii=False,
    indent=1,
)


def read(tmp_path, content):
    path = tmp_path / "ward.file"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_problem(path)


@pytest.mark.parametrize("text", [TEXT, ROS, WARD], ids=["text", "ros", "ward"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932"])
def test_any_usual_encoding_and_line_end_reads_the_same(tmp_path, text, encoding):
    clean = read(tmp_path, text)
    assert "佐藤" in (clean.nurses[0].id, clean.nurses[0].name)
    saved = text.replace("UTF-8", "Shift_JIS") if encoding == "cp932" else text
    assert read(tmp_path, f"\n{saved}\n".replace("\n", "\r\n").encode(encoding)) == clean


def test_western_accents_are_not_taken_for_japanese(tmp_path):
    text = TEXT.replace("佐藤", "Renée").replace("早", "E")
    assert read(tmp_path, text.encode("cp1252")).nurses[0].id == "Renée"


@pytest.mark.parametrize("data", [WARD.encode("cp949"), WARD.encode().replace(b"count", b"c\x92")])
def test_an_encoding_that_would_garble_names_is_refused(tmp_path, data):
    with pytest.raises(InputError, match=r"line \d+: the text is not utf-8; save it as UTF-8"):
        read(tmp_path, data)


def test_a_contract_becomes_rules_and_what_is_switched_off_is_left_out(tmp_path):
    [rule] = read(tmp_path, ROS).rules
    assert isinstance(rule, Run)
    assert (rule.longest, rule.weight, rule.who.nurses) == (3, 5, ("a",))


@pytest.mark.parametrize(
    ("text", "old", "new", "message"),
    [
        (TEXT, "佐藤,2,L,3", "佐藤,2,X,3", "line 13: there is no shift “X”"),
        (TEXT, "佐藤,2,L,3", "C,2,L,3", "line 13: there is no nurse “C”"),
        (TEXT, "B,-0,3", "B,7", "line 11: day 7 is outside the period"),
        (TEXT, "L,600,早", "L,ten,早", "line 6: “ten” is not a whole number"),
        (TEXT, "L=7,2400,960,5", "L=7,2400,5", "line 9: 7 values are given where 8 are needed"),
        (TEXT, "L=7,2400,960", "L=7,900,960", "line 9: the lower bound is above the upper"),
        (TEXT, "\n7\n", "\n9999\n", "line 3: the number of days is 9999"),
        (TEXT, "SECTION_COVER\n0,早,1,100,1\n", "", "SECTION_COVER is missing"),
        (ROS, ' on="0"', "", "line 11, <MaxHoursPerWeek>: MaxHoursPerWeek is not supported"),
        (
            ROS,
            '"5"',
            '"5" function="Quadratic"',
            'line 10, <MaxConsecutiveWorkingDays>: function="',
        ),
        (ROS, ' weight="5"', "", "line 10, <MaxConsecutiveWorkingDays>: it has no weight"),
        (ROS, ">all<", ">none<", "line 15, <ContractID>: “none” is not one of all"),
        (ROS, "2027-02-07", "2027-02-30", "line 4, <EndDate>: “2027-02-30” is not a date"),
        (ROS, "2027-02-07", "2027-01-07", "line 4, <EndDate>: the number of days is -24"),
        (ROS, "</Contracts>", "", "line 17: the XML is broken"),
        (ROS, "<Sched", '<!DOCTYPE a [<!ENTITY b "c">]><Sched', "<!DOCTYPE> is not supported"),
        (WARD, '"version": 1', '"version": 2', "the file has version 2"),
        (WARD, '"low"', '"lwo"', "rules[1]: lwo: there is no such field"),
        (WARD, '"count"', '"cuont"', "rules[1]: there is no kind of rule “cuont”"),
        (WARD, '"days": 2', '"days": "2"', "days: Input should be a valid integer"),
        (WARD, '"days": 2', '"days": 2, "days": 3', "“days” is given twice"),
        (WARD, '"days": 2', '"days": 3', "locks: nurse “a”: 2 days are given for a period of 3"),
        (WARD, '"low": 1', '"low": 3', "rule 1 (count): the lower bound is above the upper"),
        (WARD, '"low": 1', '"low": NaN', "rules[1]: low: "),
        (WARD, '"id": "日"', '"id": "準"', "rule 1 (count): there is no shift “日”"),
        (WARD, '"days": 2,', '"days": 2', "line 6: the JSON is broken"),
        (WARD, '"days": 2', '"days": ' + "[" * 9999, "nested more than 30 deep"),
        (WARD, '"version": 1', '"version": "1"', 'the file has version "1"'),
        (WARD, "佐藤", "a\\u0000", "has a NUL character in it"),
        ("a", "a", " \n", "the file is empty"),
        ("a", "a", "nurse,1,2", "this is not a ward file"),
        ("a", "a", "PK\x03\x04", "this is a workbook"),
    ],
    ids=lambda value: value[:20].encode("ascii", "ignore").decode(),
)
def test_a_malformed_file_gets_one_message_with_file_place_and_cause(
    tmp_path, text, old, new, message
):
    assert old in text
    with pytest.raises(InputError) as caught:
        read(tmp_path, text.replace(old, new))
    assert str(caught.value).startswith(f"{tmp_path / 'ward.file'}: ")
    assert message in str(caught.value)
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize("text", [TEXT, ROS, WARD], ids=["text", "ros", "ward"])
def test_a_file_with_any_one_character_lost_is_read_or_refused_cleanly(tmp_path, text):
    refused = 0
    for position in range(len(text)):
        try:
            read(tmp_path, text[:position] + text[position + 1 :])
        except InputError:
            refused += 1
    assert refused > len(text) / 3


def test_the_ward_file_keeps_every_field():
    problem = ward_with_everything()
    assert ward_file.loads(ward_file.dumps(problem)) == problem


@settings(SEEDED, max_examples=60)
@given(problem=problems(size=SMALL, most_rules=6))
def test_the_ward_file_keeps_every_kind_of_rule_and_is_stable(problem):
    text = ward_file.dumps(problem)
    again = ward_file.loads(text)
    assert (again.rules, again.nurses, again.shifts) == (
        problem.rules,
        problem.nurses,
        problem.shifts,
    )
    assert ward_file.dumps(again) == text
