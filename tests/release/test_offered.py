"""What a release offered is offered still."""

import re
import subprocess
import sys
from argparse import ArgumentParser

import pytest

import solver
from tests.release.offered import (
    PAGE,
    broken_promises,
    documented_routes,
    of_callable,
    of_parser,
    offered,
)
from tests.release.releases import RELEASES, each_release, load


@each_release
def test_no_command_flag_key_setting_route_or_name_has_gone(release):
    assert broken_promises(load(release / "offered.json"), offered(release)) == []


@pytest.mark.parametrize(
    ("later", "breaks"),
    [
        (lambda a, b=1, c=2, *, d=3: None, False),
        (lambda a=0, b=1: None, False),
        (lambda a: None, True),
        (lambda x, b=1: None, True),
        (lambda a, b=2: None, True),
        (lambda a, c=2, b=1: None, True),
        (lambda a, *, b=1: None, True),
        (lambda a, b=1, *, c: None, True),
    ],
)
def test_an_argument_may_be_added_but_not_changed(later, breaks):
    then, now = ({"f": of_callable(function)} for function in (lambda a, b=1: None, later))
    assert bool(broken_promises(then, now)) is breaks


@pytest.mark.parametrize(
    ("later", "breaks"),
    [
        ({"--way": {"choices": "abc"}, "--new": {}}, False),
        ({"--way": {"choices": "a"}}, True),
        ({"--ways": {"choices": "ab"}}, True),
        ({"--way": {"choices": "ab"}, "file": {}}, True),
    ],
)
def test_a_flag_may_be_added_but_not_changed(later, breaks):
    def command(arguments):
        parser = ArgumentParser()
        for name, terms in arguments.items():
            parser.add_argument(name, **terms)
        return {"command": of_parser(parser)}

    assert bool(broken_promises(command({"--way": {"choices": "ab"}}), command(later))) is breaks


def test_the_page_lists_every_offered_name_and_route():
    words = set(re.findall(r"`(\w+)", PAGE.read_text("utf-8")))
    assert set(solver.__all__) - words == set()
    assert set(load(RELEASES[-1] / "release.json")["addresses"]) <= set(documented_routes())


def test_the_pages_example_prints_what_it_says(tmp_path):
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", PAGE.read_text("utf-8"), re.DOTALL))
    (tmp_path / "example.py").write_text(blocks["python"], "utf-8")
    done = subprocess.run(
        [sys.executable, "example.py"], cwd=tmp_path, capture_output=True, encoding="utf-8"
    )
    assert (done.stderr, done.stdout) == ("", blocks["text"])
