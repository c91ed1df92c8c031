"""The tests' clock, which starts on the same day whenever they run.

The wards in the tests have fixed dates, and much of the site depends on which of them are past.
"""

import datetime as dt
import os
import runpy
import time
from pathlib import Path

_FOLDER = Path(__file__).parent
START = os.environ.get("TEST_NOW", "2026-12-15T09:00Z")
INHERITED = ("PYTHONPATH", "TEST_CLOCK_SHIFT")
"""The variables that give another Python process the same time."""


def set_clock():
    shift = dt.datetime.fromisoformat(START).timestamp() - time.time()
    paths = filter(None, [str(_FOLDER), os.environ.get("PYTHONPATH")])
    os.environ.update(TEST_CLOCK_SHIFT=str(shift), PYTHONPATH=os.pathsep.join(paths))
    runpy.run_path(str(_FOLDER / "sitecustomize.py"))
