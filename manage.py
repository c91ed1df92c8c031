#!/usr/bin/env python
"""`python manage.py X` is `wardroster X`."""

from roster.cli import main

if __name__ == "__main__":
    main()
