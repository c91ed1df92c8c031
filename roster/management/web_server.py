"""Waitress, set up for a hospital's browsers and phones."""

import socket
from collections.abc import Callable, Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

from waitress.server import create_server

from solver.capacity import MEGABYTE, MOST_CONNECTIONS, MOST_REQUEST_MEGABYTES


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
