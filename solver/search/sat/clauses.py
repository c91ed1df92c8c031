"""A formula in conjunctive normal form, with DIMACS literals."""

from itertools import combinations

Clause = tuple[int, ...]
TRUE, FALSE = 1, -1
_LONGEST_PAIRWISE = 8
_MOST_VARIABLES = 1_000_000
"""Beyond this the formula takes gigabytes, and no solver would settle it."""


class TooLargeError(Exception):
    pass


class Clauses:
    def __init__(self) -> None:
        self.variables = 1
        self._clauses: list[Clause] = [(TRUE,)]
        self._taken = 0

    def take(self) -> list[Clause]:
        """The clauses added since the last call."""
        first, self._taken = self._taken, len(self._clauses)
        return self._clauses[first:]

    def restart(self) -> list[Clause]:
        """All the clauses, for a new solver."""
        self._taken = 0
        return self.take()

    def variable(self) -> int:
        self.variables += 1
        if self.variables > _MOST_VARIABLES:
            raise TooLargeError
        return self.variables

    def add(self, *literals: int) -> None:
        if TRUE not in literals:
            if FALSE in literals:
                literals = tuple(filter(FALSE.__ne__, literals))
            self._clauses.append(literals or (FALSE,))

    def all_of(self, *literals: int) -> int:
        parts = [literal for literal in literals if literal != TRUE]
        if FALSE in parts or len(parts) < 2:
            return FALSE if FALSE in parts else parts[0] if parts else TRUE
        gate = self.variable()
        self.add(gate, *(-part for part in parts))
        for part in parts:
            self.add(-gate, part)
        return gate

    def any_of(self, *literals: int) -> int:
        return -self.all_of(*(-literal for literal in literals))

    def differ(self, first: int, second: int) -> int:
        gate = self.variable()
        for one, other in ((first, second), (-first, -second)):
            self.add(-gate, one, other)
            self.add(gate, one, -other)
        return gate

    def exactly_one(self, literals: list[int]) -> None:
        self.add(*literals)
        while len(literals) > _LONGEST_PAIRWISE:
            head, literals = literals[:4], literals[4:]
            literals.append(self.any_of(*head))
            self._at_most_one(head)
        self._at_most_one(literals)

    def _at_most_one(self, literals: list[int]) -> None:
        for first, second in combinations(literals, 2):
            self.add(-first, -second)
