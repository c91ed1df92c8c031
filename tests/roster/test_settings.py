"""Settings as people mistype them."""

import runpy

import pytest

import roster.settings
from solver.errors import InputError


def settings_with(monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    return runpy.run_path(roster.settings.__file__)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "ward.db"),
        ("DATABASE_URL", "mysql://ward:s3cret@127.0.0.1/ward"),
        ("DATABASE_URL", "postgres://ward:s3cret@127.0.0.1/"),
        ("DATABASE_URL", "postgres://ward:s3cret#1@127.0.0.1/ward"),
        ("CELERY_BROKER_URL", "reddis://:s3cret@127.0.0.1/0"),
        ("CELERY_BROKER_URL", "127.0.0.1:6379"),
        ("WARDROSTER_HOSTS", "https://roster.example.org/"),
        ("WARDROSTER_HOSTS", "roster.example.org,ward-pc:8000"),
        ("WARDROSTER_LANGUAGE", "jp"),
        ("WARDROSTER_HTTPS", "yes please"),
        ("WARDROSTER_TRUSTED_PROXIES", "yes please"),
    ],
)
def test_a_bad_setting_is_named_and_not_quoted(monkeypatch, name, value):
    with pytest.raises(InputError, match=f"^{name}: expected") as refusal:
        settings_with(monkeypatch, name, value)
    assert "s3cret" not in str(refusal.value)


def test_every_form_of_host_is_taken(monkeypatch):
    hosts = ["WARD-PC", ".example.org", "10.0.0.7", "[2001:db8::1]", "*"]
    assert settings_with(monkeypatch, "WARDROSTER_HOSTS", ", ".join(hosts))["HOSTS"] == hosts
