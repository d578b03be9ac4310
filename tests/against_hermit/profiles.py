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

NON_HORN_PROFILES = {
    "unions": Profile(
        roles="p",
        left="some both",
        right="either either some only complement",
        axioms="cases cases covering disjoint_classes domain",
        assertions="complex denial",
    ),
    "negation on the left": Profile(
        roles="p q",
        left="only only complement at_most_one at_most some",
        right="some only complement at_most_one",
        axioms="subrole functional disjoint_classes range",
        assertions="complex denial unnamed",
    ),
    "enumerations": Profile(
        roles="p q",
        left="some some value listed both",
        right="listed listed some some only either complement",
        axioms="closed_class closed_class disjoint_classes subrole disjoint",
        assertions="complex denial unnamed",
    ),
    "counting by cases": Profile(
        roles="p q",
        left="at_least at_least at_most some",
        right="at_least at_least at_most at_most_one some some either only",
        axioms="subrole subrole disjoint_classes cases disjoint",
        assertions="edge complex unnamed",
    ),
    "nominals and inverses": Profile(
        roles="p q",
        left="some some value at_least loop",
        right="value value listed some some at_most_one at_most only loop",
        axioms="functional functional subrole closed_class asymmetric irreflexive",
        assertions="complex denial unnamed",
    ),
    "chains and unions": Profile(
        roles="p s t",
        left="some some only",
        right="either either some some only value",
        axioms="chain chain transitive subrole cases",
        assertions="complex denial",
    ),
    "data by cases": Profile(
        roles="p",
        left="data_some data_some data_value data_only data_at_least data_at_most",
        right="data_some data_some data_only data_at_least data_at_most data_value either",
        axioms="data_range data_subrole data_functional data_disjoint cases",
        assertions="datum datum data_denial complex",
    ),
    "top and bottom": Profile(
        roles="p s",
        left="somewhere somewhere everywhere some impossible",
        right="somewhere everywhere some some either only impossible",
        axioms="empty_role universal_role cases disjoint_classes range",
        assertions="complex denial",
    ),
    "equality": Profile(
        roles="p q",
        left="some value listed at_least",
        right="either some only at_most_one at_most value listed",
        axioms="functional different cases disjoint_classes disjoint",
        assertions="same same same complex denial",
    ),
    "keys": Profile(
        roles="p q",
        left="some both only",
        right="either some value value data_value data_some",
        axioms="key key data_key data_range cases different subrole",
        assertions="edge datum datum same unnamed",
    ),
    "rules": Profile(
        roles="p q s",
        left="some both complement",
        right="either some some only value listed",
        axioms="rule rule rule rule cases transitive functional",
        assertions="edge same denial unnamed",
    ),
}
