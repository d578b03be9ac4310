"""The rules that tie DL-atoms to their slices: inputs going in, and answers coming out."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from dlprograms.ontology.model import is_unnamed
from dlprograms.rewriting.datalog import THING, Predicate, Rule
from dlprograms.rewriting.queries import ANYBODY, Input, RoleQuery
from dlprograms.solving import domain
from dlprograms.solving.ontology_text import UNNAMED_MARK, OntologyText
from dlprograms.solving.program import KnowledgeBase, Occurrence, Program
from dlprograms.solving.rule_text import RuleText
from dlprograms.solving.symbols import Symbols, Table, applied
from dlprograms.syntax import tree
from dlprograms.syntax.rules import binding_literals, body_of, variable_names


def _uses(rules: Iterable[Rule], predicate: Predicate) -> bool:
    return any(atom.predicate == predicate for rule in rules for atom in rule.body)


class DlAtoms:
    """The ontology's side of the encoding.

    `individual/1` holds the named individuals and the program's constants. `thing/1`, which
    slices use for ⊤, also holds unnamed individuals and the values that rules compute.
    """

    def __init__(self, program: Program, symbols: Symbols, deletable: bool) -> None:
        self.ontology = OntologyText(symbols)
        self._program, self._symbols = program, symbols
        self._filters: Table[Occurrence] = Table("answer")
        self._lines = [line for base in program.bases for line in self._slices(base, deletable)]

    def text(self, statement: tree.Statement) -> RuleText:
        return RuleText(self._program, self._symbols, self._predicate_for, statement)

    def lines(self) -> Iterator[str]:
        yield from self._lines
        yield from self.ontology.unnamed()
        occurrences = self._program.occurrences.values()
        inputs = {(o.base, item): None for o in occurrences for item in o.question.inputs}
        for base, item in inputs:
            yield from self._feed(base, item)
        for statement in dict.fromkeys(occurrence.statement for occurrence in occurrences):
            for occurrence, context in self._contexts(statement):
                yield from self._ask(occurrence, context)
        consistency = [rule for base in self._program.bases for rule in base.consistency_rules]
        if _uses(consistency, THING) or any(map(self._is_open, occurrences)):
            yield from self._individuals()

    def _slices(self, base: KnowledgeBase, deletable: bool) -> Iterator[str]:
        occurrences = [o for o in self._program.occurrences.values() if o.base is base]
        rules = set(base.consistency_rules).union(*(o.rules for o in occurrences))
        yield from self.ontology.rules(base, rules)
        yield from self.ontology.assertions(base, rules, deletable)
        if base.consistency_rules:
            yield f":- {self.ontology.name(base, base.consistency.goal)}."
        if _uses(base.consistency_rules, THING):
            self.ontology.values.add(ANYBODY)  # No model is empty.

    def _feed(self, base: KnowledgeBase, item: Input) -> Iterator[str]:
        terms = [f"X{at}" for at in range(item.arity)]
        selector = [self._symbols.term(value) for value in item.feed.selector]
        source = applied(self._symbols.predicates[item.feed.predicate], [*selector, *terms])
        yield f"{applied(self.ontology.name(base, item.predicate), terms)} :- {source}."
        if self._computes_things:
            yield from (f"thing({term}) :- {source}." for term in terms)

    def _ask(self, occurrence: Occurrence, context: list[tree.Literal]) -> Iterator[str]:
        """Say which tuples the rule can ask about, so that grounding need not try them all."""
        text = self.text(occurrence.statement)
        closed = [c for c in context if not ((o := text.occurrence(c)) and self._is_open(o))]
        guards, bound = binding_literals(closed)
        terms, free = [], []
        for at, term in enumerate(occurrence.arguments):
            is_bound = all(found.name in bound for found in tree.find(tree.Variable, term))
            is_named = isinstance(term, tree.Variable) and bool(variable_names(term))
            terms.append(text.of(term) if is_bound or is_named else f"X{at}")
            free += [] if is_bound else [at]
        body = "; ".join([*map(text.of, guards), *(f"individual({terms[at]})" for at in free)])
        base, cut = occurrence.base, occurrence.slice
        if _uses(occurrence.rules, cut.demand):
            yield f"{applied(self.ontology.name(base, cut.demand), terms)} :- {body}."
        if self._computes_things and _uses(occurrence.rules, THING):
            yield from (f"thing({term}) :- {body}." for term in terms)
        if self._is_filtered(occurrence):
            yield self._filter(occurrence, free)

    def _filter(self, occurrence: Occurrence, free: list[int]) -> str:
        """Keep unnamed individuals, and values that other rules computed, out of the answers."""
        terms = [f"X{at}" for at in range(len(occurrence.arguments))]
        body = [applied(self.ontology.name(occurrence.base, occurrence.slice.goal), terms)]
        body += [f"not {UNNAMED_MARK}({term})" for term in terms]
        if self._computes_things and _uses(occurrence.rules, THING):
            query, data = (
                occurrence.question.query,
                occurrence.base.display.entities.data_properties,
            )
            is_data = isinstance(query, RoleQuery) and query.role.name in data
            body += [f"individual({terms[at]})" for at in free if not (is_data and at)]
        return f"{applied(self._filters[occurrence], terms)} :- {', '.join(body)}."

    def _individuals(self) -> Iterator[str]:
        terms = set(map(self._symbols.term, self._program.individuals.known))
        for statement in self._program.statements:
            terms.update(map(self.text(statement).of, domain.constants(statement.node)))
        yield "".join(f"individual({term})." for term in sorted(terms))
        yield "thing(X) :- individual(X)."

    def _contexts(
        self, statement: tree.Statement
    ) -> Iterator[tuple[Occurrence, list[tree.Literal]]]:
        """Each DL-atom of a statement, with the other literals that must hold for it to matter."""
        text, node = self.text(statement), statement.node
        outer = [item for item in body_of(node) if isinstance(item, tree.Literal)]
        scopes = [(literal, outer) for literal in outer]
        for item in tree.children(node):
            for element in tree.find(tree.Element, item):
                around = [
                    *(literal for literal in outer if literal is not item),
                    *element.condition,
                ]
                scopes += [(x, around) for x in (element.literal, *element.condition) if x]
        for literal, scope in scopes:
            if occurrence := text.occurrence(literal):
                yield occurrence, [other for other in scope if other is not literal]

    def _predicate_for(self, occurrence: Occurrence) -> str:
        if self._is_filtered(occurrence):
            return self._filters[occurrence]
        return self.ontology.name(occurrence.base, occurrence.slice.goal)

    def _is_open(self, occurrence: Occurrence) -> bool:
        """Whether it can be true of individuals about whom nothing is said."""
        return _uses(occurrence.rules, THING) or _uses(occurrence.rules, occurrence.slice.demand)

    def _is_filtered(self, occurrence: Occurrence) -> bool:
        return self._has_unnamed or (self._computes_things and _uses(occurrence.rules, THING))

    @cached_property
    def _has_unnamed(self) -> bool:
        return any(map(is_unnamed, self.ontology.values))

    @cached_property
    def _computes_things(self) -> bool:
        needs_things = any(_uses(o.rules, THING) for o in self._program.occurrences.values())
        return needs_things and domain.computes_values(s.node for s in self._program.statements)
