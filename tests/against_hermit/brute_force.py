"""What a program means by the definitions, with HermiT deciding each of its DL-atoms."""

from dataclasses import dataclass, field
from itertools import product

from against_hermit.semantics import Oracle
from against_hermit.signature import CHAINED_ROLES, CONCEPTS, INDIVIDUALS, SIMPLE_ROLES, STRANGER
from dlprograms.ontology.model import Assertion
from oracle.answer_sets import Evaluator, ground
from oracle.subsets import subsets
from oracle.tolerance import ontology_repairs


@dataclass(frozen=True)
class Case:
    """A program with its ontology and options. Its DL-atoms ask `Question`s."""

    oracle: Oracle
    tbox: tuple
    abox: tuple
    rules: tuple = ()
    options: dict = field(default_factory=dict)

    @property
    def domain(self):
        return INDIVIDUALS + (STRANGER,) * any(STRANGER in rule.terms for rule in self.rules)

    def is_consistent(self, abox):
        return self.oracle.is_consistent([*self.tbox, *sorted(abox, key=repr)])

    def entails(self, abox, question, row):
        return not self.is_consistent([*abox, *question.refutation(*row)])

    def satisfies(self, abox, interpretation, dl_atom, domain):
        update = []
        for name, operator, predicate in dl_atom.inputs:
            rows = {atom.terms for atom in interpretation if atom.predicate == predicate}
            if operator == "~=":
                rows = set(_rows(name, domain)) - rows
            update += (Assertion(name, row, operator == "+=") for row in rows)
        return self.entails([*abox, *update], dl_atom.query, dl_atom.terms)

    def answer_sets(self, toggled=frozenset()):
        """Yield them as sets of strings, once some assertions are deleted or added."""
        semantics = self.options.get("semantics", "flp")
        evaluator = Evaluator(self, toggled ^ set(self.abox), self.domain, semantics)
        return (frozenset(map(str, atoms)) for atoms in evaluator.answer_sets(ground(self)))

    def minimal_repairs(self):
        found = []
        for toggled in filter(self._is_allowed, subsets([*self.abox, *self._candidates()])):
            if not any(known <= toggled for known in found):
                found += [toggled] * (next(self.answer_sets(toggled), None) is not None)
        return found

    def supports(self, question, row):
        enough = [part for part in subsets(self.abox) if self.entails(part, question, row)]
        return [part for part in enough if not any(other < part for other in enough)]

    def closed_abox(self):
        """Return the ABox with what follows of concept and role names from a consistent part."""
        parts, roles = ontology_repairs(self, self.abox), SIMPLE_ROLES + CHAINED_ROLES
        atoms = (Assertion(n, row) for n in CONCEPTS + roles for row in _rows(n, INDIVIDUALS))
        follow = (
            atom
            for atom in atoms
            if not all(self.is_consistent([*part, atom._replace(positive=False)]) for part in parts)
        )
        return tuple(dict.fromkeys([*self.abox, *follow]))

    def _candidates(self):
        for signed in self.options.get("add_predicates", ()):
            name = signed.removeprefix("-")
            new = (Assertion(name, row, name == signed) for row in _rows(name, self.domain))
            yield from (assertion for assertion in new if assertion not in self.abox)

    def _is_allowed(self, toggled):
        deleted = len(toggled.intersection(self.abox))
        may_add = len(toggled) - deleted <= self.options.get("max_additions", 0)
        return may_add and deleted <= self.options.get("max_deletions", deleted)


def _rows(name, domain):
    return product(domain, repeat=1 if name in CONCEPTS else 2)
