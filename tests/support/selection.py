"""Which tests a run on PostgreSQL repeats, and in what order the files are handed out."""

_DATABASE_FIXTURES = {"db", "transactional_db", "site"}
_LONGEST_FIRST = (
    "tests/faults/",
    "tests/roster/management/",
    "tests/browser/",
    "tests/release/",
    "tests/solver/search/",
    "tests/solver/rules/",
    "tests/solver/explain/",
    "tests/solver/formats/",
    "tests/solver/infer/",
    "tests/roster/",
)


def uses_the_runs_database(test):
    if test.get_closest_marker("run_once"):
        return False
    asked = _DATABASE_FIXTURES.intersection(test.fixturenames)
    return bool(asked or test.get_closest_marker("django_db"))


def turn_of(test):
    """Slow folders go first, so that no core is left with one at the end. Files stay whole."""
    file = test.nodeid.partition("::")[0]
    return [not file.startswith(folder) for folder in _LONGEST_FIRST], file
