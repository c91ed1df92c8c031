"""A Redis and a PostgreSQL of the tests' own, on free loopback ports."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import psycopg
import pytest
import redis


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, seconds=60, ignoring=()):
    """Return the first true value of `condition()`."""
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        try:
            if value := condition():
                return value
        except ignoring:
            pass
        time.sleep(0.05)
    pytest.fail(f"Still waiting after {seconds} s")


class Redis:
    """It keeps nothing, so it restarts empty."""

    def __init__(self, folder):
        self.program = shutil.which("redis-server") or pytest.skip("redis-server is not installed")
        self.folder = folder
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def start(self):
        self.process = subprocess.Popen(
            [self.program, "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""],
            cwd=self.folder,
            stdout=subprocess.DEVNULL,
        )
        with redis.Redis.from_url(self.url) as client:
            wait_for(client.ping, ignoring=redis.ConnectionError)

    def stop(self):
        self.process.terminate()
        self.process.wait()


def _postgres_programs():
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    initdb = (debian and debian[-1]) or shutil.which("initdb")
    if not initdb:
        pytest.skip("the PostgreSQL server is not installed")
    return Path(initdb).resolve().parent


@contextmanager
def postgres():
    """Yield the address of a new server, without a database name."""
    programs = _postgres_programs()
    port = free_port()
    with tempfile.TemporaryDirectory(prefix="wardroster-postgres-") as folder:
        options = {"cwd": folder, "stdout": subprocess.DEVNULL}
        if os.name == "posix" and os.geteuid() == 0:
            # PostgreSQL refuses to run as root.
            shutil.chown(folder, "nobody")
            options["user"] = "nobody"
        setup = ["--username=test", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync"]
        subprocess.run([programs / "initdb", "-D", "data", *setup], check=True, **options)
        server = subprocess.Popen(
            [programs / "postgres", "-D", "data", "-F", "-h", "127.0.0.1", f"-p{port}", "-k", ""],
            stderr=subprocess.DEVNULL,
            **options,
        )
        try:
            url = f"postgres://test@127.0.0.1:{port}"
            wait_for(
                lambda: psycopg.connect(f"{url}/postgres"), ignoring=psycopg.OperationalError
            ).close()
            yield url
        finally:
            server.send_signal(signal.SIGINT)
            server.wait()
