"""The time that an answer has left."""

import time
from threading import Event

USUAL_SECONDS = 3.8
"""With queueing and drawing the page, an answer then comes within five."""
PATIENT_SECONDS = 60.0
MEND_SECONDS = 3.5
"""By then a mend that breaks nothing has next to nothing left to gain but its proof."""


class OutOfTimeError(Exception):
    pass


class Clock:
    def __init__(self, seconds: float, called_off: Event | None = None) -> None:
        self._called_off = called_off or Event()
        self._until = time.monotonic() + seconds

    @property
    def left(self) -> float:
        return 0 if self._called_off.is_set() else max(self._until - time.monotonic(), 0)

    def share(self, part: float) -> "Clock":
        """A clock for one step, which leaves the rest of the time to later ones."""
        return Clock(self.left * part, self._called_off)

    def check(self) -> None:
        if not self.left:
            raise OutOfTimeError
