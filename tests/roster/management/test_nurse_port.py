"""The listener for phones, on the real server."""

from http.client import HTTPConnection

import pytest

from tests.support.servers import PATIENCE, free_port

PUBLIC = "roster.example.org"


def get(port, path, **headers):
    connection = HTTPConnection("127.0.0.1", port, timeout=PATIENCE)
    try:
        connection.request("GET", path, headers=headers)
        reply = connection.getresponse()
        return reply.status, reply.getheader("Location")
    finally:
        connection.close()


@pytest.mark.usefixtures("migrated_site")
def test_it_serves_the_nurses_pages_and_no_others_whatever_the_host(site):
    site.env["WARDROSTER_PUBLIC_URL"] = f"http://{PUBLIC}/"
    site.serve("--nurse-port", outside := free_port())
    assert get(site.port, "/sign-in/") == (200, None)
    assert get(outside, "/", Host=PUBLIC) == (302, "/my/")
    assert get(outside, "/my/", Host=PUBLIC) == (302, "/my/sign-in/?next=/my/")
    for path in ("/my/sign-in/", "/my/invitation/", "/static/roster/my.css"):
        assert get(outside, path, Host=PUBLIC) == (200, None)
    inside = ("/sign-in/", "/wards/1/", "/my/../sign-in/", "/static/%2e%2e/sign-in/", "//sign-in/")
    for host in (PUBLIC, f"127.0.0.1:{site.port}"):
        assert {get(outside, path, Host=host) for path in inside} == {(404, None)}


def test_a_public_address_with_a_path_is_refused(site):
    site.env["WARDROSTER_PUBLIC_URL"] = f"https://{PUBLIC}/roster"
    assert "WARDROSTER_PUBLIC_URL: expected" in site.run("export-ward", "x", status=2).stderr
