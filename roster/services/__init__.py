"""Everything that writes, one function for each thing that a user does."""
