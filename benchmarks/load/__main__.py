"""200 nurses and 10 head nurses on a site of 50 wards, while solves run.

python -m benchmarks.load [--seconds 180] [--scale 10] [--processes 2]

It starts its own PostgreSQL, Redis, web server and Celery worker on loopback. The exit status is 1
after an error, a lost write, or if over 5% of any one kind of page took more than 500 ms.
"""

import argparse
import os
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import django
import psutil

from benchmarks.servers import Postgres, Redis, free_port, wait_for


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=180, help="of load, after seeding")
    parser.add_argument("--scale", type=int, default=1, help="times the stored data")
    parser.add_argument("--processes", type=int, default=2, help="as in docker-compose.yml")
    options = parser.parse_args()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        # As installed, with every commit flushed to disk.
        database, broker = stack.enter_context(Postgres(options=())), Redis(folder)
        broker.start()
        stack.callback(broker.stop)
        for name in [name for name in os.environ if name.startswith("WARDROSTER_")]:
            del os.environ[name]
        os.environ.update(
            DJANGO_SETTINGS_MODULE="roster.settings",
            WARDROSTER_DATA_DIR=str(folder),
            DATABASE_URL=database.new_database("wardroster"),
            CELERY_BROKER_URL=broker.url,
        )
        django.setup()
        from benchmarks.load import run, seed
        from roster.services import workers
        from roster.services.database import prepare_database

        began = time.monotonic()
        prepare_database()
        seed.seed(run.ACTIVE_WARDS * options.scale)
        print(f"Stored in {time.monotonic() - began:.0f} s: {run.stored()}", flush=True)

        port = free_port()
        web = _start(stack, "serve", f"--port={port}", f"--processes={options.processes}")
        _start(stack, "worker")
        wait_for(workers.alive().exists)
        assert web.stdout
        web.stdout.readline()
        return 0 if run.run(port, options.seconds, psutil.Process(web.pid)) else 1


def _start(stack: ExitStack, *command: str) -> subprocess.Popen[bytes]:
    process = subprocess.Popen([sys.executable, "-m", "roster", *command], stdout=subprocess.PIPE)
    stack.enter_context(process)
    stack.callback(process.terminate)
    return process


if __name__ == "__main__":
    sys.exit(main())
