"""Property chains in layers, in the manner of the Relation Ontology. The size counts layers.

A process is upstream of another on a layer if it is so on the layer below, with one more step
before or after. What enables a process acts on all that is downstream. Each role has an inverse, a
domain or a range, and those lead to two disjoint classes.
"""

from benchmarks.generators.owl import (
    Assertion,
    Axiom,
    Chain,
    Definition,
    Disjoint,
    Domain,
    Inverses,
    Only,
    Range,
    Some,
    SubClass,
    SubRole,
    Transitive,
)
from benchmarks.generators.shapes.shape import Case, Data, case


def generate(size: int, data: Data) -> Case:
    axioms = [*_general_axioms(size), *(axiom for n in range(size + 1) for axiom in _layer(n))]
    if data is Data.SPARSE:
        parts = [Assertion("Process", "a"), Assertion("partOf", "a", "b")]
        rule = "process(X) :- DL[; Process](X)."
        return case([rule], axioms, parts, ["process(a)", "process(b)"])

    middle = size // 2
    rules = [
        f"acts(X,Y) :- DL[; actsOn{middle}](X,Y).",
        "signaller(X) :- DL[; Signaller](X).",
    ]
    # The gene reaches the stage after step n on layer n and no lower, so it needs every layer.
    assertions = [
        Assertion("enables", "gene", "start"),
        Assertion("upstream0", "start", "stage0"),
        *(Assertion(f"step{n}", f"stage{n - 1}", f"stage{n}") for n in range(1, size + 1)),
        Assertion("partOf", f"stage{size}", "response"),
        Assertion("Signalling", "response"),
        # Steps alone lead nowhere, and the kinase's pathway is unnamed.
        Assertion("enables", "bystander", "stage0"),
        Assertion("Kinase", "kinase"),
    ]
    if data is Data.CLASHING:
        return case(rules, axioms, [*assertions, Assertion("Inert", "gene")], None)
    acts = (f"acts(gene,stage{n})" for n in range(middle + 1))
    return case(rules, axioms, assertions, [*acts, "signaller(gene)", "signaller(kinase)"])


def _general_axioms(size: int) -> list[Axiom]:
    pathway = Some("upstream0", Some("step1", Some("partOf", "Signalling")))
    return [
        Disjoint("Process", "Continuant"),
        Transitive("partOf"),
        Inverses("partOf", "hasPart"),
        SubClass("Process", Only("partOf", "Process")),
        SubClass("Continuant", Only("partOf", "Continuant")),
        Inverses("enables", "enabledBy"),
        Domain("enables", "Continuant"),
        Range("enables", "Process"),
        SubClass("Kinase", Some("enables", pathway)),
        Definition("Signaller", Some(f"actsOn{size}", "Signalling")),
        Disjoint("Inert", "Signaller"),
    ]


def _layer(n: int) -> list[Axiom]:
    upstream, acts = f"upstream{n}", f"actsOn{n}"
    axioms: list[Axiom] = [
        Transitive(upstream),
        Inverses(upstream, f"downstream{n}"),
        Domain(upstream, "Process"),
        Range(upstream, "Process"),
        Chain(upstream, "partOf", upstream),
        Chain("enables", upstream, acts),
        Chain(acts, "partOf", acts),
        Inverses(acts, f"actedOnBy{n}"),
        Domain(acts, "Continuant"),
        Range(acts, "Process"),
    ]
    if n:
        below, step = f"upstream{n - 1}", f"step{n}"
        axioms += [
            SubRole(below, upstream),
            SubRole(f"actsOn{n - 1}", acts),
            Chain(below, step, upstream),
            Chain(step, below, upstream),
            Domain(step, "Process"),
        ]
    return axioms
