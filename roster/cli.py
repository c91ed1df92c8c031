"""The `wardroster` command: Django's command line, with hyphens and plain errors."""

import gc
import io
import os
import sys

from solver.errors import InputError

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
        _load_django()
        from django.core.management import execute_from_command_line

        execute_from_command_line(["wardroster", *arguments])
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)


def _load_django() -> None:
    """What is loaded here stays to the end, so the collector need never look through it."""
    gc.disable()
    try:
        import django

        django.setup()
    finally:
        gc.freeze()
        gc.enable()
