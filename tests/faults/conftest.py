"""One hospital's processes, shared by the tests of faults. Each test has a ward of its own."""

import pytest

from tests.faults.hospital import Hospital, Staffed
from tests.support.site import Site


@pytest.fixture(scope="module")
def _hospital(tmp_path_factory, django_db_blocker):
    with django_db_blocker.unblock(), Hospital(Site(tmp_path_factory.mktemp("hospital"))) as made:
        yield made


@pytest.fixture
def hospital(_hospital):
    yield _hospital
    _hospital.put_right()


@pytest.fixture
def staffed(hospital):
    """Makes wards in which people have saved work. After the fault, all of it must be there."""
    wards = []

    def make(problem):
        wards.append(Staffed(problem, hospital.site.port))
        wards[-1].save_some_work()
        return wards[-1]

    yield make
    for ward in wards:
        ward.assert_nothing_is_lost()
