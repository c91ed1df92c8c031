import pytest

from roster.models import User
from roster.services.wards import import_ward
from tests.support.small_ward import small_ward


@pytest.fixture
def head(db):
    return User.objects.create_user("head", password="correct horse", adds_wards=True)


@pytest.fixture
def period(head):
    return import_ward(small_ward(), heads=[head])


@pytest.fixture
def owner(client, head):
    """A browser in which the ward's head nurse is signed in."""
    client.force_login(head)
    return client
