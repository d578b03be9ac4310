"""A tower of transitive roles, each of which absorbs `hasPart` before it and `partOf` after it.

The size counts layers. An automaton that copies the layer below into each layer doubles with each.
"""

from benchmarks.generators.owl import (
    Assertion,
    Axiom,
    Chain,
    Disjoint,
    Domain,
    Inverses,
    Some,
    SubClass,
    SubRole,
    Transitive,
)
from benchmarks.generators.shapes.shape import Case, Data, case


def generate(size: int, data: Data) -> Case:
    axioms = _axioms(size)
    if data is Data.SPARSE:
        return case(["site(X) :- DL[; Site](X)."], axioms, [Assertion("Dock", "d")], ["site(d)"])

    rules = [f"near(X) :- DL[; meets{size} some Dock](X)."]
    assertions, answer_set = [], []
    for n in range(size):
        # The fleet and its ship reach the dock by the chains. The dock overlaps itself.
        assertions += [
            Assertion("hasPart", f"fleet{n}", f"ship{n}"),
            Assertion(f"meets{n}", f"ship{n}", f"berth{n}"),
            Assertion("partOf", f"berth{n}", f"dock{n}"),
            Assertion("Dock", f"dock{n}"),
        ]
        answer_set += [f"near({name}{n})" for name in ("fleet", "ship", "dock")]
        # Here the last step goes down to a part, which no chain allows.
        assertions += [
            Assertion(f"meets{n}", f"ferry{n}", f"port{n}"),
            Assertion("hasPart", f"port{n}", f"pier{n}"),
            Assertion("Dock", f"pier{n}"),
        ]
    if data is Data.CLASHING:
        # A fleet is a site only because it meets something on the top layer.
        return case(rules, axioms, [*assertions, Assertion("Crew", "fleet0")], None)
    return case(rules, axioms, assertions, answer_set)


def _axioms(size: int) -> list[Axiom]:
    axioms: list[Axiom] = [
        Transitive("partOf"),
        Inverses("partOf", "hasPart"),
        Chain("hasPart", "partOf", "meets0"),
        Disjoint("Site", "Crew"),
        Domain("partOf", "Site"),
        Domain(f"meets{size}", "Site"),
        SubClass(Some(f"meets{size}", "Dock"), "Site"),
        SubClass("Dock", Some("partOf", "Site")),
    ]
    for n in range(size):
        meets = f"meets{n}"
        axioms += [Chain(meets, "partOf", meets), Chain("hasPart", meets, meets)]
        axioms += [Transitive(meets), SubRole(meets, f"meets{n + 1}")]
    return axioms
