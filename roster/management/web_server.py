"""Waitress, set up for a hospital's browsers and phones, in one process or several."""

import logging
import multiprocessing
import os
import signal
import socket
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.process import BaseProcess
from threading import Event, Thread
from wsgiref.types import StartResponse, WSGIEnvironment

from django.conf import settings
from waitress.server import create_server

from solver.capacity import MEGABYTE, MOST_CONNECTIONS, MOST_REQUEST_MEGABYTES

logger = logging.getLogger(__name__)


def web_server(site: socket.socket, nurses: socket.socket | None) -> Callable[[], None]:
    """Load the site, and return the function that serves it until the process is told to end."""
    # Importing it loads every view, so it waits until the ports are taken.
    from roster import wsgi

    site_port = str(site.getsockname()[1])

    def by_port(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        # Waitress takes SERVER_PORT from the listening socket, never from a header.
        inside = environ["SERVER_PORT"] == site_port
        return (wsgi.application if inside else wsgi.nurses_only)(environ, start_response)

    server = create_server(
        by_port,
        sockets=[site, nurses] if nurses else [site],
        threads=8,
        connection_limit=MOST_CONNECTIONS,
        # Phones keep idle connections open, and would use them all up.
        channel_timeout=20,
        cleanup_interval=5,
        asyncore_use_poll=True,
        max_request_body_size=MOST_REQUEST_MEGABYTES * MEGABYTE,
        # The site itself decides whose forwarding headers to believe.
        clear_untrusted_proxy_headers=False,
        ident="Wardroster",
    )
    return server.run


@contextmanager
def further_servers(
    count: int, site: socket.socket, nurses: socket.socket | None
) -> Iterator[None]:
    """Have more processes answer on the same ports, since one can use only one core."""
    ending, arguments = Event(), (site, nurses, settings.ALLOWED_HOSTS)
    # A new site's key is made on first use, and all must have the same.
    str(settings.SECRET_KEY)

    def start() -> BaseProcess:
        process = multiprocessing.get_context("spawn").Process(target=_serve, args=arguments)
        process.start()
        return process

    def keep_alive() -> None:
        process = start()
        while not ending.wait(1):
            if not process.is_alive():
                logger.warning("A web process ended with status %s", process.exitcode)
                process = start()
        process.terminate()
        process.join()

    keepers = [Thread(target=keep_alive) for _ in range(count)]
    for keeper in keepers:
        keeper.start()
    try:
        yield
    finally:
        ending.set()
        for keeper in keepers:
            keeper.join()


def _serve(site: socket.socket, nurses: socket.socket | None, hosts: list[str]) -> None:
    # Waitress lets the requests in hand finish on an interrupt.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    Thread(target=_end_with_parent, daemon=True).start()
    settings.ALLOWED_HOSTS = hosts
    with suppress(KeyboardInterrupt):
        web_server(site, nurses)()


def _end_with_parent() -> None:
    """Or a killed server's ports would stay taken."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
