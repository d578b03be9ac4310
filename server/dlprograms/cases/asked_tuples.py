"""The tuples for which each hypothesis is made."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Set
from functools import cache
from itertools import product

from dlprograms.algorithms.effort import Effort
from dlprograms.algorithms.graphs import reachable
from dlprograms.cases.disjunctive_clauses import EQUAL
from dlprograms.cases.given_facts import Fact, GivenFacts, Pattern
from dlprograms.cases.hypotheses import Hypothesis
from dlprograms.cases.terminology import Terminology
from dlprograms.cases.terms import NAME, UNNAMED_VALUE, value_of
from dlprograms.cases.upper_bound import UpperBound
from dlprograms.ontology import model
from dlprograms.ontology.model import Assertion, Literal, Value
from dlprograms.solving.clauses import Signature

MAX_HYPOTHESES = 250_000


class AskedTuples:
    """The hypotheses of a program's queries. `literals` gives the ontology's literals."""

    def __init__(
        self,
        terminology: Terminology,
        given: GivenFacts,
        literals: Callable[[], Collection[Literal]],
    ) -> None:
        self._terminology, self._given = terminology, given
        self._literals = cache(lambda: given.numbers.union(literals()))
        self.hypotheses: dict[Hypothesis, set[Pattern]] = defaultdict(set)
        for query, pattern in sorted(given.asked, key=lambda pair: repr(pair[0])):
            self.hypotheses[terminology.hypothesis(query)].add(pattern)

    def facts(
        self, hypotheses: Iterable[Hypothesis], bound: UpperBound | None
    ) -> Iterator[tuple[Signature, Fact]]:
        """Yield a fact for each tuple that is asked about and, given a bound, lies within it."""
        effort = Effort(MAX_HYPOTHESES)
        for one in hypotheses:
            patterns, tuples = self.hypotheses[one], dict[tuple[Value, ...], None]()
            for row in self._answers(one, bound) if bound else self._tuples(one, patterns):
                effort.spend()
                if not bound or matches(row, patterns):
                    tuples[row] = None
            for row in sorted(tuples, key=repr):
                yield (one.predicate, one.arity), Fact(Assertion(one.predicate, row), one)

    def _tuples(self, one: Hypothesis, patterns: Set[Pattern]) -> Iterator[tuple[Value, ...]]:
        everybody = self._given.individuals | self._given.new_names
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
        asked = {v for pattern in self.hypotheses[one] for v in pattern if isinstance(v, Literal)}

        @cache
        def values(term: str) -> list[Value]:
            if term[0] != UNNAMED_VALUE:
                return list(map(value_of, reachable([term], aliases)))
            data = self._terminology.clausifier.values
            literals = asked.union(self._literals())
            return [v for v in literals if data.may_be_in(model.OneOf((v,)), term)]

        for row in bound.atoms[one.answers, one.arity].rows:
            yield from product(*map(values, row))

    def new_names(self, one: Hypothesis) -> set[str]:
        """Return the individuals that the ontology lacks and that a hypothesis can be about."""
        asked = {v for pattern in self.hypotheses[one] for v in pattern}
        new_names = self._given.new_names if None in asked else ()
        names = (v for v in (*asked, *new_names, *one.individuals) if isinstance(v, str))
        return set(names) - self._given.individuals


def matches(row: tuple[Value, ...], patterns: Set[Pattern]) -> bool:
    return not patterns.isdisjoint(product(*((value, None) for value in row)))
