"""Search with a SAT solver, after Inui and Ikegami: clauses, counters, a bound on the penalty."""
