import os
import subprocess
import sys

FIRST_MESSAGE = """
import sys
import roster.wsgi
from roster import broker
loaded = set(sys.modules)
broker.send()
new = set(sys.modules) - loaded
print(*(name for name in new if name.startswith(("celery", "kombu", "redis"))))
"""


def test_the_first_press_of_solve_has_no_more_of_celery_to_import(tmp_path, redis_server):
    site = {
        "DJANGO_SETTINGS_MODULE": "roster.settings",
        "WARDROSTER_DATA_DIR": str(tmp_path),
        "CELERY_BROKER_URL": redis_server.url,
    }
    command = [sys.executable, "-c", FIRST_MESSAGE]
    assert subprocess.check_output(command, env=os.environ | site, text=True).split() == []
