"""What an ontology stops entailing when its assertions change."""

from collections.abc import Iterator

from dlprograms.rewriting.datalog import THING, predicate_of
from dlprograms.solving.clauses import applied, flat
from dlprograms.solving.ontology_text import UNNAMED_MARK, OntologyText
from dlprograms.solving.program import Change, KnowledgeBase, Program
from dlprograms.solving.strata import Strata
from dlprograms.solving.symbols import UNNAMED, Symbols


def lost_entailments(program: Program, change: Change) -> list[str]:
    """The assertions on concept and role names, about named individuals, that no longer follow."""
    lost = {text for base in program.bases for text in _lost(program, base, change)}
    return sorted(lost)


def _lost(program: Program, base: KnowledgeBase, change: Change) -> Iterator[str]:
    touched = set(map(predicate_of, change.deleted)) & base.abox.keys()
    rules, wholes = base.rewriting.deriving_from(touched)
    base = base.having([*base.assertions, *change.added]) if change.added else base
    symbols = Symbols(program.individuals)
    ontology = OntologyText(symbols)
    clauses = list(filter(None, map(flat, ontology.clauses(base, rules))))
    ontology.add_assertions(base, {*wholes, *(atom.predicate for r in rules for atom in r.body)})
    strata, unnamed = Strata(clauses, ontology.data_tests.tests_of_text), ontology.unnamed()
    everybody = [(term,) for term in symbols.terms(program.individuals.known)]
    given = {(UNNAMED_MARK, 1): unnamed, ontology.signature(base, THING): everybody + unnamed}
    before, after = (
        strata.evaluate(
            given | {s: table.rows_without(gone) for s, table in ontology.asserted.items()}
        )
        for gone in (change.added, change.deleted)
    )
    for predicate, whole in wholes.items():
        if not isinstance(predicate.name, str):
            continue
        signature, name = ontology.signature(base, whole), base.display.predicate(predicate.name)
        for row in before[signature].rows - after[signature].rows:
            if not any(term.startswith(UNNAMED) for term in row):
                yield applied(name, list(map(symbols.show_text, row)))
