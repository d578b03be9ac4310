"""Edits that are sure to change the diagnostics of the policy benchmark."""

from dataclasses import dataclass

from benchmarks.generate import generate
from benchmarks.generators import rdfxml
from benchmarks.generators.owl import Assertion
from benchmarks.measures.connection import Json
from benchmarks.measures.editor import Expectation, is_inconsistent
from benchmarks.measures.run import MeasureError


@dataclass(frozen=True)
class Conflict:
    """Two texts, each of which stands once in its file. Removing either ends this conflict only."""

    fact: str
    assertion: str


def conflicts(size: int, count: int) -> list[Conflict]:
    """Some conflicts from all over the files. Ending them leaves the program inconsistent."""
    instance = generate("policy", size)
    facts, assertions = set(instance.facts), instance.assertions
    denied = {a.subject for a in assertions if a.predicate in ("Blacklisted", "Unauthorized")}
    targets = {a.subject: a.value for a in assertions if a.predicate == "hasTarget"}
    found = [
        Conflict(f"{fact}.", rdfxml.element(a))
        for a in assertions
        if a.predicate == "hasSubject" and a.value in denied
        if (fact := f"hasowner({targets[a.subject]},{a.value})") in facts
    ]
    if len(found) <= count:
        raise MeasureError(f"{size} staff have too few conflicts. Raise --scale.")
    return found[:: len(found) // count][:count]


def with_subject(name: str) -> str:
    """What can stand in for the assertion of a conflict."""
    return rdfxml.element(Assertion("hasSubject", "", name))


def differing_from(old: list[Json]) -> Expectation:
    """The solver's new verdict, rather than the old one moved, or what needs no solving."""
    return lambda new: is_inconsistent(new) and _messages(new) != _messages(old)


def are_counted(diagnostics: list[Json]) -> bool:
    """The first messages after an edit can lack the sizes of their groups, which follow later."""
    return not any("are being counted" in found["message"] for found in diagnostics)


def same_as(old: list[Json]) -> Expectation:
    return lambda new: _messages(new) == _messages(old)


def _messages(diagnostics: list[Json]) -> list[str]:
    return sorted(found["message"] for found in diagnostics)
