"""The search against plain CP-SAT, on a folder of instances. See docs/search.md."""
