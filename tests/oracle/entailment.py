"""Entailment under unique names. Every query is answered by refuting its opposite."""

from collections import defaultdict
from itertools import product

from oracle.chase import Chase
from oracle.clauses import Clauses
from oracle.concepts import Concept, Name, Not, Only, Role, complement
from oracle.ontologies import Axiom, Member, Related, assertion
from oracle.programs import Denial, RoleQuery

_STRANGER = "an individual that nothing else names"


class Reasoner:
    """Answers questions about one TBox and any ABox."""

    def __init__(self, tbox):
        self._tbox, self._clauses = tuple(tbox), Clauses(tbox)
        self._consistent = {}

    def is_consistent(self, abox):
        abox = frozenset(abox)
        if abox not in self._consistent:
            self._consistent[abox] = self._start_chase(abox).finds_model()
        return self._consistent[abox]

    def entails(self, abox, query, individuals=()):
        if isinstance(query, Denial):
            return not Reasoner((*self._tbox, query.axiom)).is_consistent(abox)
        return not self.is_consistent(frozenset(abox) | _counterexample(query, individuals))

    def satisfies(self, abox, interpretation, dl_atom, domain=()):
        """Whether a ground DL-atom is true in an interpretation (the paper, section 2.2)."""
        update = set()
        for name, operator, predicate in dl_atom.inputs:
            tuples = {atom.terms for atom in interpretation if atom.predicate == predicate}
            if operator == "~=":
                tuples = set(product(domain, repeat=1 if name[0].isupper() else 2)) - tuples
            update |= {assertion(name, terms, positive=operator == "+=") for terms in tuples}
        return self.entails(frozenset(abox) | update, dl_atom.query, dl_atom.terms)

    def _start_chase(self, abox):
        chase = Chase(self._clauses)
        nodes = defaultdict(chase.add_node)

        def require(individual, concept):
            chase.add_label(nodes[individual], self._clauses.enforcing(concept))

        for fact in abox:
            match fact:
                case Member(concept, individual):
                    require(individual, concept)
                case Related(role, source, target, positive=True):
                    chase.add_edge(nodes[source], Role(role), nodes[target])
                case Related(role, source, target, positive=False):
                    # Said with concepts, it also forbids paths through unnamed individuals.
                    mark = Name(f"{{{target}}}")
                    require(target, mark)
                    require(source, Only(Role(role), Not(mark)))
        if not nodes:
            chase.add_node()  # A model is never empty.
        return chase


def _counterexample(query, individuals):
    """The assertions that say that a query is false."""
    match query:
        case Concept():
            return {Member(complement(query), *individuals)}
        case RoleQuery(name, positive):
            return {Related(name, *individuals, not positive)}
        case Axiom(left, "subClassOf", right):
            return {Member(left, _STRANGER), Member(complement(right), _STRANGER)}
        case Axiom(left, "disjointWith", right):
            return {Member(left, _STRANGER), Member(right, _STRANGER)}
    raise ValueError(f"not a query: {query}")
