import os
import subprocess
import sys

from solver.formats import ward_file
from tests.support.site import CHECKOUT
from tests.support.wards import ward_with_everything

STORAGE_TESTS = ["test_models.py", "test_problems.py", "services"]


def test_models_and_services_hold_on_postgresql(postgres_url):
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", *STORAGE_TESTS],
        cwd=CHECKOUT / "tests/roster",
        env={**os.environ, "TEST_DATABASE_URL": postgres_url},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr


def test_both_databases_export_the_same_bytes(site, postgres_url):
    problem = ward_with_everything()
    (site.folder / "ward.json").write_text(ward_file.dumps(problem), encoding="utf-8")
    exports = []
    for url in (postgres_url, ""):
        site.env["DATABASE_URL"] = url
        site.run("import-ward", "ward.json")
        exports.append(site.run("export-ward", problem.name).stdout)
        assert (site.data_dir / "wardroster.sqlite3").exists() == (not url)
    assert exports[0] == exports[1]
    assert ward_file.loads(exports[0]).roster == problem.roster
