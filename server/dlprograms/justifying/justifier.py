"""The search for a claim's justification: expand until it follows, and then shrink."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property
from heapq import nsmallest
from itertools import combinations

from dlprograms.algorithms.cache import Cache
from dlprograms.algorithms.effort import Effort, OutOfEffortError
from dlprograms.algorithms.quickxplain import minimal
from dlprograms.algorithms.union_find import UnionFind, connected_parts
from dlprograms.cases.hermit_budget import HermitBudget
from dlprograms.justifying.argument_order import in_argument_order
from dlprograms.justifying.claims import Claim, Justification
from dlprograms.justifying.entailment import Entailment
from dlprograms.justifying.relevance import likeliest_first, starting_names
from dlprograms.justifying.tracing import traced_axioms
from dlprograms.ontology import model
from dlprograms.ontology.locality import Locality
from dlprograms.ontology.model import Assertion, Axiom, Value
from dlprograms.ontology.signature import concepts_in, values_in
from dlprograms.rewriting.equality import SAME
from dlprograms.solving.knowledge_base import KnowledgeBase
from dlprograms.text.errors import LimitError

MAX_EFFORT = 200_000
"""How many axioms all the attempts at one justification may put to the engine."""
_FIRST_AXIOMS = 16
_MAX_BYSTANDERS = 8
_COST_OF_AN_ATTEMPT = 20
_COST_OF_CASES = 10
"""An attempt by cases counts so many times as much as one by the slices."""

_Test = Callable[[Sequence[Axiom]], bool]


class Justifier:
    """Finds justifications in one ontology. HermiT has `seconds` for all of them together.

    Claims that differ only in the names of individuals are searched for once, and kept in `found`.
    """

    def __init__(
        self, base: KnowledgeBase, axioms: Locality, seconds: float, found: Cache[Justification]
    ) -> None:
        self._base, self._found = base, found
        self._seconds, self._hermit = seconds, HermitBudget(seconds)
        self._module = cache(lambda names: _Module(axioms.module(names)))

    def justify(
        self,
        claim: Claim,
        free: Sequence[Axiom] = (),
        effort: Effort | None = None,
        among: Sequence[Axiom] | None = None,
    ) -> Justification:
        """Return a minimal justification. It uses the `free` axioms in preference to others.

        `effort` is a bound that it shares with other searches. `among` are the only axioms to try.
        """
        module = self._module(frozenset(starting_names(claim))) if among is None else _Module(among)
        links = self._links_among([*claim.individuals, *module.individuals])
        kept = module.individuals.union(claim.bystanders, *(link.arguments for link in links))
        names = claim.placeholders(kept)
        shape = claim.renamed(names)

        def search() -> Justification:
            attempts = _Attempts(self._base, links, self._hermit, effort or Effort(MAX_EFFORT))
            return _Search(shape, attempts).among(module.axioms, free)

        key = (shape, module, tuple(free), self._base.naming, links, self._seconds)
        found = search() if effort else self._found.get(key, search)
        is_doubtful = module.individuals and not (found.is_sufficient or claim.bystanders)
        if is_doubtful and among is None and (others := self._bystanders(claim)):
            return self.justify(replace(claim, bystanders=others), free, effort)
        facts = dict(zip(shape.facts, claim.facts, strict=True))
        back = {str(new): str(old) for old, new in names.items()}
        return replace(
            found,
            steps=tuple(facts[s] if isinstance(s, Assertion) else s for s in found.steps),
            distinct=tuple((back.get(a, a), back.get(b, b)) for a, b in found.distinct),
        )

    def _bystanders(self, claim: Claim) -> tuple[str, ...]:
        """Return some other names. Axioms can leave too few individuals for all of them."""
        known = self._base.display.individuals.known if self._base.unique_names else ()
        return tuple(nsmallest(_MAX_BYSTANDERS, set(known).difference(claim.individuals)))

    def _links_among(self, names: Iterable[Value]) -> tuple[Assertion, ...]:
        """Return the owl:sameAs assertions that keep two of some names from being distinct."""
        classes = self._linked
        counts: dict[tuple[Assertion, ...], set[Value]] = {}
        for name in filter(classes.__contains__, names):
            counts.setdefault(classes[name], set()).add(name)
        return tuple(sorted(link for own, met in counts.items() if len(met) > 1 for link in own))

    @cached_property
    def _linked(self) -> dict[Value, tuple[Assertion, ...]]:
        links = self._base.abox.get(SAME, ()) if self._base.unique_names else ()
        parts = map(tuple, connected_parts(links, lambda link: link.arguments))
        return {name: own for own in parts for link in own for name in link.arguments}


class _Module:
    """Some axioms, as a key that is hashed only once."""

    def __init__(self, axioms: Sequence[Axiom]) -> None:
        self.axioms = tuple(axioms)
        self.individuals = {v for axiom in axioms for v in values_in(axiom) if isinstance(v, str)}
        self._hash = hash(self.axioms)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Module) and self.axioms == other.axioms


class _Attempts:
    """Puts claims to the engine, within a bound. What is undecided counts as not following."""

    def __init__(
        self, base: KnowledgeBase, links: Sequence[Assertion], hermit: HermitBudget, effort: Effort
    ) -> None:
        self._base, self.unique_names, self.links = base, base.unique_names, links
        self._hermit, self._effort = hermit, effort
        self._entailments: Cache[Entailment] = Cache(32)
        self._answers: dict[object, bool] = {}
        self.has_doubts = False

    def follows(
        self, claim: Claim, axioms: Sequence[Axiom], by_cases: bool, unique_names: bool = True
    ) -> bool:
        """Return whether a claim follows, without taking linked names to be distinct."""
        is_unique = unique_names and self.unique_names
        if not self._ask(claim, axioms, by_cases, is_unique):
            return False
        lacking = [link for link in self.links if is_unique and link not in claim.facts]
        linked = replace(claim, facts=(*claim.facts, *lacking))
        return not lacking or self._ask(linked, axioms, by_cases, is_unique)

    def _ask(self, claim: Claim, axioms: Sequence[Axiom], by_cases: bool, is_unique: bool) -> bool:
        module = Locality(axioms).module(starting_names(claim))
        key = (claim, frozenset(module), is_unique)
        if (key, by_cases) not in self._answers:
            answer: bool | None = None
            with suppress(OutOfEffortError, LimitError):
                cost = _COST_OF_AN_ATTEMPT + len(module)
                self._effort.spend(cost * (_COST_OF_CASES if by_cases else 1))
                entailment = self._entailments.get(
                    key, lambda: Entailment(claim, module, self._base, is_unique)
                )
                answer = (
                    entailment.follows(self._hermit) if by_cases else entailment.follows_by_slices
                )
            self.has_doubts |= answer is None
            self._answers[key, by_cases] = bool(answer)
        return self._answers[key, by_cases]


class _Search:
    def __init__(self, claim: Claim, attempts: _Attempts) -> None:
        self._claim, self._attempts = claim, attempts

    def among(self, module: Sequence[Axiom], free: Sequence[Axiom]) -> Justification:
        """Return a justification within a module."""
        claim, attempts = self._claim, self._attempts
        is_free = bool(free) and attempts.follows(claim, free, by_cases=False)
        axioms = list(free) if is_free else self._guess(module)
        if axioms is None and (axioms := self._search(module, free)) is None:
            return Justification(in_argument_order(claim, ()), is_sufficient=False)
        attempts.has_doubts = False
        axioms = _without_spare(axioms, self._test(claim, by_cases=True))
        for fact in claim.facts[::-1]:
            fewer = replace(claim, facts=tuple(one for one in claim.facts if one is not fact))
            claim = fewer if attempts.follows(fewer, axioms, by_cases=True) else claim
        if claim is not self._claim:
            axioms = _without_spare(axioms, self._test(claim, by_cases=True))
        is_minimal = not attempts.has_doubts
        pairs = self._distinct(claim, axioms)
        lists = [
            a.individuals for a in module if pairs and isinstance(a, model.DifferentIndividuals)
        ]
        stated = tuple(pair for pair in pairs if any(set(pair) <= set(own) for own in lists))
        assumed = tuple(pair for pair in pairs if pair not in stated)
        steps = in_argument_order(claim, axioms)
        return Justification(steps, assumed, is_minimal, stated_distinct=stated)

    def _guess(self, module: Sequence[Axiom]) -> list[Axiom] | None:
        """Return the axioms that tracing finds, if the engine confirms that they are enough."""
        claim, attempts = self._claim, self._attempts
        linked = replace(claim, facts=(*attempts.links, *claim.facts))
        traced = traced_axioms(linked, module, attempts.unique_names)
        return (
            None if traced is None or not attempts.follows(claim, traced, by_cases=True) else traced
        )

    def _search(self, module: Sequence[Axiom], free: Sequence[Axiom]) -> list[Axiom] | None:
        """Return few axioms that are enough. The slices are tried first, being quicker."""
        claim = self._claim
        candidates = sorted(likeliest_first(claim, module), key=lambda axiom: axiom not in free)
        found = (_expand_and_shrink(candidates, self._test(claim, own)) for own in (False, True))
        return next((axioms for axioms in found if axioms is not None), None)

    def _test(self, claim: Claim, by_cases: bool) -> _Test:
        return lambda axioms: self._attempts.follows(claim, axioms, by_cases)

    def _distinct(self, claim: Claim, axioms: list[Axiom]) -> tuple[tuple[str, str], ...]:
        """Return a minimal set of pairs of names whose distinctness the claim rests on."""
        attempts = self._attempts
        if not (
            attempts.unique_names and any(map(_can_equate, (*axioms, *claim.facts, *claim.asked)))
        ):
            return ()
        mentioned = (v for axiom in axioms for v in values_in(axiom) if isinstance(v, str))
        names = [
            n for n in dict.fromkeys([*claim.individuals, *mentioned]) if not model.is_unnamed(n)
        ]
        linked = UnionFind(link.arguments for link in attempts.links).sets()
        same = {pair for group in linked for pair in combinations(sorted(map(str, group)), 2)}
        pairs = [(a, b) for a, b in combinations(names, 2) if (min(a, b), max(a, b)) not in same]

        def is_enough(some: Sequence[tuple[str, str]]) -> bool:
            stated = [*axioms, *map(model.DifferentIndividuals, some)]
            return attempts.follows(claim, stated, by_cases=True, unique_names=False)

        return tuple(minimal(pairs, is_enough))


def _expand_and_shrink(candidates: list[Axiom], is_enough: _Test) -> list[Axiom] | None:
    """Return few of the candidates that are enough, preferring the first. None if all are not."""
    size = _FIRST_AXIOMS
    while not is_enough(candidates[:size]):
        if size >= len(candidates):
            return None
        size *= 3
    return minimal(candidates[:size], is_enough)


def _without_spare(axioms: list[Axiom], is_enough: _Test) -> list[Axiom]:
    for axiom in axioms[::-1]:
        fewer = [other for other in axioms if other is not axiom]
        axioms = fewer if is_enough(fewer) else axioms
    return axioms


def _can_equate(item: Axiom | Assertion) -> bool:
    """Return whether an axiom or an assertion can depend on which individuals are the same."""
    counting = (model.AtMost, model.AtLeast, model.OneOf)
    if isinstance(item, Assertion) and item.predicate == model.SAME_AS:
        return True
    is_rule = isinstance(item, model.HasKey | model.SwrlRule)
    return is_rule or any(isinstance(concept, counting) for concept in concepts_in(item))
