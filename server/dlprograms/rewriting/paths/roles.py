"""The role hierarchy, and the chains that make a role hold.

With transitivity and chains, `r(a,b)` can follow from a path through unnamed individuals. OWL 2
keeps the set of such paths regular (Horrocks and Sattler 2004).
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from typing import NamedTuple

from dlprograms.algorithms.graphs import components, reachable
from dlprograms.ontology.model import Role, SubPropertyOf
from dlprograms.ontology.role_inclusions import RoleInclusions

_PREFIXES, _MIDDLES, _SUFFIXES = range(3)


class Link(NamedTuple):
    """A role in a chain. It is irregular if it is defined, in turn, by what the chain defines."""

    role: Role
    is_irregular: bool = False


Chain = tuple[Link, ...]


class Definition(NamedTuple):
    """The paths of a role: any `prefixes`, an edge or one of `middles`, and any `suffixes`.

    A transitive role has itself among its suffixes.
    """

    prefixes: tuple[Chain, ...] = ()
    middles: tuple[Chain, ...] = ()
    suffixes: tuple[Chain, ...] = ()


class RoleHierarchy:
    def __init__(self, axioms: Iterable[SubPropertyOf]) -> None:
        told = RoleInclusions(axioms)
        self._above, self._below, self._chains = told.superroles, told.subroles, told.chains
        self.composite = told.composite
        self.above = cache(self._roles_above)
        self.definition = cache(self._definition)
        self.first_letters = cache(self._first_letters)

    def chains(self, role: Role) -> list[tuple[Role, ...]]:
        """Return the chains that imply a role. A composite subrole counts as a chain of one."""
        subroles = ((sub,) for sub in self._below.get(role, ()) if sub in self.composite)
        return [*self._chains.get(role, ()), *subroles]

    def representative(self, role: Role) -> Role:
        """Return the role that stands for all composite roles that are equivalent to this one."""
        return self._representatives.get(role, role)

    def letters(self, role: Role) -> set[Role]:
        """Return the roles of the edges that a path of a role can use."""
        return reachable([role], self._parts)

    def chain_axioms(self, role: Role) -> list[SubPropertyOf]:
        """Return the chains that imply a role or one of its subroles."""
        below = sorted(reachable([role], self._below))
        groups = (group for one in below for group in self._chains.get(one, {}).values())
        return list({axiom: None for group in groups for axiom in group})

    def _roles_above(self, role: Role) -> frozenset[Role]:
        """Return the role and all that it implies."""
        return frozenset(reachable([role], self._above))

    def _first_letters(self, role: Role) -> frozenset[Role]:
        """Return the roles of the edges with which a path of a role can start."""
        found, pending = {role}, [role]
        for one in pending:
            prefixes, middles, _ = self.definition(one)
            new = {chain[0].role for chain in (*prefixes, *middles)} - found
            found |= new
            pending += new
        return frozenset(found)

    def _definition(self, role: Role) -> Definition:
        if role not in self.composite:
            return Definition()
        own, cycles = self._representatives[role], self._cycles
        sections: list[list[Chain]] = [[], [], []]
        for section, roles, is_chain in self._ways(own):
            is_irregular = (is_chain and cycles.get(one) == cycles[own] for one in roles)
            sections[section].append(tuple(map(Link, roles, is_irregular)))
        return Definition(*(tuple(sorted(set(section))) for section in sections))

    def _ways(self, own: Role) -> Iterator[tuple[int, tuple[Role, ...], bool]]:
        """Yield a section of the definition, some roles, and whether they are part of a chain."""
        for role in self._equivalents[own]:
            for written in self._chains.get(role, ()):
                chain = tuple(map(self.representative, written))
                if chain[0] == own:
                    yield _SUFFIXES, chain[1:], chain != (own, own)
                elif chain[-1] == own:
                    yield _PREFIXES, chain[:-1], True
                else:
                    yield _MIDDLES, chain, True
            for sub in self._below.get(role, ()):
                if self._representatives.get(sub, own) != own:
                    yield _MIDDLES, (self._representatives[sub],), False

    @cached_property
    def uses(self) -> dict[Role, list[tuple[tuple[Role, ...], Role]]]:
        """For each role, the `chains` that have it, each with the role that it implies."""
        found = defaultdict(list)
        for role in sorted(self.composite):
            for chain in self.chains(role):
                for part in chain:
                    found[part].append((chain, role))
        return found

    @cached_property
    def _parts(self) -> dict[Role, list[Role]]:
        return {role: [r for chain in self.chains(role) for r in chain] for role in self.composite}

    @cached_property
    def _equivalents(self) -> dict[Role, list[Role]]:
        """The composite roles that imply each other, by the least of them."""
        groups = components({role: self._above.get(role, ()) for role in self.composite})
        return {min(group): group for group in groups}

    @cached_property
    def _representatives(self) -> dict[Role, Role]:
        return {role: own for own, group in self._equivalents.items() for role in group}

    @cached_property
    def _cycles(self) -> dict[Role, int]:
        """A number for each role, which is the same for roles that are defined by each other."""
        uses = {
            own: [role for _, roles, _ in self._ways(own) for role in roles]
            for own in self._equivalents
        }
        return {role: at for at, group in enumerate(components(uses)) for role in group}
