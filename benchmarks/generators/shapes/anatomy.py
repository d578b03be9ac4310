"""A medical terminology in the manner of GALEN. The size counts body parts, with ten axioms each.

The parts form a tree. Each needs its whole and its divisions, so existentials run in circles.
Functional roles with inverses stand under a transitive one, and lesions are defined by where they
are.
"""

from collections.abc import Iterator

from benchmarks.generators.owl import (
    And,
    Assertion,
    Axiom,
    Definition,
    Disjoint,
    Functional,
    Inverses,
    Some,
    SubClass,
    SubRole,
    Transitive,
)
from benchmarks.generators.shapes.shape import Case, Data, case

FAN_OUT = 3
DIVISIONS, FEATURES = 4, 5
"""The numbers of roles of each kind."""
PARTS_PER_PATIENT = 4
QUERIED = 5
"""The program asks about this many parts, from the root down."""


def generate(size: int, data: Data) -> Case:
    axioms = [*_general_axioms(), *(axiom for n in range(size) for axiom in _part_axioms(n))]
    if data is Data.SPARSE:
        rule = "lesion(X) :- DL[; Lesion](X)."
        return case([rule], axioms, [Assertion("Ulcer", "u")], ["lesion(u)"])

    queried = range(min(size, QUERIED))
    rules = [
        f"{predicate}(X,{n}) :- DL[; {concept}{n}](X)."
        for n in queried
        for predicate, concept in [
            ("within", "LesionWithin"),
            ("hollow", "HollowLesion"),
            ("diseased", "Diseased"),
        ]
    ]
    assertions, answer_set = [], []
    affected = range(1, size, PARTS_PER_PATIENT)
    for n in affected:
        # The ulcer's site is unnamed, and is hollow because there is only one site.
        assertions += [Assertion(f"Ulcer{n}", f"ulcer{n}"), Assertion("Perforation", f"ulcer{n}")]
        # The organ's whole is named, and has its kind because there is only one whole.
        assertions += [
            Assertion("Lesion", f"lesion{n}"),
            Assertion("hasSpecificLocation", f"lesion{n}", f"organ{n}"),
            Assertion(f"Part{n}", f"organ{n}"),
            Assertion(f"divisionOf{n % DIVISIONS}", f"organ{n}", f"whole{n}"),
        ]
        for whole in filter(queried.__contains__, _wholes(n)):
            answer_set += [f"within(ulcer{n},{whole})", f"within(lesion{n},{whole})"]
        if n in queried:
            answer_set.append(f"hollow(ulcer{n},{n})")
        if _whole(n) in queried:
            answer_set.append(f"diseased(whole{n},{_whole(n)})")
    if data is Data.CLASHING:
        # The ulcer lies within the body by a path of unnamed wholes.
        return case(
            rules, axioms, [*assertions, Assertion("External", f"ulcer{affected[-1]}")], None
        )
    return case(rules, axioms, assertions, answer_set)


def _whole(part: int) -> int:
    return (part - 1) // FAN_OUT


def _wholes(part: int) -> Iterator[int]:
    while part:
        part = _whole(part)
        yield part


def _general_axioms() -> list[Axiom]:
    axioms: list[Axiom] = [Transitive("partOf"), Inverses("partOf", "hasPart")]
    for n in range(DIVISIONS):
        role = f"divisionOf{n}"
        axioms += [SubRole(role, "partOf"), Functional(role), Inverses(role, f"hasDivision{n}")]
    for n in range(FEATURES):
        role = f"hasFeature{n}"
        axioms += [SubRole(role, "hasFeature"), Functional(role), Inverses(role, f"featureOf{n}")]
        axioms.append(SubClass("Structure", Some(role, "Feature")))
    return [
        *axioms,
        Functional("hasState"),
        Inverses("hasLocation", "locationOf"),
        SubRole("hasSpecificLocation", "hasLocation"),
        Functional("hasSpecificLocation"),
        SubClass("Ulcer", And(["Lesion", Some("hasSpecificLocation", "Structure")])),
        SubClass("Perforation", Some("hasSpecificLocation", "Hollow")),
        Disjoint("Lesion", "Structure"),
        Disjoint("External", "LesionWithin0"),
    ]


def _part_axioms(n: int) -> list[Axiom]:
    part, feature = f"Part{n}", f"hasFeature{n % FEATURES}"
    axioms: list[Axiom] = []
    if n:
        axioms.append(SubClass(part, Some(f"divisionOf{n % DIVISIONS}", f"Part{_whole(n)}")))
        axioms.append(SubClass(f"Part{_whole(n)}", Some(f"hasDivision{n % DIVISIONS}", part)))
    return [
        *axioms,
        SubClass(part, "Structure"),
        SubClass(part, Some(feature, Some("hasState", f"State{n}"))),
        Definition(f"Enlarged{n}", And([part, Some(feature, Some("hasState", "Large"))])),
        Definition(f"Ulcer{n}", And(["Ulcer", Some("hasSpecificLocation", part)])),
        Definition(f"LesionOf{n}", And(["Lesion", Some("hasLocation", part)])),
        Definition(f"LesionWithin{n}", And(["Lesion", Some("hasLocation", Some("partOf", part))])),
        Definition(f"HollowLesion{n}", And(["Lesion", Some("hasLocation", And([part, "Hollow"]))])),
        Definition(f"Diseased{n}", And([part, Some("hasPart", Some("locationOf", "Lesion"))])),
    ]
