"""How long a sign-in lasts. Ward computers are shared, so one that is left alone ends."""

import datetime as dt
import time

from django.conf import settings
from django.contrib.sessions.backends.base import SessionBase
from django.db.models import F

from roster.models import User

KEPT_FOR = dt.timedelta(days=90)
"""On her own phone, since she last used it. Requests come round only once a month."""
_NOTE_EVERY = 20
"""Seconds. Noting every request would make each one a write."""


def begin(session: SessionBase) -> None:
    # Django keeps the key when the same person signs in again.
    session.cycle_key()
    session["active_at"] = time.time()
    session.pop("kept_at", None)
    session.set_expiry(None)


def keep_signed_in(session: SessionBase) -> None:
    """Call it after `login`. It holds for the nurses' pages only."""
    session["kept_at"] = time.time()
    session.set_expiry(int(KEPT_FOR.total_seconds()))


def is_kept(session: SessionBase) -> bool:
    return "kept_at" in session


def seconds_left(session: SessionBase) -> float:
    return max(0.0, float(session.get("active_at", 0) + settings.IDLE_SECONDS - time.time()))


def note_activity(session: SessionBase) -> None:
    now = time.time()
    # Using a kept phone must not reopen the pages that have lapsed.
    if seconds_left(session) and now - session["active_at"] > _NOTE_EVERY:
        session["active_at"] = now
    if is_kept(session) and now - session["kept_at"] > 3600:
        session["kept_at"] = now


def end_sessions(user: User) -> None:
    """Sign her out in every browser, from its next request on."""
    User.objects.filter(pk=user.pk).update(session_round=F("session_round") + 1)
    user.refresh_from_db(fields=["session_round"])
