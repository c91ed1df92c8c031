"""Column generation: a column is one nurse's row, and cover links the rows."""
