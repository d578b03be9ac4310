"""The corrections that might fit a program's mistakes, found from each mistake alone."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cache, partial

from dlprograms.ontology.literals import as_text, canonical, is_ill_typed
from dlprograms.ontology.model import Assertion, DifferentIndividuals, Literal
from dlprograms.repair.corrections import datatypes, same_names
from dlprograms.repair.corrections.clash_rules import ClashRules
from dlprograms.repair.corrections.correction import Correction
from dlprograms.rewriting.datalog import Predicate, predicate_of
from dlprograms.solving.clingo_terms import is_number
from dlprograms.solving.explaining.conflicts import Clash
from dlprograms.solving.program import Program

Mistake = Clash | Assertion
"""A clash, or an assertion whose literal is ill-typed."""


class Proposals:
    """The proposals for one program.

    `has_gaps` says for each ontology whether it needs reasoning by cases. `distinct` gives the
    pairs of names that a clash's justification takes to be distinct.
    """

    def __init__(
        self,
        program: Program,
        has_gaps: Sequence[bool],
        distinct: Callable[[Clash], Iterable[same_names.Pair]],
        is_in_a_block: Callable[[Assertion], bool],
    ) -> None:
        self._is_in_a_block = is_in_a_block
        self._bases, self._has_gaps, self._distinct = program.bases, has_gaps, distinct
        self._kept_apart = cache(self._find_kept_apart)
        self._rules, self._ranges = cache(self._find_rules), cache(self._find_ranges)

    def retypings(self, clash: Mistake) -> Iterator[Correction]:
        if not isinstance(clash, Clash):
            return
        in_blocks = (found for found in clash.assertions if self._is_in_a_block(found))
        literals = datatypes.data_assertions(clash.assertions) | datatypes.quoted_numerals(
            in_blocks
        )
        if literals:
            rules = self._rules_of(clash)
            ranges = self._ranges(clash.base) if rules.needs_cases(clash.assertions) else None
            yield from datatypes.for_a_clash(clash.assertions, literals, rules, ranges)

    def links(self, clash: Mistake) -> Iterator[Correction]:
        if isinstance(clash, Clash):
            distinct, apart = (
                partial(self._distinct, clash),
                partial(self._are_different, clash.base),
            )
            yield from same_names.for_a_clash(
                clash.assertions, self._rules_of(clash), distinct, apart
            )

    def well_typed(self, assertion: Mistake) -> Iterator[Correction]:
        if isinstance(assertion, Assertion):
            predicate, bases = predicate_of(assertion), enumerate(self._bases)
            number = next((at for at, base in bases if predicate in base.abox), 0)
            if any(map(is_ill_typed, datatypes.data_assertions([assertion]).values())):
                yield from datatypes.for_an_ill_typed(assertion, self._ranges(number))

    def _are_different(self, base: int, pair: same_names.Pair) -> bool:
        first, second = (self._kept_apart(base)[name] for name in pair)
        return not first.isdisjoint(second)

    def _find_kept_apart(self, base: int) -> dict[str, set[int]]:
        """Return for each name the numbers of the axioms that say that it differs from others."""
        axioms = defaultdict(set)
        for number, axiom in enumerate(self._bases[base].rewriting.axioms):
            for name in axiom.individuals if isinstance(axiom, DifferentIndividuals) else ():
                axioms[name].add(number)
        return axioms

    def _rules_of(self, clash: Clash) -> ClashRules:
        return self._rules(clash.base, frozenset(map(predicate_of, clash.assertions)))

    def _find_rules(self, base: int, predicates: frozenset[Predicate]) -> ClashRules:
        return ClashRules(self._bases[base], predicates, self._has_gaps[base])

    def _find_ranges(self, number: int) -> datatypes.PropertyRanges:
        base = self._bases[number]
        return datatypes.PropertyRanges(base.rewriting.axioms, base.assertions)


def together_with_lookalikes(
    proposed: Mapping[Mistake, Sequence[Correction]],
) -> dict[Mistake, list[Correction]]:
    """Return the proposals, with those joined that change one literal to one that looks the same.

    Rules see a literal as its text. If only one copy were changed, they could no longer tell the
    others from it, and the clashes of those would go unseen.
    """
    copies: dict[Hashable, dict[Correction, None]] = defaultdict(dict)
    for correction in (one for own in proposed.values() for one in own):
        copies[_lookalikes(correction)][correction] = None
    joined = {key: Correction.of_all(parts) for key, parts in copies.items()}
    return {m: [joined[_lookalikes(one)] for one in own] for m, own in proposed.items()}


def _lookalikes(correction: Correction) -> Hashable:
    """Return a correction's old and new value if they look the same, and otherwise itself."""
    for assertion, literal in correction.literals:
        old, new = canonical(assertion.arguments[1]), canonical(literal)
        if not isinstance(old, Literal) or is_number(old) or is_number(new):
            break
        if as_text(old) == as_text(new):
            return old, literal.datatype
    return correction
