"""A quantified ABox (section 2), as a graph. Its variables are the unnamed individuals."""

from collections import defaultdict
from collections.abc import Iterable, Set
from copy import copy
from functools import cached_property
from typing import NamedTuple, Self

from dlprograms.ontology.model import Assertion
from dlprograms.repair.optimal.el_concepts import TOP, Atoms, Existential
from dlprograms.repair.optimal.fragment import asserted_atoms


class Label(NamedTuple):
    """A concept assertion, or a data value, which says that the property has some value."""

    assertion: Assertion
    atoms: Atoms

    @property
    def is_complex(self) -> bool:
        return not isinstance(self.assertion.predicate, str)

    @property
    def is_data(self) -> bool:
        return len(self.assertion.arguments) == 2


class QuantifiedABox:
    """The graph of an ABox, without its negative assertions. Raises OutsideElError."""

    def __init__(self, assertions: Iterable[Assertion], data_properties: Set[str]) -> None:
        self.labels: dict[str, list[Label]] = defaultdict(list)
        self.successors: dict[str, list[tuple[str, str]]] = defaultdict(list)
        self.predecessors: dict[str, list[tuple[str, str]]] = defaultdict(list)
        said: dict[object, Atoms] = {}
        for assertion in assertions:
            predicate, arguments, positive = assertion
            subject, value = str(arguments[0]), arguments[-1]
            if not isinstance(predicate, str):
                atoms = asserted_atoms(assertion, data_properties)
            elif not positive:
                continue
            elif len(arguments) == 1:
                atoms = frozenset({predicate})
            elif isinstance(value, str):
                self.successors[subject].append((predicate, value))
                self.predecessors[value].append((predicate, subject))
                continue
            else:
                atoms = frozenset({Existential(predicate, TOP)})
            self.labels[subject].append(Label(assertion, said.setdefault(atoms, atoms)))
        self.concepts = list(said.values())

    def asserted(self, subject: str) -> Atoms:
        return TOP.union(*(label.atoms for label in self.labels.get(subject, ())))

    def without(self, deleted: Set[Assertion]) -> Self:
        rest = copy(self)
        rest.labels, rest.successors = dict(self.labels), dict(self.successors)
        rest.predecessors = dict(self.predecessors)
        for assertion in deleted:
            subject, value = str(assertion.arguments[0]), str(assertion.arguments[-1])
            labels = rest.labels.get(subject, ())
            rest.labels[subject] = [label for label in labels if label.assertion != assertion]
            if len(assertion.arguments) == 2:
                for edges, start, end in (
                    (rest.successors, subject, value),
                    (rest.predecessors, value, subject),
                ):
                    gone = (assertion.predicate, end)
                    edges[start] = [edge for edge in edges.get(start, ()) if edge != gone]
        vars(rest).pop("members", None)
        return rest

    @cached_property
    def members(self) -> dict[Atoms, list[str]]:
        """The objects of which each concept is asserted."""
        found = defaultdict(list)
        for subject, labels in self.labels.items():
            for label in labels:
                found[label.atoms].append(subject)
        return found
