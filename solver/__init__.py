"""Rostering without the web: problems, rules, scoring, search and file formats."""
