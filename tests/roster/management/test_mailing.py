"""The mail settings, in the real commands."""

import pytest

from tests.support.post_office import PostOffice
from tests.support.servers import wait_for

PUBLISH = """
from roster.services import contacts, publishing
from tests.support.published import edit, nurse, published
period = published()
contacts.set_email(nurse(period, "ann"), "ann@example.org", "en")
edit(period, ann="...-...")
publishing.publish(period)
"""


def test_serve_refuses_a_mail_server_without_a_sender(site):
    site.env["WARDROSTER_MAIL_URL"] = "smtp://127.0.0.1"
    [message] = site.run("serve", "--port", 0, status=2).stderr.splitlines()
    assert "WARDROSTER_MAIL_FROM" in message


@pytest.mark.usefixtures("migrated_site")
def test_a_worker_sends_what_was_published_while_none_ran(site):
    with PostOffice() as office:
        office.open()
        site.env["WARDROSTER_MAIL_URL"] = f"smtp://127.0.0.1:{office.port}"
        site.env["WARDROSTER_MAIL_FROM"] = "roster@example.org"
        site.run("upgrade")
        site.run("shell", "--command", PUBLISH)
        assert office.letters == []
        site.start("worker")
        wait_for(lambda: office.letters)
    assert [letter["To"] for letter in office.letters] == ["ann@example.org"]
