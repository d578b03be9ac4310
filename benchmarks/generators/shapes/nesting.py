"""One existential nested deeply on the left of an inclusion. The size counts levels.

A class expression may have fewer than 100 levels, so a deeper one is cut into named pieces. The
sparse data is a loop of two assertions, which a constraint forbids. The other data is a path with
an individual for each level.
"""

from benchmarks.generators.owl import Assertion, Axiom, Concept, Some, SubClass
from benchmarks.generators.shapes.shape import Case, Data, case

DEEPEST = 98


def generate(size: int, data: Data) -> Case:
    axioms: list[Axiom] = []
    concept: Concept = "End"
    for level in range(1, size + 1):
        concept = Some("next", concept)
        if level == size or level % DEEPEST == 0:
            name = "Start" if level == size else f"Level{level}"
            axioms.append(SubClass(concept, name))
            concept = name

    rule, constraint = "start(X) :- DL[; Start](X).", ":- start(a0)."
    if data is Data.SPARSE:
        loop = [Assertion("next", "a0", "a0"), Assertion("End", "a0")]
        return case([rule, constraint], axioms, loop, None)
    path = [Assertion("next", f"a{n}", f"a{n + 1}") for n in range(size)]
    path.append(Assertion("End", f"a{size}"))
    if data is Data.CLASHING:
        return case([rule, constraint], axioms, path, None)
    return case([rule], axioms, path, ["start(a0)"])
