"""Many functional roles with values, behind a cycle of existentials, as in the wine ontology.

The size counts the traits of a tea. Each trait has three values, and for each value there are three
kinds of cup that serve only teas with that value.
"""

from itertools import product

from benchmarks.generators.owl import (
    And,
    Assertion,
    Axiom,
    Definition,
    Disjoint,
    Functional,
    Inverses,
    Only,
    Some,
    SubClass,
    Value,
)
from benchmarks.generators.shapes.shape import Case, Data, case

VALUES = KINDS = 3


def generate(size: int, data: Data) -> Case:
    axioms = _axioms(size)
    if data is Data.SPARSE:
        return case(["cup(X) :- DL[; Cup](X)."], axioms, [Assertion("Cup", "d")], ["cup(d)"])

    # Each cup fixes two traits, and each query asks for the values that one cup gives them.
    rules, assertions, answer_set = [], [], []
    for trait in range(size):
        other, kind = (trait + 1) % size, trait % KINDS
        rules.append(f"pours(X,{trait}) :- DL[; serves some (Tea{trait}_0 and Tea{other}_1)](X).")
        for cup, value in [(f"cup{trait}", 1), (f"mug{trait}", 2)]:
            assertions.append(Assertion(f"Cup{trait}_0_{kind}", cup))
            assertions.append(Assertion(f"Cup{other}_{value}_{kind}", cup))
        answer_set.append(f"pours(cup{trait},{trait})")
    if data is Data.CLASHING:
        return case(rules, axioms, [*assertions, Assertion("Cup0_1_0", "cup0")], None)
    return case(rules, axioms, assertions, answer_set)


def _axioms(size: int) -> list[Axiom]:
    axioms: list[Axiom] = [
        Inverses("serves", "servedBy"),
        SubClass("Cup", Some("serves", "Tea")),
        SubClass("Tea", Some("servedBy", "Cup")),
        Disjoint("Cup", "Tea"),
    ]
    for trait in range(size):
        axioms += [Functional(f"has{trait}"), SubClass("Tea", Some(f"has{trait}", "Trait"))]
    for trait, value in product(range(size), range(VALUES)):
        has_value = Value(f"has{trait}", f"v{trait}_{value}")
        axioms.append(Definition(f"Tea{trait}_{value}", And(["Tea", has_value])))
        serving = And(["Cup", Only("serves", has_value)])
        axioms += [SubClass(f"Cup{trait}_{value}_{kind}", serving) for kind in range(KINDS)]
    return axioms
