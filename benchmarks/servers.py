"""A Redis and a PostgreSQL on free loopback ports, for the load benchmark and the tests."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar

import psycopg
import redis

PATIENCE = 180
"""Seconds after which something that must happen is given up on, however slow the machine."""
_T = TypeVar("_T")


class NotInstalled(Exception):
    pass


def free_port() -> int:
    """For a minute it stays free: Linux gives no one a port on which a connection has just ended.

    A server that asks for it by number still gets it.
    """
    with socket.create_server(("127.0.0.1", 0)) as probe:
        with socket.create_connection(probe.getsockname()):
            probe.accept()[0].close()
        return int(probe.getsockname()[1])


def wait_for(
    condition: Callable[[], _T],
    seconds: float = PATIENCE,
    ignoring: type[Exception] | tuple[type[Exception], ...] = (),
) -> _T:
    """Return the first true value of `condition()`."""
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        try:
            if value := condition():
                return value
        except ignoring:
            pass
        time.sleep(0.05)
    raise AssertionError(f"Still waiting after {seconds} s")


class Redis:
    """It keeps nothing, so it restarts empty."""

    def __init__(self, folder: Path, options: Sequence[str] = ("--save", "")) -> None:
        if not (program := shutil.which("redis-server")):
            raise NotInstalled("redis-server is not installed")
        self.folder, self.port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self._command = [program, "--bind", "127.0.0.1", "--port", str(self.port), *options]

    def start(self) -> None:
        self.process = subprocess.Popen(self._command, cwd=self.folder, stdout=subprocess.DEVNULL)
        with redis.Redis.from_url(self.url) as client:
            wait_for(client.ping, ignoring=redis.ConnectionError)

    def stop(self) -> None:
        self.process.terminate()
        self.process.wait()


class Postgres:
    """A new server, which runs while inside. Without `password` it trusts everybody."""

    def __init__(
        self, options: Sequence[str] = ("-F",), user: str = "test", password: str = ""
    ) -> None:
        debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
        if not (initdb := debian[-1] if debian else shutil.which("initdb")):
            raise NotInstalled("the PostgreSQL server is not installed")
        self.programs, self.port = Path(initdb).resolve().parent, free_port()
        self.url = f"postgres://{user}@127.0.0.1:{self.port}"
        """Without a database name."""
        self._options, self._user, self._password = options, user, password

    def __enter__(self) -> "Postgres":
        self._folder = folder = Path(tempfile.mkdtemp(prefix="wardroster-postgres-"))
        self._as_owner: dict[str, Any] = {"cwd": folder, "stdout": subprocess.DEVNULL}
        if os.name == "posix" and os.geteuid() == 0:
            # PostgreSQL refuses to run as root.
            shutil.chown(folder, "nobody")
            self._as_owner["user"] = "nobody"
        setup = [f"--username={self._user}", "--encoding=UTF8", "--no-locale", "--no-sync"]
        (folder / "password").write_text(self._password)
        setup += (
            ["--auth=scram-sha-256", "--pwfile=password"] if self._password else ["--auth=trust"]
        )
        subprocess.run(
            [self.programs / "initdb", "-D", "data", *setup], check=True, **self._as_owner
        )
        self.start()
        return self

    def __exit__(self, *error: object) -> None:
        self.stop()
        shutil.rmtree(self._folder)

    def start(self) -> None:
        place = ["-D", "data", "-h", "127.0.0.1", f"-p{self.port}", "-k", ""]
        self.process = subprocess.Popen(
            [self.programs / "postgres", *place, *self._options],
            stderr=subprocess.DEVNULL,
            **self._as_owner,
        )
        wait_for(self.connect, ignoring=psycopg.OperationalError).close()

    def stop(self) -> None:
        """As in a crash: the next start recovers from the write-ahead log."""
        self.process.send_signal(signal.SIGQUIT)
        self.process.wait()

    def connect(self, name: str = "postgres") -> psycopg.Connection[Any]:
        return psycopg.connect(f"{self.url}/{name}", password=self._password, autocommit=True)

    def new_database(self, name: str) -> str:
        with self.connect() as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return f"{self.url}/{name}"
