"""Answers to a head nurse's questions about a roster. `docs/answers.md` tells how they are found.

Nothing is imported here, so that showing an answer never loads a search engine.
"""
