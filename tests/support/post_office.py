"""A mail server on a free loopback port. It answers once it is opened."""

from email import message_from_bytes, policy

from aiosmtpd.controller import Controller

from tests.support.servers import free_port


class PostOffice:
    def __init__(self):
        self.port, self.letters, self.server = free_port(), [], None

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self.server:
            self.server.stop()

    def open(self, **options):
        self.server = Controller(self, "127.0.0.1", self.port, ready_timeout=60, **options)
        self.server.start()

    async def handle_DATA(self, server, session, envelope):
        if "unknown@example.org" in envelope.rcpt_tos:
            return "550 No unknown@example.org here"
        letter = message_from_bytes(envelope.content, policy=policy.default)
        assert envelope.rcpt_tos == [letter["To"]]
        self.letters.append(letter)
        return "250 OK"
