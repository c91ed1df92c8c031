"""The site behind a proxy, and the headers that it sends."""

import http.client
from ipaddress import ip_network
from urllib.parse import urlsplit

import pytest

from roster.models import SecurityEvent

PROXY = "10.0.0.5"


@pytest.mark.usefixtures("migrated_site")
def test_behind_https_the_deployment_check_is_clean_and_the_server_obeys_its_proxy(site):
    site.env |= {"WARDROSTER_HTTPS": "1", "WARDROSTER_HOSTS": "roster.example.org"}
    assert "no issues" in site.run("check", "--deploy", "--fail-level", "WARNING").stdout
    served = urlsplit(site.serve()).netloc

    def get(**headers):
        connection = http.client.HTTPConnection(served)
        connection.request("GET", "/sign-in/", headers={"Host": "roster.example.org", **headers})
        with connection.getresponse() as response:
            connection.close()
            return response

    assert get().headers["Location"] == "https://roster.example.org/sign-in/"
    secure = get(**{"X-Forwarded-Proto": "https"})
    assert secure.status == 200
    assert "max-age=31536000" in secure.headers["Strict-Transport-Security"]
    assert "Secure" in secure.headers["Set-Cookie"]
    assert "https://roster.example.org/first-account/" in site.output(site.server)


@pytest.mark.parametrize(
    ("sender", "forwarded", "address", "secure"),
    [
        (PROXY, "192.0.2.1", "192.0.2.1", True),
        (PROXY, "203.0.113.9, 192.0.2.1, 10.0.0.6", "192.0.2.1", True),
        (PROXY, "192.0.2.1:50123", "192.0.2.1", True),
        (f"::ffff:{PROXY}", "[2001:db8::1]:50123", "2001:db8::/64", True),
        (PROXY, "", PROXY, True),
        ("192.168.1.20", "192.0.2.1", "192.168.1.20", False),
    ],
)
def test_only_a_named_proxy_is_believed(client, db, settings, sender, forwarded, address, secure):
    """One site is HTTPS to phones and plain HTTP inside, and cookies must work on both."""
    settings.PROXIES = [ip_network("10.0.0.0/24")]
    response = client.post(
        "/sign-in/",
        {"username": "a", "password": "b"},
        REMOTE_ADDR=sender,
        headers={"X-Forwarded-For": forwarded, "X-Forwarded-Proto": "https"},
    )
    assert SecurityEvent.objects.get().address == address
    assert bool(response.cookies["csrftoken"]["secure"]) is secure


def test_a_proxy_that_was_not_named_is_told_so(client, settings):
    settings.HTTPS = True
    response = client.get("/", REMOTE_ADDR=PROXY, headers={"X-Forwarded-Proto": "https"})
    assert (response.status_code, "WARDROSTER_TRUSTED_PROXIES" in response.text) == (400, True)


@pytest.mark.parametrize("address", ["/sign-in/", "/nowhere/", "/static/roster/icon.svg"])
def test_every_answer_carries_the_policy(client, db, address):
    headers = client.get(address).headers
    policy = dict(part.split(" ", 1) for part in headers["Content-Security-Policy"].split("; "))
    assert set(policy.values()) == {"'self'", "'none'"}
    assert {"default-src", "base-uri", "form-action", "object-src", "frame-ancestors"} <= {*policy}
    assert headers["X-Content-Type-Options"] == "nosniff"
