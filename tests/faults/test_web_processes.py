from urllib.request import ProxyHandler, build_opener

import psutil
import pytest

from tests.faults.hospital import is_alive
from tests.support.servers import PATIENCE, wait_for


@pytest.mark.usefixtures("migrated_site")
def test_a_further_web_process_serves_is_replaced_and_ends_with_a_killed_server(site):
    address = site.serve("--processes=2")
    server = psutil.Process(site.server.pid)

    def further():
        alive = filter(is_alive, server.children())
        return [each for each in alive if "--multiprocessing-fork" in each.cmdline()]

    [first] = wait_for(further)
    first.kill()
    [second] = wait_for(lambda: set(further()) - {first}, ignoring=psutil.NoSuchProcess)
    wait_for(lambda: second.num_threads() > 8)
    server.suspend()
    try:
        with build_opener(ProxyHandler({})).open(f"{address}/sign-in/", timeout=PATIENCE) as reply:
            assert b"<form" in reply.read()
    finally:
        started = server.children(recursive=True)
        server.kill()
    wait_for(lambda: not any(map(is_alive, started)))
