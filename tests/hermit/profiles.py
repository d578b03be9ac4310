"""Each profile concentrates on a few constructs that interact.

The words name methods of `Generator`. One that is repeated is chosen more often.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Profile:
    roles: str
    left: str
    """The class expressions on the left of an inclusion, besides names."""
    right: str
    axioms: str
    """The other axioms."""
    assertions: str = ""
    """Besides those of a concept name or a role."""


PROFILES = {
    "inverses": Profile(
        roles="p q",
        left="some some both either",
        right="some some some only both complement",
        axioms="subrole subrole symmetric domain range",
        assertions="complex denial",
    ),
    "chains": Profile(
        roles="p q s t",
        left="some some both",
        right="some some some only",
        axioms="chain chain chain transitive subrole subrole symmetric",
        assertions="complex denial",
    ),
    "chains and values": Profile(
        roles="p s t",
        left="some some value listed loop",
        right="some some some value value loop only",
        axioms="chain chain chain transitive subrole symmetric reflexive",
        assertions="complex denial unnamed",
    ),
    "characteristics": Profile(
        roles="p q r",
        left="some loop loop value both",
        right="some some some loop value value only",
        axioms="subrole subrole symmetric asymmetric reflexive irreflexive disjoint disjoint",
        assertions="complex denial",
    ),
    "functional roles": Profile(
        roles="p q r",
        left="some some both",
        right="some some some some only at_most_one at_most_one",
        axioms="functional functional subrole subrole subrole disjoint",
        assertions="complex complex denial",
    ),
    "merging": Profile(
        roles="p q s",
        left="some some loop value listed",
        right="some some some value loop at_most_one at_least",
        axioms="functional functional subrole subrole subrole transitive chain",
        assertions="complex unnamed",
    ),
    "counting": Profile(
        roles="p q",
        left="at_least at_least some either listed",
        right="at_least at_most at_most_one only value loop some",
        axioms="subrole subrole symmetric functional",
        assertions="edge edge edge complex unnamed",
    ),
    "exact numbers": Profile(
        roles="p q",
        left="at_least_alike some",
        right="exactly exactly only",
        axioms="subrole domain range disjoint_classes",
        assertions="edge edge edge denial",
    ),
    "unnamed individuals": Profile(
        roles="p q",
        left="some some at_least value loop",
        right="only value value loop at_most_one complement",
        axioms="functional subrole disjoint",
        assertions="unnamed unnamed unnamed denial",
    ),
    "data": Profile(
        roles="p",
        left="data_some data_some data_some data_value some both",
        right="data_some data_some data_some data_only data_value some",
        axioms="data_range data_subrole data_functional",
        assertions="datum datum complex",
    ),
    "scarce data": Profile(
        roles="p",
        left="data_some data_value data_value data_at_least",
        right="data_some data_some data_only data_at_least data_at_most data_value",
        axioms="data_range data_subrole data_functional data_disjoint",
        assertions="datum datum data_denial complex",
    ),
    "beyond Horn": Profile(
        roles="p",
        left="some both either only complement",
        right="either either either some only complement complement listed at_most",
        axioms="disjoint_classes disjoint_classes domain",
        assertions="complex denial denial",
    ),
}
