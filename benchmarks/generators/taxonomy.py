"""A large EL terminology, shaped like a medical one. The size counts classes.

Disorders and procedures refer by existentials to structures, organisms and substances, which are
plain hierarchies. The program asks for a disorder with about 1% of the disorders below it.
"""

from collections import Counter
from random import Random

from benchmarks.generators.instance import Instance
from benchmarks.generators.owl import And, Assertion, Axiom, Definition, Some, SubClass
from benchmarks.generators.sampling import numbered

BRANCHES = {"Disorder": 0.4, "Procedure": 0.2, "Structure": 0.2, "Organism": 0.1, "Substance": 0.1}
"""Each with its share of the classes."""

LINKS = {
    "Disorder": [("hasSite", "Structure"), ("causedBy", "Organism"), ("dueTo", "Substance")],
    "Procedure": [("hasSite", "Structure"), ("treats", "Disorder"), ("uses", "Substance")],
}

FAN_OUT = 4
SECOND_PARENT = 0.15
RESTRICTED, DEFINED = 0.6, 1 / 3
"""The share of disorders and procedures with an existential, and of those that it defines."""
BELOW_THE_QUERY = 0.01
CASES = 100


def generate(size: int, random: Random) -> Instance:
    branches = {root: numbered(root, size * part) for root, part in BRANCHES.items()}
    parents = {root: _tree(names, random) for root, names in branches.items()}
    axioms: list[Axiom] = []
    for root, tree in parents.items():
        links = [(role, branches[target]) for role, target in LINKS.get(root, ())]
        for name, parent in tree.items():
            axioms += _description(name, parent, links, random)
        axioms += _second_parents(branches[root], random)

    queried = _mid_level(parents["Disorder"])
    cases = numbered("case", CASES)
    diagnoses = [queried, *random.choices(branches["Disorder"], k=CASES - 1)]
    assertions = list(map(Assertion, diagnoses, cases))
    return Instance(f"flagged(X) :- DL[; {queried}](X).\n", [], axioms, assertions)


def _tree(names: list[str], random: Random) -> dict[str, str]:
    """The parent of each class but the first. A parent comes before its children."""
    return {names[n]: _on_the_level_above(n, names, random) for n in range(1, len(names))}


def _description(
    name: str, parent: str, links: list[tuple[str, list[str]]], random: Random
) -> list[Axiom]:
    """Each link is a role, with the classes that it may lead to."""
    if not links or random.random() >= RESTRICTED:
        return [SubClass(name, parent)]
    role, fillers = random.choice(links)
    restriction = Some(role, random.choice(fillers))
    if random.random() < DEFINED:
        return [Definition(name, And([parent, restriction]))]
    return [SubClass(name, parent), SubClass(name, restriction)]


def _second_parents(names: list[str], random: Random) -> list[Axiom]:
    return [
        SubClass(names[n], _on_the_level_above(n, names, random))
        for n in range(FAN_OUT**2, len(names))
        if random.random() < SECOND_PARENT
    ]


def _on_the_level_above(n: int, names: list[str], random: Random) -> str:
    return names[random.randint(n // (2 * FAN_OUT), n // FAN_OUT)]


def _mid_level(parents: dict[str, str]) -> str:
    below: Counter[str] = Counter()
    for name, parent in reversed(parents.items()):
        below[parent] += below[name] + 1
    wanted = BELOW_THE_QUERY * len(parents)
    return min(below, key=lambda name: abs(below[name] - wanted), default="Disorder1")
