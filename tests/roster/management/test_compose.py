"""The commands, environment and health checks of docker-compose.yml, run without Docker.

Only what a container would supply is replaced: host names, ports and folders.
"""

import os
import re
import shlex
import subprocess
import sys
import tomllib
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import quote

import pytest
import yaml
from django.urls import reverse

from benchmarks.visitor import Visitor
from roster.data_dir import secret_key
from roster.models import User, Worker
from roster.services.wards import import_ward
from tests.faults.hospital import using_database
from tests.support import clock
from tests.support.servers import Postgres, Redis, free_port, installed, wait_for
from tests.support.site import CHECKOUT
from tests.support.wards import easy_ward

TEXT = (CHECKOUT / "docker-compose.yml").read_text(encoding="utf-8")
DOCKERFILE = (CHECKOUT / "Dockerfile").read_text(encoding="utf-8").replace("\\\n", "")
PASSWORD = "p@ss/word:#1"


def services(dot_env):
    def value(match):
        name, way, text = match.groups()
        if way == "?" and name not in dot_env:
            raise LookupError(name)
        return dot_env.get(name, text)

    return yaml.safe_load(re.sub(r"\$\{(\w+):([-?])([^}]*)}", value, TEXT))["services"]


def instructions(name):
    return [shlex.split(line)[1:] for line in DOCKERFILE.splitlines() if line.startswith(name)]


def test_there_is_no_default_password_and_nothing_is_opened_unasked():
    with pytest.raises(LookupError, match="WARDROSTER_DB_PASSWORD"):
        services({})
    stack = services({"WARDROSTER_DB_PASSWORD": "given"})
    for name, service in stack.items():
        secret = re.compile("PASSWORD|SECRET")
        assert {v for k, v in service.get("environment", {}).items() if secret.search(k)} <= {
            "given"
        }
        assert ("healthcheck" in service) == (name != "upgrade")
        assert [port.split(":")[0] for port in service.get("ports", ())] == ["127.0.0.1"] * (
            2 * (name == "web")
        )
    for name in ("web", "worker"):
        assert stack[name]["depends_on"]["upgrade"]["condition"] == "service_completed_successfully"


def test_every_setting_of_a_hospital_is_passed_on():
    code = "".join(path.read_text(encoding="utf-8") for path in CHECKOUT.glob("roster/*.py"))
    not_there = {"DATA_DIR", "DEBUG", "DEMO", "DEMO_PASSWORD", "SECRET_KEY"}
    read = set(re.findall(r'"WARDROSTER_([A-Z_]+)"', code)) - not_there
    assert set(re.findall(r"^    WARDROSTER_(\w+):", TEXT, re.MULTILINE)) == read


def test_the_image_copies_what_the_wheel_needs_and_does_not_run_as_root():
    copied = {source for source, *_ in instructions("COPY") if not source.startswith("--")}
    allowed = re.findall("^!(.*)", (CHECKOUT / ".dockerignore").read_text(), re.MULTILINE)
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))
    needed = project["tool"]["hatch"]["build"]["targets"]["wheel"]["only-include"]
    needed += [
        "pyproject.toml",
        "requirements.txt",
        *filter(None, [project["project"].get("readme")]),
    ]
    assert copied == set(allowed) == set(needed)
    [[user]] = instructions("USER")
    assert int(user) > 0


@pytest.mark.run_once
def test_the_stack_starts_turns_healthy_and_solves(site, settings, django_db_blocker):
    stack = services({"WARDROSTER_DB_PASSWORD": PASSWORD})
    given = stack["database"]["environment"]
    postgres = installed(
        Postgres,
        stack["database"]["command"][1:],
        given["POSTGRES_USER"],
        given["POSTGRES_PASSWORD"],
    )
    redis = installed(Redis, site.folder, stack["broker"]["command"][1:])
    web, nurses = free_port(), free_port()
    here = {"5432": postgres.port, "6379": redis.port, "8000": web, "8001": nurses}
    here |= dict.fromkeys(["database:", "broker:"], "127.0.0.1:") | {"0.0.0.0": "127.0.0.1"}
    here["/data"] = site.data_dir

    def local(text):
        return re.sub("|".join(here), lambda found: str(here[found[0]]), text)

    image = dict(pair.split("=") for pair in instructions("ENV")[0])
    # The checkout's compiled kernels stand in for the image's.
    del image["NUMBA_CACHE_DIR"]
    site.env = {k: local(v or "") for k, v in (image | stack["web"]["environment"]).items()}
    site.env |= {name: os.environ[name] for name in clock.INHERITED}
    folders = [Path(sys.executable).parent, postgres.programs, os.environ["PATH"]]
    site.env["PATH"] = os.pathsep.join(map(str, folders))

    def command(name):
        assert stack[name]["environment"] == stack["web"]["environment"]
        program, *arguments = map(local, stack[name]["command"])
        assert program == "wardroster"
        return arguments

    def is_healthy(name):
        check = map(local, stack[name]["healthcheck"]["test"][1:])
        return not subprocess.run(list(check), env=site.env, capture_output=True).returncode

    assert not any(map(is_healthy, ["database", "broker", "web"]))
    with ExitStack() as running:
        url = running.enter_context(postgres).new_database(given["POSTGRES_DB"])
        redis.start()
        running.callback(redis.stop)
        running.callback(site.close)
        assert is_healthy("database")
        assert is_healthy("broker")
        site.run(*command("upgrade"))
        assert not is_healthy("worker")
        server, *_ = [site.start(*command(name)) for name in ("web", "worker", "worker")]
        link = wait_for(lambda: re.search(r"(\S+)/first-account/", site.output(server)))
        assert link[1] == f"http://127.0.0.1:{web}"
        assert is_healthy("web")

        running.enter_context(django_db_blocker.unblock())
        running.enter_context(using_database(url.replace("@", f":{quote(PASSWORD, safe='')}@")))
        wait_for(lambda: Worker.objects.count() == 2)
        assert is_healthy("worker")
        settings.SECRET_KEY = secret_key(site.data_dir)
        head = User.objects.create_user("head")
        period = import_ward(easy_ward(), heads=[head])
        assert Visitor(web, head).press("solve", period).status == 200
        wait_for(period.runs.filter(state="done", hard=0).exists)
        assert Visitor(nurses, head).get("/").location == reverse("my")
