"""Time and memory that `wardroster score` takes to refuse each oversized file.

python -m benchmarks.refusals
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.oversized import OVERSIZED

MOST_SECONDS, MOST_MEGABYTES = 5, 500
# Made in a process of their own, since a child's peak memory starts from its parent's.
_MAKE = """import sys, pathlib, benchmarks.oversized as files
pathlib.Path(sys.argv[2]).write_text(files.OVERSIZED[sys.argv[1]].make(), encoding="utf-8")"""


def main() -> int:
    failed = 0
    print(f"{'file':32}{'KB':>8}{'seconds':>9}{'CPU s':>7}{'MB':>6}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "oversized"
        for name in sys.argv[1:] or OVERSIZED:
            subprocess.run([sys.executable, "-c", _MAKE, name, path], check=True)
            began = time.monotonic()
            command = [sys.executable, "-m", "roster", "score", str(path), str(path)]
            with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
                assert process.stderr
                message = process.stderr.read()
                _, status, used = os.wait4(process.pid, 0)
            seconds, megabytes = time.monotonic() - began, used.ru_maxrss / 1024
            refused = os.waitstatus_to_exitcode(status) == 2 and OVERSIZED[name].refusal in message
            within = seconds <= MOST_SECONDS and megabytes <= MOST_MEGABYTES
            failed += not (refused and within)
            print(
                f"{name:32}{path.stat().st_size / 1024:8.0f}{seconds:9.1f}"
                f"{used.ru_utime + used.ru_stime:7.1f}{megabytes:6.0f}",
                "" if within else "OVER",
                "" if refused else f"WRONG: {message[-200:]}",
                flush=True,
            )
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
