"""The searches for whole repairs, as the command and the API run them."""

from functools import cached_property
from typing import Literal

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.outlook import blame
from dlprograms.analysis.supports import Listing
from dlprograms.repair.additions import Offer, with_candidates
from dlprograms.repair.allowance import Allowance, obstacle
from dlprograms.repair.general import GeneralSearch
from dlprograms.repair.search import Search
from dlprograms.repair.sound_answer_sets import SupportSearch
from dlprograms.repair.verdict import search_for
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.program import Program
from dlprograms.solving.relevant_gaps import relevant_gaps

Strategy = Literal["slices", "supports"]


class Repairing:
    """`listing` bounds the families that the strategy "supports" works from."""

    def __init__(self, analysis: Analysis, strategy: Strategy, listing: Listing) -> None:
        if strategy not in ("slices", "supports"):
            raise ValueError(f'strategy must be "slices" or "supports", not {strategy!r}')
        if strategy == "supports" and analysis.allowance.adds:
            raise ValueError(
                'The strategy "supports" only deletes, but the options allow additions'
            )
        self._analysis, self._strategy, self._listing = analysis, strategy, listing

    @property
    def program(self) -> Program:
        return self._offer.program

    @cached_property
    def search(self) -> Search:
        if self._strategy == "supports":
            return self.general_search
        return search_for(Encoding(self.program), self._analysis.allowance)

    @cached_property
    def general_search(self) -> GeneralSearch:
        """One that grounds the whole program."""
        program, analysis = self.program, self._analysis
        if self._strategy == "slices":
            return GeneralSearch(Encoding(program), analysis.allowance)
        return SupportSearch(
            program,
            analysis.allowance,
            lambda o: analysis.families.partial(program, o, self._listing),
        )

    @property
    def is_complete(self) -> bool:
        return not self.limitation

    @property
    def limitation(self) -> str:
        """Why repairs may be missed, smaller ones too. It is empty if none is."""
        search = self.general_search if self._strategy == "supports" else None
        if isinstance(search, SupportSearch) and not search.is_complete:
            return "Some support families are partial, so repairs may be missed, smaller ones too."
        if not self._offer.is_whole:
            return (
                "Too many predicates could be added, so only those nearest to the queries were "
                "tried, and repairs may be missed. Choose others with --add-predicates."
            )
        return ""

    @property
    def is_exact(self) -> bool:
        """An addition can bring an ignored axiom into play."""
        bases = self.program.bases if self._analysis.allowance.adds else ()
        has_gaps = any(relevant_gaps(self.program, b) or self.program.costly_gaps(b) for b in bases)
        return self._analysis.is_exact and self.is_complete and not has_gaps

    def why_none(self) -> str:
        """For a search that has found no repair."""
        allowance, verdict = self._analysis.allowance, self._analysis.verdict

        def has_repair(allowed: Allowance) -> bool:
            return search_for(Encoding(self._offered(allowed).program), allowed).has_repair()

        if not self._offer.is_whole:
            return "The additions that were tried lead to no repair."
        if not self.is_complete and has_repair(allowance):
            return "These partial support families lead to no repair, although there is one."
        if found := obstacle(allowance, has_repair):
            return f"The options rule out every repair. {blame(found)}"
        if allowance.adds:
            return "No change of assertions repairs this program. `dlp check` says why."
        if verdict and (change := verdict.cheapest_repair):
            advice = f"Adding some does: try --max-additions {len(change.added)}."
            return f"No deletion of assertions repairs this program. {advice}"
        return "No deletion of assertions repairs this program. `dlp check` says why."

    @cached_property
    def _offer(self) -> Offer:
        return self._offered(self._analysis.allowance)

    def _offered(self, allowance: Allowance) -> Offer:
        program = self._analysis.linked.program
        return with_candidates(program, allowance) if allowance.adds else Offer(program)
