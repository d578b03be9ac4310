"""The clauses of a TBox, and those that its assertions and queries need."""

from collections.abc import Collection, Iterable, Set
from functools import cache

from dlprograms.algorithms.cache import Cache
from dlprograms.cases.axiom_clauses import BUILT_IN, add_axiom, add_built_ins, add_joining
from dlprograms.cases.clausifier import Clausifier
from dlprograms.cases.disjunctive_clauses import DlClause, X, Y, atom, entity
from dlprograms.cases.hypotheses import Hypothesis
from dlprograms.cases.sorts import Sorts
from dlprograms.hermit.reasoner import Tbox
from dlprograms.ontology import model
from dlprograms.ontology.concepts import negated, normal
from dlprograms.ontology.model import Assertion, Axiom, Concept
from dlprograms.ontology.signature import concepts_in, values_in
from dlprograms.rewriting.queries import Query, assertion_definition, query_axioms


class Terminology:
    """The clauses of a TBox. They last as long as it does, and grow with what is asked."""

    def __init__(self, axioms: Collection[Axiom], sorts: Sorts) -> None:
        self.sorts, self.clausifier = sorts, Clausifier(sorts.data_properties)
        add_built_ins(self.clausifier)
        for axiom in axioms:
            add_axiom(self.clausifier, sorts.sorted(axiom), axiom)
        self._tboxes: Cache[tuple[Tbox, set[str]]] = Cache(32)
        self._datatypes = [a for a in axioms if isinstance(a, model.DatatypeDefinition)]
        self.values = {value for axiom in axioms for value in values_in(sorts.sorted(axiom))}
        concepts = (concept for axiom in axioms for concept in concepts_in(sorts.sorted(axiom)))
        self.nominals = {v for one in concepts if isinstance(one, model.OneOf) for v in one.values}
        self.hypothesis, self.predicate = cache(self._hypothesis), cache(self._predicate)

    def with_gaps(self, axioms: Set[Axiom]) -> dict[DlClause, list[Axiom]]:
        """Return the clauses that come from some axioms, each with those axioms."""
        behind = cache(lambda source: [a for a in _axioms_behind(source) if a in axioms])
        clauses = (clause for clause in self.clausifier.clauses if clause.source)
        return {c: own for c in clauses if (own := behind(c.source)) or c.source == BUILT_IN}

    def tbox(self, clauses: frozenset[DlClause]) -> tuple[Tbox, set[str]]:
        """Return the axioms behind some clauses, for HermiT, and the names that they mention."""

        def collect() -> tuple[Tbox, set[str]]:
            sources = (clause.source for clause in self.clausifier.clauses if clause in clauses)
            own = dict.fromkeys(source for source in sources if isinstance(source, Axiom))
            axioms = (*map(self.sorts.sorted, own), *self._datatypes)
            names = {name for axiom in axioms for name in names_in(axiom)}
            return Tbox(axioms, frozenset(self.clausifier.data_properties)), names

        return self._tboxes.get(clauses, collect)

    def _hypothesis(self, query: Query) -> Hypothesis:
        return Hypothesis(self.clausifier, query, self.sorts)

    def _predicate(self, name: str | Concept, arity: int, positive: bool) -> str:
        """Return the predicate of some assertions."""
        if isinstance(name, str) and positive:
            return entity(name)
        clausifier = self.clausifier
        own = atom(clausifier.new_predicate(), *(X, Y)[:arity])
        if not isinstance(name, str):
            start, concept = (
                DlClause((own,), source=_AssertedConcept(name)),
                self.sorts.concept(name),
            )
            clausifier.imply(start, normal(concept) if positive else negated(concept))
        elif name == model.SAME_AS:
            clausifier.add(DlClause((atom(own.predicate, X, X),)))
        else:
            is_data = arity == 2 and name in clausifier.data_properties
            add_joining(clausifier, DlClause((own, atom(entity(name), *own.terms))), [Y] * is_data)
        return own.predicate


def names_in(item: Axiom | Assertion) -> list[str]:
    """Return the named individuals that an axiom or an assertion mentions."""
    return [v for v in values_in(item) if isinstance(v, str) and not model.is_unnamed(v)]


class _AssertedConcept:
    """The source of the clauses for a class expression that assertions use."""

    def __init__(self, concept: Concept) -> None:
        self.definition = assertion_definition(concept)


def _axioms_behind(source: object) -> Iterable[Axiom]:
    """Return the axioms by which the slices say what a clause's source does."""
    if isinstance(source, Hypothesis):
        query = source.query
        return query_axioms(query)
    if isinstance(source, _AssertedConcept):
        return [source.definition]
    return [source] if isinstance(source, Axiom) else []
