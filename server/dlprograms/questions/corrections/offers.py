"""The corrections to offer for one version of a program. Each is found on first demand."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import cache, cached_property, partial
from itertools import islice
from typing import NamedTuple
from weakref import WeakKeyDictionary

from dlprograms.analysis.analysis import Analysis
from dlprograms.justifying.claims import Claim
from dlprograms.justifying.justifier import Justifier
from dlprograms.ontology.blocks import Blocks
from dlprograms.ontology.model import Assertion
from dlprograms.questions.corrections.screening import Screening
from dlprograms.questions.corrections.trials import Trials
from dlprograms.repair.corrections.correction import Correction
from dlprograms.repair.corrections.proposals import Mistake, Proposals, together_with_lookalikes
from dlprograms.repair.policy import RepairPolicy
from dlprograms.solving.explaining.conflicts import Clash
from dlprograms.solving.program import Assertions, Program


class Offers(NamedTuple):
    """A program's corrections, by their kind."""

    datatypes: "OffersOfAKind"
    links: "OffersOfAKind"
    ill_typed: "OffersOfAKind"


_found: WeakKeyDictionary[Analysis, Offers] = WeakKeyDictionary()


def offers(analysis: Analysis) -> Offers | None:
    """Return the corrections for a program, or None if it has errors."""
    if analysis.has_errors or not (analysis.verdict and analysis.encoding):
        return None
    if analysis not in _found:
        linked, reasoner, policy = analysis.linked, analysis.case_reasoner, analysis.policy
        clashes = [found for found in analysis.verdict.known.all if isinstance(found, Clash)]
        justifiers = [analysis.justifier(base) for base in linked.program.bases if clashes]
        distinct = partial(_distinct, justifiers)
        blocks = [document for document in linked.all_documents if isinstance(document, Blocks)]
        has_gaps = list(map(bool, reasoner.gaps))
        proposals = Proposals(
            linked.program, has_gaps, distinct, lambda one: any(b.holds(one) for b in blocks)
        )
        trials = partial(Trials, reasoner, analysis.encoding, policy, clashes)
        uses = (use for d in linked.all_documents for use in d.opaque_literals.values())
        opaque = [item for use in uses for item in use if isinstance(item, Assertion)]
        kind = partial(OffersOfAKind, linked.program, policy)
        _found[analysis] = Offers(
            kind(clashes, proposals.retypings, trials()),
            kind(clashes, proposals.links, trials()),
            kind(opaque, proposals.well_typed, trials(), are_ranked=True),
        )
    return _found[analysis]


def _distinct(justifiers: Sequence[Justifier], clash: Clash) -> Iterable[tuple[str, str]]:
    return justifiers[clash.base].justify(Claim(clash.assertions)).distinct


class OffersOfAKind:
    """The corrections that one function proposes for some mistakes.

    If they `are_ranked`, only a mistake's first correction that passes is offered.
    """

    def __init__(
        self,
        program: Program,
        policy: RepairPolicy,
        mistakes: Sequence[Mistake],
        propose: Callable[[Mistake], Iterable[Correction]],
        trials: Trials,
        are_ranked: bool = False,
    ) -> None:
        self._program, self._policy, self._trials = program, policy, trials
        self._mistakes, self._are_ranked = mistakes, are_ranked
        self._propose = cache(lambda mistake: list(propose(mistake)))
        self._for_all: dict[Hashable, Correction | None] = {}

    def of(self, mistake: Mistake) -> list[Correction]:
        """Return the corrections that end a mistake and make no new conflict."""
        passing = (c for c in self._candidates(mistake) if self._screening.passes(c, _key(mistake)))
        return list(islice(passing, 1 if self._are_ranked else None))

    def is_cut_short(self, mistake: Mistake) -> bool:
        """Return whether `of` has left out a correction because its check was not finished."""
        return any(one in self._screening.undecided for one in self._candidates(mistake))

    def for_all_like(self, mistakes: Iterable[Mistake]) -> Iterator[Correction]:
        """Yield for each way to change some mistakes' literals the change of all that allow it.

        A way is a property and a new datatype.
        """
        own = (one for mistake in mistakes for one in self._candidates(mistake) if one.literals)
        for likeness in dict.fromkeys(map(_likeness, own)):
            if likeness not in self._for_all:
                self._for_all[likeness] = self._all_with(likeness)
            yield from filter(None, [self._for_all[likeness]])

    def _all_with(self, likeness: Hashable) -> Correction | None:
        mistakes = (m for m, own in self._allowed.items() if likeness in map(_likeness, own))
        like = {c: None for m in mistakes for c in self.of(m) if _likeness(c) == likeness}
        whole = Correction.of_all(like)
        is_allowed = len(whole.literals) > 1 and whole.is_allowed_by(self._policy)
        return whole if is_allowed and self._screening.pass_together(list(like)) else None

    def _candidates(self, mistake: Mistake) -> Sequence[Correction]:
        """Return a mistake's proposals. Only if it has some are the other mistakes looked at."""
        return self._allowed.get(mistake, ()) if self._propose(mistake) else ()

    @cached_property
    def _allowed(self) -> dict[Mistake, list[Correction]]:
        proposed = together_with_lookalikes({m: self._propose(m) for m in self._mistakes})
        is_allowed = cache(lambda correction: correction.is_allowed_by(self._policy))
        return {mistake: list(filter(is_allowed, own)) for mistake, own in proposed.items()}

    @cached_property
    def _screening(self) -> Screening:
        claims: dict[Correction, list[Assertions]] = defaultdict(list)
        for mistake, corrections in self._allowed.items():
            for correction in corrections:
                claims[correction] += [] if (key := _key(mistake)) is None else [key]
        return Screening(self._program, claims, self._trials)


def _key(mistake: Mistake) -> Assertions | None:
    return frozenset(mistake.assertions) if isinstance(mistake, Clash) else None


def _likeness(correction: Correction) -> Hashable:
    """Return the property of a correction's literals, and their new datatype."""
    assertion, literal = correction.literals[0]
    return assertion.predicate, literal.datatype
