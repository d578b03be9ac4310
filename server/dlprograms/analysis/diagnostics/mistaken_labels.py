"""Labels that nothing has, and new names that were probably meant as labels.

A block or a rule may bring in a new name without a word, so these would otherwise pass unseen.
The concepts and roles of DL-atoms are checked where they are read, in `loading/dl_atom_reader`.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

from dlprograms.loading.dl_atom_reader import QUERY_VARIABLE
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.ontology.block_expressions import MeaningError
from dlprograms.ontology.blocks import Blocks
from dlprograms.ontology.name_suggestions import called, question, suggestions
from dlprograms.ontology.names import STANDARD_PREFIXES, Names, UnresolvedNameError
from dlprograms.syntax import tree
from dlprograms.syntax.labels import Label
from dlprograms.syntax.rule_parts import constant_names, dl_atoms
from dlprograms.text.diagnostics import Diagnostic, Severity

_BUILT_IN = tuple(STANDARD_PREFIXES.values())
_MANY_STATEMENTS = 500
"""Beyond these, reading the labels is quicker than looking for new names."""
_MOST_TO_SUGGEST = 20
"""Looking for similar spellings is slow, so further unknown labels get no suggestion."""


def check(linked: LinkedProgram) -> Iterator[Diagnostic]:
    """Warn of unknown labels."""
    checker = _Checker(linked)
    for statement in linked.text.statements if linked.has_ontology else ():
        if "'" in statement.text and statement not in linked.faulty:
            for warning in checker.in_quotes(statement):
                yield warning.diagnostic(statement, Severity.WARNING)


def lint(linked: LinkedProgram) -> Iterator[Diagnostic]:
    """Warn of a new name that is the label or a synonym of an opaque one, such as `Yawl`."""
    checker = _Checker(linked)
    statements, program = linked.text.statements, linked.program
    sorts = (program.individuals, program.bases[0].display.entities)
    if len(statements) > _MANY_STATEMENTS and not any(names.shows_labels for names in sorts):
        return
    for statement in statements if linked.has_ontology and checker.files else ():
        for warning in checker.without_quotes(statement):
            yield warning.diagnostic(statement, Severity.WARNING)


class _Checker:
    def __init__(self, linked: LinkedProgram) -> None:
        self._linked, self._individuals = linked, linked.program.individuals
        self._entities = linked.program.bases[0].display.entities
        self.files = [d.content for d in linked.all_documents if not isinstance(d, Blocks)]
        self._suggested = 0

    def in_quotes(self, statement: tree.Statement) -> Iterator[MeaningError]:
        for name, names, is_term in self._names(statement):
            if not isinstance(name.text, Label) or not self._is_new(name, names):
                continue
            if not (is_term and self._is_plain_term(name.text)):
                sort = "concept or role" if names is self._entities else "individual"
                self._suggested += 1
                among = self._in_files[names] if self._suggested <= _MOST_TO_SUGGEST else ()
                close = suggestions(names, name.text, among, is_term)
                message = f"No {sort} has the label {name.text}, so this is a new one."
                yield MeaningError(name.span, "unknown-name", message + question(close), (*close,))

    def without_quotes(self, statement: tree.Statement) -> Iterator[MeaningError]:
        for name, names, is_term in self._names(statement, every_term=False):
            if isinstance(name.text, Label) or not self._is_new(name, names):
                continue
            found = called(names, name.text, self._in_files[names]) if names.has_opaque else []
            if meant := [iri for iri in found if names.shown_label(iri)]:
                close = [names.typed(iri, is_term) for iri in meant]
                message = (
                    f"{statement.excerpt(name.span)} is a new name, and has nothing to do with "
                    f"the ontology's {names.labelled(meant[0])}.{question(close)}"
                )
                yield MeaningError(name.span, "unknown-name", message, (*close,))

    def _is_plain_term(self, label: Label) -> bool:
        """Return whether a term is clingo's constant, or selects a concept for dlvhex's atoms."""
        if not self.files:
            return label.is_clingo_constant
        atoms = self._linked.program.occurrences.values()
        return any(a.is_external for a in atoms) and bool(self._entities.bearers(label.words))

    def _names(
        self, statement: tree.Statement, every_term: bool = True
    ) -> Iterator[tuple[tree.Name, Names, bool]]:
        """Yield the names to check, each with the names of its sort, and whether it is a term."""
        node, program = statement.node, self._linked.program
        if isinstance(node, tree.Expression | tree.Fact):
            yield from ((name, names, False) for name, names in self._in_expression(node))
            return
        atoms = dl_atoms(statement)
        for query in (atom.query for atom in atoms if isinstance(atom, tree.DlAtom)):
            for name, names in self._in_expression(query):
                if names is self._individuals and not QUERY_VARIABLE.fullmatch(name.text):
                    yield name, names, False
        for name in (n for part in ([node] if every_term else atoms) for n in constant_names(part)):
            if (statement, name.span) not in program.literals and name.text not in program.consts:
                yield name, self._individuals, True

    def _in_expression(self, node: tree.Node) -> Iterator[tuple[tree.Name, Names]]:
        match node:
            case tree.Name():
                yield node, self._entities
            case tree.Expression(_, "oneof", values):
                yield from ((v, self._individuals) for v in values if isinstance(v, tree.Name))
            case tree.Fact(_, _, predicate, values) | tree.Expression(
                _, "atom" | "value", (predicate, *values)
            ):
                yield from self._in_expression(predicate)
                named = values[:-1] if self._takes_data(predicate) else values
                yield from ((v, self._individuals) for v in named if isinstance(v, tree.Name))
            case tree.Expression(_, _, operands):
                yield from (found for operand in operands for found in self._in_expression(operand))

    def _takes_data(self, role: tree.Node) -> bool:
        with suppress(UnresolvedNameError):
            entities = self._entities
            return isinstance(role, tree.Name) and (
                entities.resolve(role.text) in entities.data_properties
            )
        return False

    def _is_new(self, name: tree.Name, names: Names) -> bool:
        with suppress(UnresolvedNameError):
            iri = names.resolve(name.text, name.quoted)
            return iri not in self._in_files[names] and not iri.startswith(_BUILT_IN)
        return False

    @cached_property
    def _in_files(self) -> dict[Names, set[str]]:
        return {
            self._entities: set[str]().union(*(o.concepts | o.roles for o in self.files)),
            self._individuals: set[str]().union(*(o.individuals for o in self.files)),
        }
