"""An ontology's clauses, grounded for some facts as far as they bear on axioms with gaps."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Set
from contextlib import suppress
from functools import cache
from itertools import product

from dlprograms.cases.clauses import (
    APART,
    EQUAL,
    MERGE,
    ONE_VALUE,
    THING,
    DlClause,
    X,
    Y,
    atom,
    equality,
)
from dlprograms.cases.facts import Fact, Given, Pattern
from dlprograms.cases.hypotheses import Hypothesis
from dlprograms.cases.independence import SHARED, independent_parts, owner_of
from dlprograms.cases.instances import Instances
from dlprograms.cases.links import Links
from dlprograms.cases.relevance import Graph, Instance, Module, Modules, Node, Reach
from dlprograms.cases.terminology import Terminology
from dlprograms.cases.terms import NAME, UNNAMED_VALUE, term_of, value_of
from dlprograms.cases.upper_bound import UpperBound
from dlprograms.ontology import model
from dlprograms.ontology.model import Assertion, Axiom, Literal, Value
from dlprograms.ontology.signature import values_in
from dlprograms.rewriting.effort import Effort, OutOfEffortError
from dlprograms.rewriting.graphs import reachable
from dlprograms.rewriting.queries import ANYBODY, Input
from dlprograms.solving.clauses import Row, Signature

MAX_STEPS, STEPS_PER_FACT = 60_000, 40
"""Past these, the upper bound no longer tells individuals apart, and leaves more to HermiT."""
STEPS_PER_INDIVIDUAL, MAX_STEPS_TO_DIVIDE = 15_000, 10_000_000
"""How much further the upper bound is followed, to divide the ABox into independent parts."""
MAX_HYPOTHESES = 250_000

_Atom = tuple[Signature, Row]


class Theory:
    """Raises OutOfEffortError if too many tuples are asked about."""

    def __init__(
        self,
        terminology: Terminology,
        given: Given,
        gaps: Set[Axiom],
        unique_names: bool,
        literals: Callable[[], Collection[Literal]],
    ) -> None:
        self.terminology, self.unique_names = terminology, unique_names
        self._given, self._literals = given, cache(lambda: given.numbers.union(literals()))
        self.links = Links([*given.assertions, *(fact.assertion for fact in given.inputs)])
        self._asked: dict[Hypothesis, set[Pattern]] = defaultdict(set)
        for query, pattern in sorted(given.asked, key=lambda pair: repr(pair[0])):
            self._asked[terminology.hypothesis(query)].add(pattern)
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
        try:
            if outline.gaps:
                self._ground(outline)
        except OutOfEffortError:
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
            tables[APART, 2] = self.links.aparts()
        return tables

    def _outline(self) -> Graph:
        """Return the clauses that can matter, going by their predicates alone."""
        facts = [*self._tables, *((one.predicate, one.arity) for one in self._asked)]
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
        asked = [one for one in self._asked if (one.predicate, one.arity) in used]
        facts += self._hypothesised([one for one in asked if not one.answers], None)
        steps = MAX_STEPS + STEPS_PER_FACT * len(facts)
        others = len(self._given.individuals - self.terminology.nominals)
        effort = Effort(steps + min(STEPS_PER_INDIVIDUAL * others, MAX_STEPS_TO_DIVIDE))
        clauses = [clause for clause in clauses if clause is not _FAILING_MERGE]
        bound = UpperBound(clauses, self._are_distinct, effort)
        atoms = self._adding(bound, facts)
        bounded = [one for one in asked if one.answers]
        bound.add({(THING, 1): [(term_of(v),) for one in bounded for v in self._new_to(one)]})
        atoms |= self._adding(bound, self._hypothesised(bounded, bound))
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

    def _new_to(self, one: Hypothesis) -> set[str]:
        """Return the individuals that the ontology lacks and that a hypothesis can be about."""
        asked = {v for pattern in self._asked[one] for v in pattern}
        strangers = self._given.strangers if None in asked else ()
        names = (v for v in (*asked, *strangers, *one.individuals) if isinstance(v, str))
        return set(names) - self._given.individuals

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
        asked = [one for one in self._asked if (one.predicate, one.arity) in outline.users]
        return dict(map(self._atoms, [*facts, *self._hypothesised(asked, None)]))

    def _atoms(self, pair: tuple[Signature, Fact]) -> tuple[Fact, list[_Atom]]:
        """An individual that the ontology lacks exists only with a fact that mentions it."""
        signature, fact = pair
        values = fact.assertion.arguments
        if not fact.origin and any(isinstance(value, Literal) for value in values):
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

    def _hypothesised(
        self, hypotheses: Iterable[Hypothesis], bound: UpperBound | None
    ) -> Iterator[tuple[Signature, Fact]]:
        """Yield a fact for each tuple that is asked about and, given a bound, lies within it."""
        effort = Effort(MAX_HYPOTHESES)
        for one in hypotheses:
            patterns, tuples = self._asked[one], dict[tuple[Value, ...], None]()
            for row in self._answers(one, bound) if bound else self._tuples(one, patterns):
                effort.spend()
                if not bound or matches(row, patterns):
                    tuples[row] = None
            for row in sorted(tuples, key=repr):
                yield (one.predicate, one.arity), Fact(Assertion(one.predicate, row), one)

    def _tuples(self, one: Hypothesis, patterns: Set[Pattern]) -> Iterator[tuple[Value, ...]]:
        everybody = self._given.individuals | self._given.strangers
        for pattern in patterns:
            ranges = (
                [v] if v is not None else self._literals() if at in one.data_places else everybody
                for at, v in enumerate(pattern)
            )
            yield from product(*ranges)

    def _answers(self, one: Hypothesis, bound: UpperBound) -> Iterator[tuple[Value, ...]]:
        """Yield the tuples in the upper bound, under each of their names."""
        assert one.answers
        aliases: dict[str, list[str]] = defaultdict(list)
        for greater, lesser in bound.atoms[EQUAL, 2].rows:
            aliases[lesser] += [greater] * (greater[0] == NAME)
        asked = {v for pattern in self._asked[one] for v in pattern if isinstance(v, Literal)}

        @cache
        def values(term: str) -> list[Value]:
            if term[0] != UNNAMED_VALUE:
                return list(map(value_of, reachable([term], aliases)))
            data = self.terminology.clausifier.values
            literals = asked.union(self._literals())
            return [v for v in literals if data.may_be_in(model.OneOf((v,)), term)]

        for row in bound.atoms[one.answers, one.arity].rows:
            yield from product(*map(values, row))

    def _are_distinct(self, pair: Row) -> bool:
        first, second = pair
        are_names = self.unique_names and first != second and first[0] == second[0] == NAME
        return are_names and second[1:] not in self.links.classes.get(first[1:], ())


def matches(row: tuple[Value, ...], patterns: Set[Pattern]) -> bool:
    return not patterns.isdisjoint(product(*((value, None) for value in row)))


_FAILING_MERGE = DlClause((atom(MERGE, X, Y),), is_sound=False)
"""For the outline: the two terms of a merge may be distinct names."""


def _by_predicates(clause: DlClause) -> Instance:
    body, heads = (tuple({p.signature: None for p in side}) for side in (clause.body, clause.heads))
    return Instance(body, tuple(h for h in heads if h[0] != ONE_VALUE), clause, False)
