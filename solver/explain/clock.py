"""The time that an answer has left."""

import time

USUAL_SECONDS = 4.0
"""With queueing and drawing the page, an answer then comes within five."""


class OutOfTimeError(Exception):
    pass


class Clock:
    def __init__(self, seconds: float) -> None:
        self._until = time.monotonic() + seconds

    @property
    def left(self) -> float:
        return max(self._until - time.monotonic(), 0)

    def share(self, part: float) -> "Clock":
        """A clock for one step, which leaves the rest of the time to later ones."""
        return Clock(self.left * part)

    def check(self) -> None:
        if not self.left:
            raise OutOfTimeError
