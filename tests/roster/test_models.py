import pytest
from django.db import IntegrityError
from django.db.models import RestrictedError

from roster import models
from roster.services.runs import start_run
from roster.services.wards import import_ward
from tests.support.wards import on, ward_with_everything

pytestmark = pytest.mark.django_db


@pytest.fixture
def period():
    period = import_ward(ward_with_everything())
    start_run(period)
    return period


@pytest.mark.parametrize(
    "model",
    [
        models.Assignment,
        models.Carryover,
        models.Group,
        models.Holiday,
        models.Nurse,
        models.Period,
        models.ShiftType,
        models.SolveRun,
        models.Ward,
    ],
)
def test_the_database_refuses_a_twin(period, model):
    twin = model.objects.first()
    twin.pk = None
    with pytest.raises(IntegrityError):
        twin.save()


@pytest.mark.parametrize(
    ("model", "values"),
    [
        (models.Assignment, {"locked": True, "shift": None}),
        (models.Membership, {"since": on(2), "until": on(1)}),
        (models.Nurse, {"joins": on(2), "leaves": on(1)}),
        (models.Period, {"days": 0}),
        (models.Request, {"tier": "top"}),
        (models.Rule, {"tier": "top"}),
        (models.ShiftType, {"kind": "nap"}),
        (models.ShiftType, {"first_half": None}),
        (models.SolveRun, {"state": "done"}),
        (models.SolveRun, {"time_limit": 0}),
        (models.Ward, {"name": ""}),
    ],
)
def test_the_database_refuses_nonsense(period, model, values):
    with pytest.raises(IntegrityError):
        model.objects.update(**values)


@pytest.mark.parametrize(("model", "code"), [(models.Nurse, "b"), (models.ShiftType, "chemo")])
def test_what_a_roster_uses_cannot_be_deleted_from_under_it(period, model, code):
    with pytest.raises(RestrictedError):
        model.objects.get(code=code).delete()


def test_a_whole_ward_can_be_deleted(period):
    period.ward.delete()
    assert not models.Assignment.objects.exists()
