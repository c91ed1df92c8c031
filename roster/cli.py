"""The `wardroster` command: Django's command line, with hyphens and plain errors."""

import gc
import io
import os
import sys
from contextlib import nullcontext
from difflib import get_close_matches

from solver.errors import InputError
from solver.search.launch import head_start

BAD_INPUT = 2
INTERRUPTED = 130
OVERVIEW = """\
usage: wardroster COMMAND [OPTIONS]

  serve           run the site; with --demo, on a fictional ward
  add-head        make a head nurse's account
  import-ward     store a file as a ward
  export-ward     print a stored ward as a ward file
  worker          solve the site's waiting rosters
  backup          save the whole site to a file
  restore         check a backup, and make it the site's data
  upgrade         create or migrate the database, and do nothing else
  solve           solve a file, with no database
  score           judge a roster against a file, with no database
  read-sheet      show the roster in a ward's own .xlsx or CSV, with no database
  reset-password  print a link at which to choose a new password

`wardroster COMMAND --help` says more. `wardroster help` lists Django's commands too."""


def main() -> None:
    _, *arguments = sys.argv
    if arguments in ([], ["-h"], ["--help"]):
        print(OVERVIEW)
        return
    if arguments == ["--version"]:
        from importlib.metadata import version

        print(version("wardroster"))
        return
    os.environ["DJANGO_SETTINGS_MODULE"] = "roster.settings"
    if not arguments[0].startswith("-"):
        arguments[0] = arguments[0].replace("-", "_")
    if arguments[:1] == ["serve"] and "--demo" in arguments:
        # The demo has its own database, which must be chosen before the settings are read.
        os.environ["WARDROSTER_DEMO"] = "1"
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A ward file is the same bytes whatever the console's code page and line ends.
        sys.stdout.reconfigure(encoding="utf-8", newline="\n")

    try:
        with head_start() if arguments[0] == "solve" else nullcontext():
            _load_django()
            from django.core.management import execute_from_command_line

            _check_command(arguments[0])
            execute_from_command_line(["wardroster", *arguments])
    except (InputError, PermissionError) as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    finally:
        # Or Python would look through everything once more before it exits.
        gc.freeze()


def _check_command(name: str) -> None:
    """Django would exit with 1, and suggest names with underscores."""
    from django.core.management import get_commands
    from django.utils.translation import gettext as _

    known = [*get_commands(), "help", "version"]
    if name in known or name.startswith("-"):
        return
    if close := get_close_matches(name, known, 1):
        message = _("There is no such command. Did you mean “%s”?") % close[0].replace("_", "-")
    else:
        message = _("There is no such command. “wardroster --help” lists them.")
    raise InputError(message)


def _load_django() -> None:
    """What is loaded here stays to the end, so the collector need never look through it."""
    gc.disable()
    try:
        import django

        django.setup()
    finally:
        gc.freeze()
        gc.set_threshold(20_000)
        gc.enable()
