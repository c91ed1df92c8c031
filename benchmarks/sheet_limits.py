"""Time and memory of `wardroster read-sheet` on the largest sheets, and on sheets past a limit.

    python -m benchmarks.sheet_limits

Each file is read by a process of its own, whose start-up is included. Needs Linux or macOS.
"""

import datetime as dt
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from tests.support.sheets import delimited, rezipped, xlsx

DAYS = [dt.date(2027, 1, 1) + dt.timedelta(days=day) for day in range(732)]
SHEET = "xl/worksheets/sheet1.xml"


def roster(nurses: int, days: int) -> list[list[object]]:
    cells = ("DDN-EE-" * 105)[:days]
    return [["Name", *DAYS[:days]], *([f"Nurse {n}", *cells] for n in range(nurses))]


def padded(xml: str) -> bytes:
    """A small roster, with `xml` after its rows."""
    changes = {SHEET: lambda sheet: sheet.replace("</sheetData>", f"{xml}</sheetData>")}
    return rezipped(xlsx({"a": roster(3, 7)}), changes)


def numbers(rows: int, text: Callable[[int], str]) -> bytes:
    return delimited([[text(r * 500 + c) for c in range(499)] for r in range(rows)])


FILES: dict[str, Callable[[], bytes]] = {
    "150 nurses × 364 days, .xlsx": lambda: xlsx({"a": roster(150, 364)}),
    "680 nurses × 732 days, CSV": lambda: delimited(roster(680, 732)),
    "a cell at XFD1048576": lambda: padded('<row><c r="XFD1048576"><v>1</v></c></row>'),
    "a million formatted rows": lambda: padded('<row r="9" ht="15"/>' * 2**20),
    "3 million formatted cells": lambda: padded('<c r="A9" s="1"/>' * 3_000_000),
    "101 MB unzipped": lambda: padded(" " * 101 * 2**20),
    "one text of 99 MB": lambda: padded(f"<c t='str'><v>{'x' * 99 * 2**20}</v></c>"),
    "one attribute of 29 MB": lambda: padded(f"<c a='{'x' * 29 * 2**20}'/>"),
    "just under the most tags": lambda: padded("<a/>" * 1_190_000),
    "the most cells, .xlsx": lambda: padded(
        "".join(
            f"<row>{''.join(f'<c><v>{r * 999 + c}</v></c>' for c in range(490))}</row>"
            for r in range(590)
        )
    ),
    "the most cells, all different": lambda: numbers(1000, str),
    "the most cells, all dates": lambda: numbers(
        1000, lambda n: f"{n % 28 + 1}/{n * 7 % 12 + 1}/{n % 97 + 2000}"
    ),
    "the most cells, in threes": lambda: numbers(1000, lambda n: str(n % 3 + 1)),
    "the most rows, in one column": lambda: b"".join(b"n%d\n" % n for n in range(99_000)),
    "99,000 rows of three days": lambda: b"1,2,3\n" * 99_000,
    "70,000 rows of dates": lambda: b"1,2,3,4,5,6,7\n" * 70_000,
    "5,000 rows of 95 labels": lambda: delimited(
        [[*[""] * 95, *DAYS[:3]], *([*(f"x{r}y{c}" for c in range(95)), "D"] for r in range(4999))]
    ),
    "10 MB of commas": lambda: b"," * 10 * 2**20,
    "11 MB": lambda: b"a" * 11 * 2**20,
}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        file, said = Path(folder, "file"), Path(folder, "said")
        for label, make in FILES.items():
            # Made in a child, since a process starts from its parent's peak of memory.
            if not (maker := os.fork()):
                file.write_bytes(make())
                os._exit(0)
            os.waitpid(maker, 0)
            command = [sys.executable, "-m", "roster", "read-sheet", str(file), "--json"]
            with said.open("w") as errors:
                process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=errors)
                usage = os.wait4(process.pid, 0)[2]
            megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
            outcome = said.read_text().strip().removeprefix(f"{file}: ")[-70:] or "read"
            seconds = usage.ru_utime + usage.ru_stime
            print(f"{label:32}{seconds:5.1f} s CPU{megabytes:5.0f} MB  {outcome}", flush=True)


if __name__ == "__main__":
    main()
