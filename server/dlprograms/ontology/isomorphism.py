"""Comparing two readings of an ontology whose unnamed individuals may be labelled differently.

A reader numbers the individuals that a file leaves without a label, so an edit renumbers them.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping, Set
from dataclasses import fields, is_dataclass
from typing import Any, TypeVar, cast

from dlprograms.ontology.model import Assertion, Axiom, Literal, Role, Value, is_unnamed

_ROUNDS = 8
_T = TypeVar("_T")


def renamed(assertions: Iterable[Assertion], labels: Mapping[Value, str]) -> list[Assertion]:
    """Return the assertions with their arguments replaced according to `labels`."""
    return [a._replace(arguments=tuple(labels.get(v, v) for v in a.arguments)) for a in assertions]


def with_suffix(part: _T, suffix: str) -> _T:
    """Return an axiom, an assertion or a part of one, with a suffix on each unnamed individual."""
    changed: Any = part
    if isinstance(part, str):
        changed = part + suffix if is_unnamed(part) else part
    elif isinstance(part, Assertion):
        changed = Assertion._make(with_suffix(tuple(part), suffix))
    elif isinstance(part, tuple) and not isinstance(part, Literal | Role):
        changed = tuple(with_suffix(each, suffix) for each in part)
    elif is_dataclass(part) and not isinstance(part, type):
        changed = type(part)(*(with_suffix(getattr(part, f.name), suffix) for f in fields(part)))
    return cast("_T", changed)


def same_up_to_renaming(first: Set[Assertion | Axiom], second: Set[Assertion | Axiom]) -> bool:
    """Return whether the two sets differ at most in the labels of unnamed individuals.

    This is colour refinement: a label is replaced by a digest of all that is said within `_ROUNDS`
    steps of it. Sets that are the same always pass.
    """
    return first == second or (len(first) == len(second) and _digest(first) == _digest(second))


def _digest(items: Set[Assertion | Axiom]) -> Counter[Hashable]:
    digest: Counter[Hashable] = Counter()
    labelled: list[tuple[Hashable, list[str]]] = []
    for item in items:
        labels: list[str] = []
        shape = _without_labels(item, labels)
        if labels:
            labelled.append((shape, labels))
        else:
            digest[item] = 1

    colours = {label: 0 for _, labels in labelled for label in labels}
    for _ in range(_ROUNDS):
        uses = defaultdict(list)
        for shape, labels in labelled:
            context = (shape, *((colours[label], labels.index(label)) for label in labels))
            for position, label in enumerate(labels):
                uses[label].append(hash((position, context)))
        colours = {label: hash(tuple(sorted(found))) for label, found in uses.items()}

    digest.update((shape, *(colours[label] for label in labels)) for shape, labels in labelled)
    return digest


def _without_labels(part: object, labels: list[str]) -> Hashable:
    """Return a part with None for each unnamed individual, whose label is added to `labels`."""
    if isinstance(part, str) and is_unnamed(part):
        labels.append(part)
        return None
    if isinstance(part, tuple) and not isinstance(part, Literal):
        return tuple(_without_labels(each, labels) for each in part)
    if is_dataclass(part):
        values = tuple(getattr(part, field.name) for field in fields(part))
        return type(part).__name__, _without_labels(values, labels)
    return part
