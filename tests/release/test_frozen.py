"""Nothing that has been released is edited."""

import pytest
from django.core.management import call_command

from tests.release.releases import RELEASES, digest, each_release, load, losses, migration_digests


def test_the_first_release_is_there():
    assert "0.1.0" in [release.name for release in RELEASES]


@each_release
def test_its_migrations_are_as_they_were(release):
    assert losses(load(release / "release.json")["migrations"], migration_digests()) == []


@pytest.mark.django_db
def test_migrations_match_the_models():
    call_command("makemigrations", "--check", "--dry-run", verbosity=0)


@each_release
def test_its_files_are_as_they_were(release):
    files = load(release / "release.json")["files"]
    assert {name: digest((release / name).read_bytes()) for name in files} == files


def test_a_further_column_is_no_loss_but_any_other_difference_is():
    then = {"table": [{"id": 1, "cells": ["D", None]}]}
    assert losses(then, {"table": [{"id": 1, "cells": ["D", None], "new": 0}], "other": []}) == []
    for now in ([], [{"id": 1}], [{"id": 1, "cells": ["D", "-"]}], [{"id": 1, "cells": ["D"]}]):
        assert len(losses(then, {"table": now})) == 1
