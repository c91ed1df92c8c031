"""The site's settings, cut off from whatever site this machine runs."""

import atexit
import os
import shutil
import tempfile
from pathlib import Path

for name in [name for name in os.environ if name.startswith(("WARDROSTER_", "CELERY_"))]:
    del os.environ[name]
os.environ["DATABASE_URL"] = os.environ.get("TEST_DATABASE_URL", "")
# The tests use every core already, and idle threads spin.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
_folder = Path(tempfile.mkdtemp(prefix="wardroster-tests-"))
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ["WARDROSTER_DATA_DIR"] = str(_folder)

from roster.settings import *  # noqa: E402, F403
from roster.settings import DATABASE_URL, DATABASES  # noqa: E402

if not DATABASE_URL:
    # A file, so that threads lock it as they do in a real site.
    DATABASES["default"]["TEST"] = {"NAME": str(_folder / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
else:
    # A connection kept by one of the web server's threads would outlast the database.
    DATABASES["default"]["CONN_MAX_AGE"] = 0
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Or each test's client would list the static files afresh.
WHITENOISE_AUTOREFRESH = True
# The browser's clock may be years ahead of the tests', and it should still use its cache.
WHITENOISE_MAX_AGE = 50 * 365 * 24 * 3600
