"""The `wardroster` command: Django's command line, with hyphens and plain errors."""

import io
import os
import sys

from solver.errors import InputError

BAD_INPUT = 2
INTERRUPTED = 130


def main() -> None:
    _, *arguments = sys.argv
    os.environ["DJANGO_SETTINGS_MODULE"] = "roster.settings"
    if arguments and not arguments[0].startswith("-"):
        arguments[0] = arguments[0].replace("-", "_")
    if arguments[:1] == ["serve"] and "--demo" in arguments:
        # The demo has its own database, which must be chosen before the settings are read.
        os.environ["WARDROSTER_DEMO"] = "1"
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A ward file is the same bytes whatever the console's code page and line ends.
        sys.stdout.reconfigure(encoding="utf-8", newline="\n")

    from django.core.management import execute_from_command_line

    try:
        execute_from_command_line(["wardroster", *arguments])
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
