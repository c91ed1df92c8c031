"""Literals that say "this sum is at least k", made only for the values asked about."""

import math
from collections import defaultdict, deque
from collections.abc import Iterable, Sequence
from itertools import pairwise

from solver.search.sat.clauses import FALSE, TRUE, Clauses

Terms = tuple[tuple[int, int], ...]
"""Pairs of a literal and its positive coefficient."""

_MOST_UNARY_OUTPUTS = 150_000
"""Past this, a sum is added up in binary, which is small but propagates poorly."""


class _Node:
    """A sum in unary: one literal, or two smaller sums added."""

    __slots__ = ("left", "most", "outputs", "right", "step")

    def __init__(self, most: int, step: int, parts: "tuple[_Node, _Node] | None" = None) -> None:
        self.most, self.step = most, step
        self.left, self.right = parts or (self, self)
        self.outputs: dict[int, int] = {}


class Counters:
    """Sequential counters that are built from each other.

    A ward's cover is counted as team A's plus team B's, and a team's as its seniors' plus the
    rest. The solver can then reason across those rules, which is what tight wards need.
    """

    def __init__(self, clauses: Clauses) -> None:
        self._clauses = clauses
        self._nodes: dict[Terms, _Node] = {}
        self._added: dict[tuple[_Node, _Node], _Node] = {}
        self._plain_sums: dict[tuple[int, int], list[Terms]] = defaultdict(list)
        self._binary: dict[Terms, list[int]] = {}
        self._undefined: list[tuple[_Node, int]] = []

    def at_least(self, terms: Terms, least: int) -> int:
        """Ask about short sums first: only a sum already counted can be part of another."""
        if not terms:
            return TRUE if least <= 0 else FALSE
        node = self._nodes.get(terms) or self._node(terms)
        if len(terms) * min(least, node.most - least) // node.step > _MOST_UNARY_OUTPUTS:
            return self._binary_at_least(terms, least)
        literal = self._output(node, least)
        while self._undefined:
            self._define(*self._undefined.pop())
        return literal

    def _node(self, terms: Terms) -> _Node:
        if len(terms) == 1:
            [(literal, amount)] = terms
            node = _Node(amount, amount)
            node.outputs[amount] = literal
        elif all(amount == 1 for _literal, amount in terms) and len(set(terms)) == len(terms):
            node = self._from_parts(terms)
        else:
            node = self._chain((term,) for term in sorted(terms, key=lambda term: -term[1]))
        self._nodes[terms] = node
        return node

    def _from_parts(self, terms: Terms) -> _Node:
        left = set(terms)
        parts = []
        known = dict.fromkeys(part for term in terms for part in self._plain_sums[term])
        for part in sorted(known, key=len, reverse=True):
            if left.issuperset(part):
                parts.append(part)
                left.difference_update(part)
        rest = [(term,) for term in terms if term in left]
        self._plain_sums[terms[0]].append(terms)
        if not parts:
            return self._chain(rest)
        nodes = [*(self._nodes[part] for part in parts), *([self._chain(rest)] if rest else [])]
        return self._sum(nodes[::-1])

    def _chain(self, parts: Iterable[Terms]) -> _Node:
        return self._sum([self._nodes.get(part) or self._node(part) for part in parts])

    def _sum(self, nodes: Sequence[_Node]) -> _Node:
        total, *others = nodes
        for node in others:
            if (pair := (total, node)) not in self._added:
                self._added[pair] = _Node(
                    total.most + node.most, math.gcd(total.step, node.step), pair
                )
            total = self._added[pair]
        return total

    def _output(self, node: _Node, least: int) -> int:
        if known := node.outputs.get(least):
            return known
        if least <= 0 or least > node.most:
            return TRUE if least <= 0 else FALSE
        least += -least % node.step
        if least not in node.outputs:
            node.outputs[least] = self._clauses.variable()
            self._undefined.append((node, least))
        return node.outputs[least]

    def _define(self, node: _Node, least: int) -> None:
        left, right, output, add = node.left, node.right, self._output, self._clauses.add
        reached = node.outputs[least]
        first = max(least - left.most - 1, 0) // right.step * right.step
        for share in range(first, min(least + right.step, right.most + 1), right.step):
            rest = output(left, least - share)
            if rest != FALSE:
                add(-rest, -output(right, share), reached)
            if rest != TRUE:
                add(rest, output(right, share + 1), -reached)

    def _binary_at_least(self, terms: Terms, least: int) -> int:
        if terms not in self._binary:
            self._binary[terms] = self._add_up(terms)
        reached = TRUE
        for position, bit in enumerate(self._binary[terms]):
            gate = self._clauses.all_of if least >> position & 1 else self._clauses.any_of
            reached = gate(bit, reached)
        return reached

    def _add_up(self, terms: Terms) -> list[int]:
        """The sum's bits, lowest first."""
        clauses = self._clauses
        columns: list[deque[int]] = [
            deque() for _ in range(sum(a for _l, a in terms).bit_length() + 1)
        ]
        for literal, amount in terms:
            for position in range(amount.bit_length()):
                if amount >> position & 1:
                    columns[position].append(literal)
        for column, carries in pairwise(columns):
            while len(column) > 1:
                first, second = column.popleft(), column.popleft()
                third = column.popleft() if column else FALSE
                odd = clauses.differ(first, second)
                column.append(clauses.differ(odd, third))
                carries.append(
                    clauses.any_of(clauses.all_of(first, second), clauses.all_of(odd, third))
                )
        return [column[0] if column else FALSE for column in columns[:-1]]
