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
FIRST_GRID = """
import datetime, sys
import roster.wsgi
from django.template import engines
from roster.calendars import public_holidays
loaded = set(sys.modules)
public_holidays("JP", datetime.date(2027, 1, 1), datetime.date(2027, 1, 31))
assert not [name for name in set(sys.modules) - loaded if name.startswith("holidays")]
assert "period/page.html" in engines["django"].engine.template_loaders[0].get_template_cache
"""


def test_the_first_grid_finds_the_holidays_and_its_templates_loaded(tmp_path):
    site = {"DJANGO_SETTINGS_MODULE": "roster.settings", "WARDROSTER_DATA_DIR": str(tmp_path)}
    subprocess.run([sys.executable, "-c", FIRST_GRID], env=os.environ | site, check=True)


def test_the_first_press_of_solve_has_no_more_of_celery_to_import(tmp_path, redis_server):
    site = {
        "DJANGO_SETTINGS_MODULE": "roster.settings",
        "WARDROSTER_DATA_DIR": str(tmp_path),
        "CELERY_BROKER_URL": redis_server.url,
    }
    command = [sys.executable, "-c", FIRST_MESSAGE]
    assert subprocess.check_output(command, env=os.environ | site, text=True).split() == []
