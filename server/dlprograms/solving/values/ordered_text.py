"""A statement as clingo text, with its comparisons, `#min` and `#max` in the values' true order.

Values that are known beforehand are compared by a table of ranks, at clingo's own speed. Computed
ones are compared by the keys that `order_keys` gives them.
"""

from collections.abc import Callable, Iterable
from enum import IntEnum
from functools import cached_property

from dlprograms.solving.clauses import Clause, Literal, Row, is_simple
from dlprograms.solving.clingo_terms import Symbols
from dlprograms.solving.program import Occurrence, Program
from dlprograms.solving.rule_text import RuleText
from dlprograms.solving.values.flow import Scope, Sorts, ValueFlow, chain_links
from dlprograms.solving.values.order_keys import (
    AS_NUMBER,
    AS_YEAR,
    CEILING,
    FLOOR,
    KEY,
    TAGGED,
    UNTAGGED,
    WHOLE,
)
from dlprograms.syntax import tree
from dlprograms.syntax.rule_parts import aggregate_function, body_of

RANK = "rank"
"""`rank(V,N)` says that the value V is the Nth in the order."""

_ROUNDING = {">=": CEILING, "<": CEILING, ">": FLOOR, "<=": FLOOR, "=": WHOLE, "!=": WHOLE}
"""How a bound is rounded, by the relation in which a count or sum must stand to it."""
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}


class ComparisonMethod(IntEnum):
    """How two terms are compared. Each method works wherever an earlier one does."""

    NATIVE = 0
    BY_RANK = 1
    BY_KEY = 2


class Ordering:
    """Makes the text of a program's statements. Without `has_ranks`, it relies on no table."""

    def __init__(self, program: Program, symbols: Symbols, has_ranks: bool = True) -> None:
        self.program, self.symbols, self.has_ranks = program, symbols, has_ranks
        self.methods: set[ComparisonMethod] = set()
        """The methods that the texts have used so far."""

    def text(
        self, statement: tree.Statement, predicate_for: Callable[[Occurrence], str]
    ) -> RuleText:
        compares = any(tree.find((tree.Comparison, tree.Bound), statement.node))
        if compares and not self.program.value_order.is_clingos:
            return _OrderedText(self, predicate_for, statement)
        return RuleText(self.program, self.symbols, predicate_for, statement)

    @cached_property
    def flow(self) -> ValueFlow:
        return ValueFlow(self.program)

    def ranks(self, terms: Iterable[str]) -> list[Row]:
        """Return the table of ranks for some terms, or for those of them that are not computed."""
        rank_of = self.program.value_order.rank
        ranks = {term: rank_of(term) for term in sorted(set(terms)) if is_simple(term)}
        numbers = {rank: str(at) for at, rank in enumerate(sorted(set(ranks.values())))}
        return [(term, numbers[rank]) for term, rank in ranks.items()]


class _OrderedText(RuleText):
    def __init__(
        self,
        ordering: Ordering,
        predicate_for: Callable[[Occurrence], str],
        statement: tree.Statement,
    ) -> None:
        super().__init__(ordering.program, ordering.symbols, predicate_for, statement)
        self._ordering, self._flow = ordering, ordering.flow
        self._methods: dict[tree.Comparison, list[ComparisonMethod]] = {}
        """For each chain of comparisons, the method for each of its relations."""
        self._readings: dict[tree.Term, str] = {}
        """The terms that are read as the values they are compared with, each with its function."""
        self._roundings: dict[tree.Node, str] = {}
        self._extrema: dict[tree.Aggregate, tree.Bound | None] = {}
        """The `#min` and `#max` that need keys, each with any bound that gets its value."""
        head = statement.node.head if isinstance(statement.node, tree.Rule) else ()
        body = body_of(statement.node)
        scope = self._flow.scope(statement, body)
        self._plan(body, scope, is_conjunction=True)
        self._plan(head, scope, is_conjunction=False)

    def clause(self) -> Clause | str:
        clause, node = super().clause(), self._statement.node
        if isinstance(clause, Clause) and isinstance(node, tree.Rule):
            return clause._replace(body=(*clause.body, *self._rank_atoms(node.head)))
        return clause

    def conjunction(self, items: Iterable[tree.Literal | tree.Element]) -> list[Literal | str]:
        items = list(items)
        return [*super().conjunction(items), *self._rank_atoms(items)]

    def literal(self, node: tree.Literal | tree.Element) -> Literal | str:
        match node:
            case tree.Element(_, _, literal, condition):
                text = self._spliced(node)
                ranks = ", ".join(map(str, self._rank_atoms([literal, *condition])))
                joint = "," if condition else "" if text.endswith(":") else " :"
                return f"{text}{joint} {ranks}" if ranks else text
            case tree.Literal(_, negations, tree.Comparison() as chain) if chain in self._methods:
                return self._comparison(chain, negations)
            case tree.Literal(_, negations, tree.Aggregate() as found) if found in self._extrema:
                return "not " * negations + self._extremum(found)
        return super().literal(node)

    def of(self, node: tree.Node) -> str:
        if isinstance(node, tree.Element):
            return str(self.literal(node))
        text = super().of(node)
        return f"{self._roundings[node]}({text})" if node in self._roundings else text

    # ---- Planning which comparisons need our order

    def _plan(self, items: Iterable[tree.Node | None], scope: Scope, is_conjunction: bool) -> None:
        for item in items:
            match item:
                case tree.Literal(_, negations, tree.Comparison() as chain):
                    methods = [self._method(*link, scope) for link in chain_links(chain)]
                    if any(methods):
                        is_split = is_conjunction and not negations
                        self._methods[chain] = methods if is_split else self._uniform(chain, scope)
                        self._ordering.methods.update(self._methods[chain])
                case tree.Literal(_, _, tree.Aggregate() as aggregate):
                    self._plan_bounds(aggregate, scope)
                    self._plan(aggregate.elements, scope, is_conjunction)
                case tree.Element(_, _, literal, condition):
                    inner = self._flow.scope(self._statement, condition, scope)
                    self._plan(condition, inner, is_conjunction=True)
                    self._plan([literal], inner, is_conjunction=False)

    def _method(
        self, left: tree.Term, relation: str, right: tree.Term, scope: Scope
    ) -> ComparisonMethod:
        if not scope.assignments.isdisjoint((left, right)):
            return ComparisonMethod.NATIVE
        first, second = self._flow.of(left, scope), self._flow.of(right, scope)
        sorts = first | second
        if self._plan_reading(left, first, second) | self._plan_reading(right, second, first):
            return ComparisonMethod.BY_KEY
        needed = Sorts.TIED if relation in ("=", "!=") else Sorts.MISPLACED
        return self._method_for(sorts) if needed in sorts else ComparisonMethod.NATIVE

    def _plan_reading(self, term: tree.Term, own: Sorts, other: Sorts) -> bool:
        """Note if a term stands for a number or a year beside some values, and return whether."""
        if Sorts.QUOTED_NUMERAL in own and Sorts.WIDE_NUMBER in other:
            self._readings[term] = AS_NUMBER
        elif Sorts.NUMBER in own and Sorts.DATE in other and Sorts.NUMBER not in other:
            self._readings[term] = AS_YEAR
        return term in self._readings

    def _uniform(self, chain: tree.Comparison, scope: Scope) -> list[ComparisonMethod]:
        method = max(self._method_for(self._flow.of(term, scope)) for term in chain.parts[::2])
        if not self._readings.keys().isdisjoint(chain.parts):
            method = ComparisonMethod.BY_KEY
        return [method] * (len(chain.parts) // 2)

    def _method_for(self, sorts: Sorts) -> ComparisonMethod:
        is_listed = self._ordering.has_ranks and Sorts.COMPUTED not in sorts
        return ComparisonMethod.BY_RANK if is_listed else ComparisonMethod.BY_KEY

    def _plan_bounds(self, aggregate: tree.Aggregate, scope: Scope) -> None:
        compared = [bound for bound in aggregate.bounds if bound.term not in scope.assignments]
        misplaced = [b for b in compared if Sorts.MISPLACED in self._flow.of(b.term, scope)]
        if aggregate_function(self._statement, aggregate) not in ("#min", "#max"):
            for bound in misplaced:
                self._roundings[bound.term] = _ROUNDING[_relation(aggregate, bound)]
                self._ordering.methods.add(ComparisonMethod.BY_KEY)
            return
        weights = self._flow.of_weights(self._statement, aggregate, scope)
        if misplaced or Sorts.MISPLACED in weights:
            for bound in compared:
                self._plan_reading(bound.term, self._flow.of(bound.term, scope), weights)
            self._extrema[aggregate] = next(
                (b for b in aggregate.bounds if b not in compared), None
            )
            self._ordering.methods.add(ComparisonMethod.BY_KEY)

    # ---- The text

    def _comparison(self, chain: tree.Comparison, negations: int) -> Literal | str:
        methods = self._methods[chain]
        links = [
            Literal(
                relation, (self._compared(left, method), self._compared(right, method)), negations
            )
            for (left, relation, right), method in zip(chain_links(chain), methods, strict=True)
        ]
        if len(links) == 1 or len(set(methods)) > 1:
            return links[0] if len(links) == 1 else ", ".join(map(str, links))
        return str(links[0]) + "".join(f" {link.predicate} {link.terms[1]}" for link in links[1:])

    def _compared(self, term: tree.Term, method: ComparisonMethod) -> str:
        text = self.of(term)
        if method is ComparisonMethod.BY_RANK:
            return self._symbols.variables[f"the rank of {text}"]
        key = f"{self._readings.get(term, KEY)}({text})"
        return key if method is ComparisonMethod.BY_KEY else text

    def _rank_atoms(self, items: Iterable[tree.Node | None]) -> list[Literal]:
        """Return the atoms that look up the ranks for the comparisons among some literals."""
        chains = (i.atom for i in items if isinstance(i, tree.Literal))
        ranked = (
            term
            for chain in chains
            if isinstance(chain, tree.Comparison) and chain in self._methods
            for (left, _, right), method in zip(
                chain_links(chain), self._methods[chain], strict=True
            )
            if method is ComparisonMethod.BY_RANK
            for term in (left, right)
        )
        rows = {
            (self.of(term), self._compared(term, ComparisonMethod.BY_RANK)): None for term in ranked
        }
        return [Literal(RANK, row) for row in rows]

    def _extremum(self, aggregate: tree.Aggregate) -> str:
        """Return a `#min` or `#max` over keys. If it assigns, each key carries its value."""
        assigned, parts = self._extrema[aggregate], []
        if assigned:
            pair = self._symbols.variables[
                f"the extremum at {list(self._extrema).index(aggregate)}"
            ]
            value = f"{self.of(assigned.term)} = {UNTAGGED}({pair})"
            parts.append(f"{pair} = {self._weighed(aggregate, TAGGED)}, {value}")
        text, bounds = self._weighed(aggregate, KEY), [b for b in aggregate.bounds if b != assigned]
        for bound in bounds:
            key = self._compared(bound.term, ComparisonMethod.BY_KEY)
            relation = _written_relation(bound)
            is_lower = _is_in_front(aggregate, bound)
            text = f"{key} {relation} {text}" if is_lower else f"{text} {relation} {key}"
        return ", ".join([*parts, text] if bounds or not parts else parts)

    def _weighed(self, aggregate: tree.Aggregate, function: str) -> str:
        elements = []
        for element in aggregate.elements:
            terms = list(map(self.of, element.terms))
            terms[:1] = (f"{function}({weight})" for weight in terms[:1])
            head = [str(self.literal(element.literal))] if element.literal else []
            condition = [*self.conjunction(element.condition), *self._rank_atoms([element.literal])]
            elements.append(" : ".join([", ".join(terms), *head, ", ".join(map(str, condition))]))
        return f"{aggregate_function(self._statement, aggregate)} {{ {'; '.join(elements)} }}"


def _written_relation(bound: tree.Bound) -> str:
    return bound.relation.text if bound.relation else "<="


def _is_in_front(aggregate: tree.Aggregate, bound: tree.Bound) -> bool:
    return bound.span.start == aggregate.span.start


def _relation(aggregate: tree.Aggregate, bound: tree.Bound) -> str:
    """Return the relation in which an aggregate must stand to a bound."""
    written = _written_relation(bound)
    return _MIRRORED.get(written, written) if _is_in_front(aggregate, bound) else written
