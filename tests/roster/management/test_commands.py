import io
import json
import re
import socket

import pytest
from django.core.management import call_command

from roster.models import User, Ward
from roster.services.wards import add_period
from solver.errors import InputError
from solver.formats import read_problem, ward_file
from solver.formats.roster_csv import read_roster
from solver.score import score
from tests.support.wards import easy_ward, on

pytestmark = pytest.mark.django_db


def run(*arguments):
    output = io.StringIO()
    call_command(*map(str, arguments), stdout=output)
    return output.getvalue()


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "ward.json"
    path.write_text(ward_file.dumps(easy_ward()))
    return path


def add_head(*arguments):
    return run("add_head", *arguments)


def heads(ward="Easy"):
    return sorted(head.username for head in Ward.objects.get(name=ward).heads.all())


def test_a_ward_imported_first_goes_to_the_head_nurse_added_next(file):
    assert "add-head" in run("import_ward", file)
    add_head("sato")
    add_head("suzuki")
    assert heads() == ["sato"]


def test_an_import_goes_to_the_only_account_and_else_to_those_named(file):
    add_head("sato")
    run("import_ward", file)
    add_head("suzuki")
    run("import_ward", file, "--name", "Nobody's")
    run("import_ward", file, "--name", "Hers", "--head", "suzuki")
    assert [heads(), heads("Nobody's"), heads("Hers")] == [["sato"], [], ["suzuki"]]

    assert "http" not in add_head("suzuki", "--ward", "Easy")
    assert heads() == ["sato", "suzuki"]


def test_a_bad_account_is_refused():
    with pytest.raises(InputError, match="valid"):
        add_head("a b")
    assert not User.objects.exists()


def test_a_new_head_nurse_and_a_locked_out_administrator_get_a_link(client):
    def choose(printed, password):
        path = re.search(r"http://127.0.0.1:8000(/\S+)", printed)[1]
        assert client.post(path, {"password": password, "again": password}).url == "/"
        assert User.objects.get().check_password(password)

    choose(add_head("sato"), "ward-seven-east")
    User.objects.update(is_active=False)
    with pytest.raises(InputError, match="closed"):
        run("reset_password", "sato")
    choose(run("reset_password", "sato", "--administrator"), "ward-eight-west")
    assert client.get("/admin/accounts/").status_code == 200


def test_an_unknown_head_nurse_stores_nothing(file):
    with pytest.raises(InputError, match="no account named “sato”"):
        run("import_ward", file, "--head", "sato")
    assert not Ward.objects.exists()


def test_export_gives_the_latest_period_or_the_one_named(file):
    run("import_ward", file)
    add_period(Ward.objects.get(), on(4), 4)
    assert ward_file.loads(run("export_ward", "Easy")).start == on(4)
    assert run("export_ward", "Easy", "--period", on(0)) == file.read_text()
    with pytest.raises(InputError, match="2027-02-01, 2027-02-05"):
        run("export_ward", "Easy", "--period", on(1))
    with pytest.raises(InputError, match="Stored wards: Easy"):
        run("export_ward", "Hard")


def test_import_merges_and_hardens_and_changes_no_score(shared_dir):
    source = shared_dir / "benchmarks/ros/Ikegami-3Shift-DATA1.ros"
    run("import_ward", source, "--name", "Plain")
    run("import_ward", source, "--name", "Hard", "--hard-from", 100)
    original = read_problem(source)
    plain, hard = (ward_file.loads(run("export_ward", name)) for name in ("Plain", "Hard"))
    assert len(plain.rules) < len(original.rules)
    path = shared_dir / "benchmarks/rosters/Ikegami-3Shift-DATA1.random-1.csv"
    roster = read_roster(path, original)
    penalty = score(original, roster).penalty
    assert score(plain, roster).penalty == penalty
    assert score(hard, roster).penalty.hard > penalty.hard


def test_a_malformed_file_gets_one_message_and_stores_nothing(site):
    document = json.loads(ward_file.dumps(easy_ward()))
    document["rules"][0]["low"] = "many"
    (site.folder / "bad.json").write_text(json.dumps(document))
    [message] = site.run("import-ward", "bad.json", status=2).stderr.splitlines()
    assert all(part in message for part in ("bad.json", "rules[1]", "low", "integer"))
    assert not site.data_dir.exists()


def test_a_port_in_use_gets_one_message(site):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        [message] = site.run("serve", "--port", port, status=2).stderr.splitlines()
    assert f"port {port}" in message


@pytest.mark.run_once
def test_a_damaged_database_gets_one_message(site):
    site.data_dir.mkdir()
    (site.data_dir / "wardroster.sqlite3").write_text("not a database" * 100)
    [message] = site.run("export-ward", "Easy", status=2).stderr.splitlines()
    assert "wardroster.sqlite3" in message


@pytest.mark.run_once
def test_solving_a_file_leaves_the_site_alone(site, file):
    site.env["PYTHONPROFILEIMPORTTIME"] = "1"
    solved = site.run("solve", file, "--out", "roster.csv")
    scored = site.run("score", file, "roster.csv")
    imported = {
        line.split("|")[-1].strip() for line in (solved.stderr + scored.stderr).splitlines()
    }
    assert "django" in imported
    assert not imported & {"celery", "holidays", "openpyxl", "psycopg", "waitress"}
    assert not site.data_dir.exists()
