import pytest

from solver.formats import ward_file
from tests.support.wards import ward_with_everything


@pytest.mark.run_once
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
