"""Answers to a head nurse's questions about a roster. `docs/architecture.md` gives the methods.

Nothing is imported here, so that showing an answer never loads a search engine.
"""
