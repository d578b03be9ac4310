"""Literals that differ only in their datatype, such as "true" and true. Rules see them as one."""

from collections.abc import Iterator

from dlprograms.analysis.linking import Linked
from dlprograms.ontology.literals import as_text, canonical
from dlprograms.ontology.model import Literal, OneOf
from dlprograms.ontology.names import local_part
from dlprograms.rewriting.datalog import RangeTest
from dlprograms.solving.program import KnowledgeBase
from dlprograms.solving.symbols import is_number
from dlprograms.text.diagnostics import Diagnostic, Severity


def lookalike_warnings(linked: Linked, base: KnowledgeBase) -> Iterator[Diagnostic]:
    """One for the first such pair among the values that the program can reach, if there is one."""
    occurrences = (o for o in linked.program.occurrences.values() if o.base is base)
    rules = set(base.consistency_rules).union(*(occurrence.rules for occurrence in occurrences))
    atoms = [atom for rule in rules for atom in (rule.head, *rule.body)]
    listed = (name.data_range for (_, name, _), _ in atoms if isinstance(name, RangeTest))
    values = [term for atom in atoms for term in atom.terms]
    values += [v for part in listed if isinstance(part, OneOf) for v in map(canonical, part.values)]
    seen = {as_text(v): v for v in values if isinstance(v, Literal) and not is_number(v)}
    data = base.display.entities.data_properties
    used = {atom.predicate for atom in atoms if atom.predicate.name in data}
    for assertion in (
        a for predicate, group in base.abox.items() if predicate in used for a in group
    ):
        value = canonical(assertion.arguments[-1])
        if not isinstance(value, Literal) or is_number(value):
            continue
        if (other := seen.setdefault(as_text(value), value)) != value:
            message = (
                f"{base.display.value(value)} is a {local_part(value.datatype)} here and a "
                f"{local_part(other.datatype)} elsewhere. Rules see a literal as its text, "
                "so the two are taken for one."
            )
            yield Diagnostic(linked.locate(assertion)[0], "inexact", message, Severity.WARNING)
            return
