"""What an ontology stops entailing when its assertions change."""

from collections.abc import Iterator

from dlprograms.rewriting.datalog import THING, Kind, predicate_of
from dlprograms.rewriting.equality import SAME
from dlprograms.solving.clauses import applied
from dlprograms.solving.clingo_terms import Symbols
from dlprograms.solving.datalog.abox_rows import AboxRows, Datalog, is_named
from dlprograms.solving.knowledge_base import KnowledgeBase
from dlprograms.solving.program import Change, Program


def lost_entailments(program: Program, change: Change) -> list[str]:
    """Return the atomic assertions about named individuals that no longer follow after a change."""
    lost = {text for base in program.bases for text in _lost(program, base, change)}
    return sorted(lost)


def _lost(program: Program, base: KnowledgeBase, change: Change) -> Iterator[str]:
    base = base.with_abox([*base.assertions, *change.added]) if change.added else base
    changed = set(map(predicate_of, change.deleted))
    if SAME in changed:  # A link passes on whatever holds.
        changed.update([THING, *(p for p in base.abox if p.kind is Kind.ASSERTED)])
    names = base.rewriting.names_reached(changed)
    part, wholes = base.slicer.deriving(names)
    abox = AboxRows(base, Symbols(program.individuals))
    datalog = Datalog(abox, part.rules, wholes.values(), base.abox)
    tables = {p: abox.text.asserted[abox.signature(p)] for p in datalog.used & base.abox.keys()}
    before, after = (
        datalog.results({p: table.rows_without(gone) for p, table in tables.items()})
        for gone in (change.added, change.deleted)
    )
    for predicate, whole in wholes.items():
        if isinstance(predicate.name, str):
            name = base.display.predicate(predicate.name)
            for row in filter(is_named, before[whole] - after[whole]):
                yield applied(name, list(map(abox.symbols.show_text, row)))
