"""Chains as plain joins.

These rules are as few as the axioms, and find every path among the named individuals. But they
miss paths that go deep among the unnamed ones, and a relation can be quadratic in the data. So they
serve only where an automaton does not exist or would be too large.
"""

from collections.abc import Iterator

from dlprograms.ontology.model import Role
from dlprograms.rewriting.datalog import Atom, Rule, X, Y, Z, derived, edge
from dlprograms.rewriting.paths.roles import RoleHierarchy


class Joins:
    def __init__(self, hierarchy: RoleHierarchy) -> None:
        self._hierarchy = hierarchy
        self._defined: set[Role] = set()

    def atom(self, role: Role, source: int, target: int) -> Atom:
        """Return the atom that says that a path of a role connects two individuals."""
        if role not in self._hierarchy.composite:
            return edge(role, source, target)
        joined = derived(2, "joined", role.name)
        return joined(target, source) if role.inverted else joined(source, target)

    def define(self, role: Role) -> Iterator[Rule]:
        """Yield the rules for that atom which have not been given before."""
        used = self._hierarchy.letters(role) & self._hierarchy.composite
        roles = {Role(one.name) for one in used}
        for new in sorted(roles - self._defined):
            self._defined.add(new)
            yield Rule(self.atom(new, X, Y), (edge(new, X, Y),))
            for chain in self._hierarchy.chains(new):
                yield from self._joining(chain)
                yield Rule(self.atom(new, X, Y), (self._path(chain, X, Y),))

    def _joining(self, chain: tuple[Role, ...]) -> Iterator[Rule]:
        for at in range(1, len(chain)):
            body = (self._path(chain[:at], X, Y), self.atom(chain[at], Y, Z))
            yield Rule(self._path(chain[: at + 1], X, Z), body)

    def _path(self, chain: tuple[Role, ...], source: int, target: int) -> Atom:
        if len(chain) == 1:
            return self.atom(chain[0], source, target)
        return derived(2, "chain", chain)(source, target)
