"""The inclusions between roles, as a graph that is closed under inverses."""

from collections import defaultdict
from collections.abc import Iterable

from dlprograms.algorithms.graphs import reachable
from dlprograms.ontology.model import Role, SubPropertyOf


class RoleInclusions:
    def __init__(self, axioms: Iterable[SubPropertyOf]) -> None:
        self.superroles: dict[Role, list[Role]] = defaultdict(list)
        self.subroles: dict[Role, list[Role]] = defaultdict(list)
        self.chains: dict[Role, dict[tuple[Role, ...], list[SubPropertyOf]]] = defaultdict(dict)
        """For each role, the chains of several roles that imply it, each with its axioms."""
        for axiom in axioms:
            backwards = tuple(role.inverse for role in reversed(axiom.chain))
            for chain, sup in ((axiom.chain, axiom.sup), (backwards, axiom.sup.inverse)):
                if len(chain) == 1:
                    self.superroles[chain[0]].append(sup)
                    self.subroles[sup].append(chain[0])
                else:
                    self.chains[sup].setdefault(chain, []).append(axiom)
        self.composite = reachable(self.chains, self.superroles)
        """The roles that a path of several steps can imply. OWL calls them not simple."""
