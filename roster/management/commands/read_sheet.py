"""`wardroster read-sheet`: show what the reader finds in a ward's spreadsheet."""

import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand

from solver.errors import InputError, at
from solver.formats.sheets import Question, Reading, open_book, read_grid
from solver.formats.text import read_bytes

_ANSWERS = {
    "month": ("YYYY-MM", "the month, where the file doesn't say"),
    "sheet": ("NAME", "the sheet, where several hold a roster"),
    "names": ("COLUMN", "the column of names, where several could be"),
    "line": ("upper|lower", "which of a nurse's two unlabelled lines to read"),
    "order": ("dmy|mdy|ymd", "how dates are written in a list that doesn't show it"),
}


class Command(BaseCommand):
    help = "Print the dates, names and cells of a roster in an .xlsx or CSV file."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help="an .xlsx or CSV file")
        for key, (value, meaning) in _ANSWERS.items():
            parser.add_argument(f"--{key}", metavar=value, help=meaning)
        parser.add_argument("--json", action="store_true", help="print one JSON object")

    def handle(self, *args: Any, **options: Any) -> None:
        file = options["file"]
        with at(file):
            data = read_bytes(Path(file))
        try:
            reading = read_grid(open_book(data, file), {key: options[key] for key in _ANSWERS})
        except Question as question:
            raise InputError(f"{file}: {_asked(question)}") from None
        self.stdout.write(_as_json(reading) if options["json"] else _as_text(reading))


def _asked(question: Question) -> str:
    choices = [
        value if label == value else f"{value} ({label})" for value, label in question.choices
    ]
    option = f"--{question.key} {_ANSWERS[question.key][0]}"
    return f"{question.text} [{option}{': ' * bool(choices)}{', '.join(choices)}]"


def _as_json(reading: Reading) -> str:
    dates = [date.isoformat() for date in reading.dates]
    rows = [{"name": row.name, "cells": row.cells} for row in reading.rows]
    return json.dumps({"dates": dates, "rows": rows}, ensure_ascii=False)


def _as_text(reading: Reading) -> str:
    lines = [f"{reading.sheet} {reading.dates[0]} – {reading.dates[-1]}".strip()]
    lines += ["\t".join(("", *(str(date.day) for date in reading.dates)))]
    lines += ["\t".join((row.name, *row.cells)) for row in reading.rows]
    lines += [f"Not read as a nurse: {label} (row {line})" for line, label in reading.skipped]
    return "\n".join(lines)
