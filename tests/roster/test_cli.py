"""Mistakes at the command line, each of which gets one message and exit status 2."""

import os

import pytest

pytestmark = pytest.mark.run_once


def refusal(site, *arguments):
    [message] = site.run(*arguments, status=2).stderr.splitlines()
    return message


@pytest.mark.parametrize(("typed", "advice"), [("addhead", "“add-head”"), ("zzz", "--help")])
def test_a_mistyped_command(site, typed, advice):
    assert advice in refusal(site, typed)


def test_a_bad_setting(site):
    site.env["WARDROSTER_LANGUAGE"] = "jp"
    assert refusal(site, "upgrade") == "WARDROSTER_LANGUAGE: expected en or ja"


def test_a_data_folder_that_cannot_be_made(site):
    site.data_dir.write_text("a file is in the way")
    assert f"{site.data_dir} can't be made" in refusal(site, "upgrade")


def test_a_data_folder_that_is_closed_to_this_user(site):
    site.data_dir.mkdir(mode=0)
    if os.geteuid() == 0:
        site.prefix = ["setpriv", "--bounding-set=-dac_override,-dac_read_search"]
    message = refusal(site, "backup", "site.backup")
    site.data_dir.chmod(0o700)
    assert "Permission denied" in message
    assert str(site.data_dir) in message
