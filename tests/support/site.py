"""The real `wardroster` command, in processes of its own, on a data directory of its own."""

import os
import subprocess
import sys
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

from tests.support.servers import PATIENCE, free_port, wait_for

CHECKOUT = Path(__file__).resolve().parents[2]


class Site:
    def __init__(self, folder, database_url=""):
        self.folder = folder
        self.data_dir = folder / "data"
        self.env = os.environ | {"WARDROSTER_DATA_DIR": str(self.data_dir)}
        self.env["DATABASE_URL"] = database_url
        self.logs = {}
        self.prefix = []
        """A command through which to run the others."""

    def _command(self, arguments):
        return [*self.prefix, sys.executable, str(CHECKOUT / "manage.py"), *map(str, arguments)]

    def run(self, *arguments, status=0, typed=""):
        """Run a command to its end and check its exit status."""
        done = subprocess.run(
            self._command(arguments),
            env=self.env,
            cwd=self.folder,
            input=typed,
            capture_output=True,
            encoding="utf-8",
            timeout=PATIENCE,
        )
        assert done.returncode == status, done.stderr
        return done

    def start(self, *arguments):
        """Start a command that keeps running until the test ends."""
        log = self.folder / f"process-{len(self.logs)}.log"
        with log.open("w") as output:
            process = subprocess.Popen(
                self._command(arguments),
                env=self.env,
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
            )
        self.logs[process] = log
        return process

    def output(self, process):
        return self.logs[process].read_text(encoding="utf-8")

    def serve(self, *options, port=None):
        """Start `serve` as `self.server`, and return its address once it answers."""
        self.port = port = port or free_port()
        self.server = self.start("serve", "--port", port, *options)
        url = f"http://127.0.0.1:{port}"

        def answers():
            assert self.server.poll() is None, self.output(self.server)
            with build_opener(ProxyHandler({})).open(f"{url}/healthz", timeout=PATIENCE) as reply:
                return reply.status == 200

        wait_for(answers, ignoring=OSError)
        return url

    def close(self):
        for process in self.logs:
            process.terminate()
        for process in self.logs:
            try:
                process.wait(PATIENCE)
            finally:
                process.kill()
                print(self.output(process))
