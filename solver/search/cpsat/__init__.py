"""Search with CP-SAT: on the whole problem, and on neighbourhoods of the best roster."""
