"""Run pytest on a PostgreSQL of its own: python -m tests.support.on_postgresql [OPTIONS]"""

import os
import subprocess
import sys

from benchmarks.servers import NotInstalled, Postgres

# Its data is thrown away, and each parallel process runs a site with a connection per thread.
_OPTIONS = ("-F", "--full_page_writes=off", "--synchronous_commit=off", "--max_connections=400")


def main():
    with Postgres(_OPTIONS) as server:
        env = os.environ | {"TEST_DATABASE_URL": server.new_database("wardroster")}
        return subprocess.call([sys.executable, "-m", "pytest", *sys.argv[1:]], env=env)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except NotInstalled as error:
        sys.exit(str(error))
