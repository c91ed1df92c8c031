"""Going through the import pages as a browser would, with Django's test client."""

import datetime as dt
from html.parser import HTMLParser

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.support.sheets import delimited


def sheet(start, rows, beside=()):
    """A CSV from `start` on. Rows are (name, texts beside it…, cells), with "." for a blank."""
    days = [str(start + dt.timedelta(days=day)) for day in range(len(rows[0][-1]))]
    body = ([*row[:-1], *("" if cell == "." else cell for cell in row[-1])] for row in rows)
    return delimited([["Name", *beside, *days], *body])


class _Filled(HTMLParser):
    """What a page's last form would send if nothing were touched."""

    def __init__(self, response):
        super().__init__()
        self.values, self._select = {}, None
        self.feed(response.text.split("</main>")[0].rsplit("<form", 1)[1].partition(">")[2])

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "select":
            self._select = given["name"]
        elif tag == "option" and "selected" in given:
            self.values[self._select] = given["value"]
        elif tag == "input" and given.get("type") in ("checkbox", "radio"):
            if "checked" in given:
                self.values.setdefault(given["name"], []).append(given.get("value", "on"))
        elif tag == "input":
            self.values[given["name"]] = given.get("value") or ""


def filled(page):
    return _Filled(page).values


def submit(client, page, **changes):
    return client.post(page.request["PATH_INFO"], filled(page) | changes, follow=True)


def upload(client, ward, purpose, *contents, name="sheet.csv"):
    address = reverse("imports", args=[ward.pk]) if ward else reverse("ward-from-sheet")
    files = [SimpleUploadedFile(name, content) for content in contents]
    return client.post(address, {"purpose": purpose, "sheets": files}, follow=True)


def explain(client, page, symbols=None, names=None, **changes):
    """Answer on the page of names and symbols. Doubled names take a list of answers."""
    form = page.context["form"]
    for row in form.symbols.rows:
        if row.symbol in (symbols or {}):
            changes[row.fields["means"].html_name] = symbols[row.symbol]
    for row in (*form.names.asked, *form.names.settled):
        if answer := (names or {}).get(row.person.name):
            changes[row.field.html_name] = answer.pop(0) if isinstance(answer, list) else answer
    return submit(client, page, **changes)


def import_file(client, ward, purpose, *contents, **answers):
    preview = explain(client, upload(client, ward, purpose, *contents), **answers)
    assert "report" in preview.context, preview.text
    return submit(client, preview)
