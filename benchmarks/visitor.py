"""Someone signed in to a running site, for the load benchmark and the tests of faults."""

import datetime as dt
import json
from collections.abc import Mapping
from http.client import HTTPConnection
from http.cookies import SimpleCookie
from typing import NamedTuple
from urllib.parse import urlencode

from django.test import Client
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.urls import reverse

from roster.models import Period, User

_TOKEN = "x" * 32


class Reply(NamedTuple):
    status: int
    text: str
    location: str


class Visitor:
    def __init__(self, port: int, user: User) -> None:
        """Her session is stored directly, with no password to hash."""
        client = Client()
        client.force_login(user)
        self.port = port
        self._cookies: SimpleCookie = client.cookies
        self._cookies["csrftoken"] = _TOKEN

    def get(self, path: str, *, htmx: bool = False) -> Reply:
        return self._send("GET", path, None, {"HX-Request": "true"} if htmx else {})

    def post(self, path: str, fields: Mapping[str, object], *, htmx: bool = False) -> Reply:
        headers = {"Content-Type": "application/x-www-form-urlencoded"}
        headers |= {"HX-Request": "true"} if htmx else {}
        return self._send("POST", path, urlencode(fields, doseq=True).encode(), headers)

    def upload(self, path: str, fields: dict[str, object]) -> Reply:
        body = encode_multipart(BOUNDARY, fields)
        return self._send("POST", path, body, {"Content-Type": MULTIPART_CONTENT})

    def press(self, button: str, period: Period, **fields: object) -> Reply:
        """What the grid's script sends."""
        return self.post(reverse(button, args=[period.pk]), fields, htmx=True)

    def enter(self, period: Period, nurse: str, date: dt.date, shift: str) -> Reply:
        cells = [{"nurse": nurse, "date": date.isoformat(), "shift": shift}]
        return self.press("edit-cells", period, cells=json.dumps(cells))

    def ask_day_off(self, period: Period, dates: list[dt.date], note: str) -> Reply:
        path = reverse("my-period-requests", args=[period.ward_id, period.pk])
        return self.post(path, {"days": dates, "what": "want:-", "note": note, "action": "ask"})

    def _send(self, verb: str, path: str, body: bytes | None, headers: dict[str, str]) -> Reply:
        cookies = "; ".join(f"{name}={each.coded_value}" for name, each in self._cookies.items())
        link = HTTPConnection("127.0.0.1", self.port, timeout=120)
        try:
            link.request(verb, path, body, headers | {"Cookie": cookies, "X-CSRFToken": _TOKEN})
            reply = link.getresponse()
            for cookie in reply.headers.get_all("Set-Cookie", []):
                self._cookies.load(cookie)
            text = reply.read().decode(errors="replace")
            # An ended session is answered with 200 and this header.
            location = reply.headers["Location"] or reply.headers["HX-Redirect"] or ""
            return Reply(401 if "sign-in" in location else reply.status, text, location)
        finally:
            link.close()
