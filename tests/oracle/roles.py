"""What a TBox says about roles alone."""

from collections import defaultdict

from oracle.ontologies import Axiom, Characteristic


class RoleHierarchy:
    """The inclusions between roles, and which roles are transitive, both closed under inverse."""

    def __init__(self, tbox):
        self.transitive = set()
        self._ancestors = defaultdict(set)
        for axiom in tbox:
            match axiom:
                case Axiom(role, "subPropertyOf", parent):
                    self._include(role, parent)
                case Axiom(role, "inverseOf", other):
                    self._include(role, other.inverse)
                    self._include(other.inverse, role)
                case Characteristic("symmetric", role):
                    self._include(role, role.inverse)
                case Characteristic("transitive", role):
                    self.transitive |= {role, role.inverse}

    def above(self, role):
        """The role and all roles that include it."""
        return {role} | self._ancestors[role]

    def transitive_below(self, role):
        return sorted(other for other in self.transitive if role in self.above(other))

    def is_simple(self, role):
        """Whether the role has no transitive sub-role. Only such roles may be counted."""
        return not self.transitive_below(role)

    def _include(self, role, parent):
        for lower, upper in ((role, parent), (role.inverse, parent.inverse)):
            gained = self.above(upper)
            for other in [lower, *self._ancestors]:
                if lower in self.above(other):
                    self._ancestors[other] |= gained
