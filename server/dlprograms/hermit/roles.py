"""The role hierarchy: which roles are simple, and which paths imply the others.

Unlike `rewriting/paths/roles`, it refuses a hierarchy that is not regular, and knows the top role.
"""

from typing import NamedTuple

from dlprograms.algorithms.graphs import reachable
from dlprograms.hermit.dl_clauses import InexpressibleError, generated, short
from dlprograms.hermit.messages import Tbox
from dlprograms.ontology.model import (
    BOTTOM_ROLES,
    NOTHING,
    TOP_ROLES,
    Concept,
    Only,
    Role,
    SubPropertyOf,
)
from dlprograms.ontology.role_inclusions import RoleInclusions

TOP, TOP_DATA = map(Role, TOP_ROLES)
TO_HUB = Role(generated("to hub"))
"""A role from everything to one individual. Going there and back is the top role."""

_FEW_TIMES = 8

Chain = tuple[Role, ...]


class Paths(NamedTuple):
    """The paths that imply a role `r`, besides an edge of `r` itself."""

    whole: list[Chain]
    """Each `w` with `w ⊑ r`."""
    prefixes: list[Chain]
    """Each `w` with `w o r ⊑ r`."""
    suffixes: list[Chain]
    """Each `w` with `r o w ⊑ r`."""
    is_transitive: bool


class RoleHierarchy:
    def __init__(self, tbox: Tbox) -> None:
        self._data = tbox.data_properties | {TOP_DATA.name, BOTTOM_ROLES[1]}
        self._paths: dict[Role, Paths] = {}
        inclusions = [SubPropertyOf((TO_HUB, TO_HUB.inverse), TOP)]
        for axiom in tbox.axioms:
            match axiom:
                case SubPropertyOf(chain, sup) if chain and sup.name != TOP.name:
                    if not any(map(self.is_data, (*chain, sup))):
                        inclusions.append(axiom)
        self._told = RoleInclusions(inclusions)

    def is_data(self, role: Role) -> bool:
        return role.name in self._data

    def is_simple(self, role: Role) -> bool:
        return role not in self._told.composite

    def paths(self, role: Role, waiting: Chain = ()) -> Paths:
        """Return the paths that imply a role. Raise an error if they are not regular."""
        if role in waiting:
            raise InexpressibleError(
                f"The property chains that imply {short(role.name)} depend on each other in a "
                "cycle, which OWL 2 DL does not allow."
            )
        if role not in self._paths:
            paths = self._find_paths(role)
            for chain in (*paths.whole, *paths.prefixes, *paths.suffixes):
                for step in chain:
                    self.paths(step, (*waiting, role))
            self._paths[role] = paths
        return self._paths[role]

    def _find_paths(self, role: Role) -> Paths:
        told = self._told
        same = reachable([role], told.subroles) & reachable([role], told.superroles)
        subs = {sub for member in same for sub in told.subroles.get(member, ())}
        whole: list[Chain] = [(sub,) for sub in sorted((subs - same) & told.composite)]
        prefixes, suffixes, is_transitive = [], [], False
        for chain in sorted({chain for member in same for chain in told.chains.get(member, ())}):
            if len(chain) == 2 and same.issuperset(chain):
                is_transitive = True
            elif chain[0] in same:
                suffixes.append(chain[1:])
            elif chain[-1] in same:
                prefixes.append(chain[:-1])
            else:
                whole.append(chain)
        return Paths(whole, prefixes, suffixes, is_transitive)


def not_simple(role: Role, place: str) -> InexpressibleError:
    return InexpressibleError(
        f"OWL 2 DL does not allow {short(role.name)} in {place}, because transitivity or a "
        "property chain implies it."
    )


def has_only_short_paths(*steps: Role) -> Concept:
    """Return a concept of those from whom the steps can be repeated only a few times.

    None of them is on a cycle of the steps, and that can be said of any roles.
    """
    concept: Concept = NOTHING
    for role in reversed(steps * _FEW_TIMES):
        concept = Only(role, concept)
    return concept
