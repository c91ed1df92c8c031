"""Local search on a roster whose cost is kept up to date cell by cell."""
