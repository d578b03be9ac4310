"""An ontology's clauses, grounded for some facts as far as they bear on axioms with gaps."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Set
from contextlib import suppress
from functools import cache

from dlprograms.algorithms.effort import Effort, OutOfEffortError
from dlprograms.cases.asked_tuples import AskedTuples
from dlprograms.cases.clause_instances import Instances
from dlprograms.cases.disjunctive_clauses import (
    APART,
    MERGE,
    ONE_VALUE,
    THING,
    DlClause,
    X,
    Y,
    atom,
    equality,
)
from dlprograms.cases.given_facts import Fact, GivenFacts
from dlprograms.cases.hypotheses import Hypothesis
from dlprograms.cases.independence import SHARED, independent_parts, owner_of
from dlprograms.cases.relevance import Graph, Instance, Module, Modules, Node, Reach
from dlprograms.cases.same_as_links import Links
from dlprograms.cases.terminology import Terminology
from dlprograms.cases.terms import NAME, term_of
from dlprograms.cases.upper_bound import UpperBound
from dlprograms.ontology import model
from dlprograms.ontology.model import Assertion, Axiom, Literal
from dlprograms.ontology.signature import values_in
from dlprograms.rewriting.queries import ANYBODY, Input
from dlprograms.solving.clauses import Row, Signature

MAX_STEPS, STEPS_PER_FACT = 60_000, 40
"""Past these, the upper bound no longer tells individuals apart, and leaves more to HermiT."""
STEPS_PER_INDIVIDUAL, MAX_STEPS_TO_DIVIDE = 15_000, 10_000_000
"""How much further the upper bound is followed, to divide the ABox into independent parts."""

_Atom = tuple[Signature, Row]


class Theory:
    """The ground clauses for some facts. Raises OutOfEffortError if too many tuples are asked."""

    def __init__(
        self,
        terminology: Terminology,
        given: GivenFacts,
        gaps: Set[Axiom],
        unique_names: bool,
        literals: Callable[[], Collection[Literal]],
        on_growing_large: Callable[[], None],
        tells_apart: bool = True,
    ) -> None:
        """Unless it `tells_apart` the individuals, the clauses go by their predicates alone."""
        self._on_growing_large = on_growing_large
        self.terminology, self.unique_names = terminology, unique_names
        self._given, self._asked = given, AskedTuples(terminology, given, literals)
        self.links = Links([*given.assertions, *(fact.assertion for fact in given.inputs)])
        self._tables = self._facts_by_predicate()
        self.gaps = terminology.with_gaps(gaps)
        self._facts: dict[Node, list[Fact]] = defaultdict(list)
        self.nodes: dict[Fact, list[Node]] = {}
        """The atoms that each fact makes true, if it can take part in a proof."""
        self.hypotheses: dict[Hypothesis, list[Fact]] = defaultdict(list)
        self._part_of: dict[Fact, str] = {}
        self._common: list[Fact] = []
        """The facts about nominals and literals alone, which every part gets."""
        self.parts: dict[str, list[Fact]] = {}
        """If the graph does not tell individuals apart, the facts of each independent part."""
        self.graph = outline = self._outline()
        is_settled = not outline.gaps
        if tells_apart and not is_settled:
            with suppress(OutOfEffortError):
                self._ground(outline)
                is_settled = True
        if not is_settled:
            self._note(outline, self._all_facts(outline), lambda signature, _: signature)
        self.modules = cache(self._modules)

    def facts_in(self, module: Module, inputs: Collection[Input]) -> list[Fact]:
        """Return the assertions in a module, and the facts of some inputs."""
        instances = self.graph.instances
        nodes = {node: None for at in sorted(module.places) for node in instances[at].body}
        facts = (fact for node in nodes for fact in self._facts.get(node, ()))
        if module.part is not None:
            own = (*self.parts[module.part], *self._common)
            facts = (fact for fact in own if not nodes.keys().isdisjoint(self.nodes[fact]))
        return list({fact: None for fact in facts if not fact.origin or fact.origin in inputs})

    def part_of(self, hypothesis: Fact) -> str | None:
        """Return the one part of the ABox that can refute a hypothesis, if there are parts."""
        return self._part_of.get(hypothesis)

    def _modules(self, inputs: tuple[Input, ...]) -> Modules:
        own = (n for f, n in self.nodes.items() if not f.origin or f.origin in inputs)
        return Modules(self.graph, (node for nodes in own for node in nodes))

    def _facts_by_predicate(self) -> dict[Signature, list[Fact]]:
        given, groups = self._given, defaultdict(list)
        blank = {v for a in given.assertions for v in a.arguments if model.is_unnamed(v)}
        said = (v for a in given.assertions if not isinstance(a[0], str) for v in values_in(a))
        blank.update(filter(model.is_unnamed, (*self.terminology.values, *said)))
        everybody = sorted({ANYBODY, *given.individuals, *map(str, blank)})
        things = (Assertion(model.THING.name, (individual,)) for individual in everybody)
        for fact in (*map(Fact, (*given.assertions, *things)), *sorted(given.inputs, key=repr)):
            name, arguments, positive = fact.assertion
            groups[name, len(arguments), positive].append(fact)
        tables: dict[Signature, list[Fact]] = defaultdict(list)
        for key, facts in groups.items():
            tables[self.terminology.predicate(*key), key[1]] += facts
        if self.unique_names and self.links.classes:
            tables[APART, 2] = self.links.inequalities()
        return tables

    def _outline(self) -> Graph:
        """Return the clauses that can matter, going by their predicates alone."""
        facts = [*self._tables, *((one.predicate, one.arity) for one in self._asked.hypotheses)]
        clauses = self.terminology.clausifier.clauses
        graph = Graph(list(map(_by_predicates, clauses)), self.gaps.__contains__)
        true = graph.forward(facts)
        if (MERGE, 2) in true.atoms:
            signatures = sorted(node for node in true.atoms if isinstance(node, tuple))
            clauses = [instance.clause for instance in graph.part(true.instances).instances]
            clauses += [*equality(signatures), _FAILING_MERGE]
            graph = Graph(list(map(_by_predicates, clauses)), self.gaps.__contains__)
            true = graph.forward(facts)
        return graph.part(graph.backward(true.instances, set(), Reach()).instances).near_gaps()

    def _ground(self, outline: Graph) -> None:
        clauses = [instance.clause for instance in outline.instances]
        used = {part.signature for clause in clauses for part in clause.body}
        facts = [(s, fact) for s in sorted(used & self._tables.keys()) for fact in self._tables[s]]
        asked = [one for one in self._asked.hypotheses if (one.predicate, one.arity) in used]
        facts += self._asked.facts([one for one in asked if not one.answers], None)
        steps = MAX_STEPS + STEPS_PER_FACT * len(facts)
        others = len(self._given.individuals - self.terminology.nominals)
        more = min(STEPS_PER_INDIVIDUAL * others, MAX_STEPS_TO_DIVIDE)
        effort = _TwoStageEffort(steps, more, self._on_growing_large)
        clauses = [clause for clause in clauses if clause is not _FAILING_MERGE]
        bound = UpperBound(clauses, self._are_distinct, effort)
        atoms = self._adding(bound, facts)
        bounded = [one for one in asked if one.answers]
        bound.add(
            {(THING, 1): [(term_of(v),) for one in bounded for v in self._asked.new_names(one)]}
        )
        atoms |= self._adding(bound, self._asked.facts(bounded, bound))
        with suppress(OutOfEffortError):
            if effort.spent <= steps:
                # An instance is found once for each atom that leads to it.
                bound.effort = Effort(2 * steps)
                instances, has_gap = Instances(bound), self.gaps.__contains__
                self._note(Graph(instances.near(has_gap), has_gap), atoms, instances.node)
                return
        bound.effort = Effort(effort.limit)
        self._divide(bound, outline, atoms)

    def _divide(self, bound: UpperBound, outline: Graph, atoms: dict[Fact, list[_Atom]]) -> None:
        nominals, stated = set(map(term_of, self.terminology.nominals)), defaultdict(list)
        for fact, own in atoms.items():
            if not isinstance(fact.origin, Hypothesis):
                stated[own[0][0]].append(own[0][1])
        names = independent_parts(bound, nominals, stated)
        self._note(outline, atoms, lambda signature, _: signature)
        self.parts[SHARED] = []
        for fact in self.nodes:
            owners = {owner_of(term, nominals) for _, row in atoms[fact] for term in row}
            parts = {names.get(owner, owner) for owner in owners - {SHARED}}
            if isinstance(fact.origin, Hypothesis):
                if len(parts) == 1 or owners == {SHARED}:
                    self._part_of[fact] = max(parts, default=SHARED)
                    self.parts.setdefault(self._part_of[fact], [])
            elif not parts:
                self._common.append(fact)
            else:
                for part in parts:
                    self.parts.setdefault(part, []).append(fact)

    def _adding(
        self, bound: UpperBound, facts: Iterable[tuple[Signature, Fact]]
    ) -> dict[Fact, list[_Atom]]:
        atoms, rows = dict(map(self._atoms, facts)), defaultdict(list)
        for own in atoms.values():
            for signature, row in own:
                rows[signature].append(row)
        bound.add(rows)
        return atoms

    def _all_facts(self, outline: Graph) -> dict[Fact, list[_Atom]]:
        facts = [(s, fact) for s, own in self._tables.items() if s in outline.users for fact in own]
        asked = [
            one for one in self._asked.hypotheses if (one.predicate, one.arity) in outline.users
        ]
        return dict(map(self._atoms, [*facts, *self._asked.facts(asked, None)]))

    def _atoms(self, pair: tuple[Signature, Fact]) -> tuple[Fact, list[_Atom]]:
        """Return a fact with its atoms, which also bring in any individual that is new."""
        signature, fact = pair
        values = fact.assertion.arguments
        if not fact.origin and Literal in map(type, values):
            values = self.terminology.sorts.sorted(fact.assertion).arguments
        atoms = [(signature, tuple(map(term_of, values)))]
        if fact.origin:
            known = self._given.individuals
            values += tuple(fact.origin.individuals) if isinstance(fact.origin, Hypothesis) else ()
            new = (v for v in values if isinstance(v, str) and v not in known)
            atoms += (((THING, 1), (term_of(value),)) for value in new)
        return fact, atoms

    def _note(
        self,
        graph: Graph,
        atoms: Mapping[Fact, list[_Atom]],
        node_of: Callable[[Signature, Row], Node],
    ) -> None:
        self.graph = graph
        for fact, own in atoms.items():
            if nodes := [node for one in own if (node := node_of(*one)) in graph.users]:
                self.nodes[fact] = nodes
                if isinstance(fact.origin, Hypothesis):
                    self.hypotheses[fact.origin].append(fact)
                    continue
                for node in nodes:
                    self._facts[node].append(fact)

    def _are_distinct(self, pair: Row) -> bool:
        first, second = pair
        are_names = self.unique_names and first != second and first[0] == second[0] == NAME
        return are_names and second[1:] not in self.links.classes.get(first[1:], ())


class _TwoStageEffort(Effort):
    """An effort that calls a function after the first so many steps, and then allows some more."""

    def __init__(self, first: int, more: int, at_the_mark: Callable[[], None]) -> None:
        super().__init__(first + more)
        self._mark, self._at_the_mark = first, at_the_mark

    def spend(self, steps: int = 1) -> None:
        if self.spent <= self._mark < self.spent + steps:
            self._at_the_mark()
        super().spend(steps)


_FAILING_MERGE = DlClause((atom(MERGE, X, Y),), is_sound=False)
"""The clause that tells the outline that the two terms of a merge may be distinct names."""


def _by_predicates(clause: DlClause) -> Instance:
    body, heads = (tuple({p.signature: None for p in side}) for side in (clause.body, clause.heads))
    return Instance(body, tuple(h for h in heads if h[0] != ONE_VALUE), clause, False)
