"""Planning one nurse's whole row at given prices, by dynamic programming."""
