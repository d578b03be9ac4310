"""SoundRAnsSet in its declarative form (Eiter, Fink and Stepanova 2015, section 6.2, Figure 8).

Each DL-atom gets its listed support sets in place of its slice. An atom that is false makes a
disjunctive rule delete one assertion of each set that matches, so the deletions are minimal
hitting sets. If a family is partial, a post-check must confirm the atom's value in the repaired
ontology. The result is sound, and complete if the families are.

The report makes the post-check on each finished candidate. Here the atom's slice stands beside its
sets in the program, so that the solver makes the same check as it goes. It deletes nothing.

The report guesses with `e ∨ ne`. Here the loop through `not` between (r4) and (r6) does that, which
keeps positive loops founded, as FLP semantics wants.

Support sets take no account of owl:sameAs, and deleting a link can make an atom true. So a program
with links is searched in full, with its slices.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property

from dlprograms.repair.policy import RepairPolicy
from dlprograms.repair.search import Search
from dlprograms.rewriting.datalog import NAMED, Kind, Rule, derived, variables
from dlprograms.rewriting.slices import Slice
from dlprograms.solving.clauses import Clause, Literal, applied
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.explaining.conflicts import clashes
from dlprograms.solving.grounding import TOGGLED, Grounding, Purpose
from dlprograms.solving.knowledge_base import KnowledgeBase
from dlprograms.solving.program import Occurrence, Place, Program
from dlprograms.solving.splitting.whole_program import WholeProgram
from dlprograms.supports.families import MAX_SETS, Family, list_family


class SupportSearch(Search):
    """A search that only deletes. If not `is_complete`, it may miss repairs, also smaller ones."""

    def __init__(
        self, program: Program, policy: RepairPolicy, family: Callable[[Occurrence], Family]
    ) -> None:
        super().__init__(WholeProgram(Encoding(program)), policy)
        self._has_links = any(base.has_links for base in program.bases) or any(
            item.is_link for found in program.occurrences.values() for item in found.question.inputs
        )
        self.is_complete = True
        if self._has_links:
            return
        self._families = {place: family(found) for place, found in program.occurrences.items()}
        # The report takes the ontology to be consistent. A clash is one more atom, always false.
        clashing = (program.bases[at] for at in {found.base for found in clashes(self.encoding)})
        self._clashes = {
            base: list_family(base.consistency_rules, base.consistency.goal, (), MAX_SETS)
            for base in clashing
        }
        self.is_complete = all(f.whole for f in self._clashes.values()) and not any(
            map(self._needs_post_check, program.occurrences)
        )

    @cached_property
    def grounding(self) -> Grounding:
        if self._has_links:
            return self.policy.impose(Grounding(self.encoding, Purpose.REPAIR))
        program, occurrences, hit = self.encoding.program, {}, []
        for number, (place, found) in enumerate(program.occurrences.items()):
            goal = derived(len(found.arguments), "listed", number)
            cut = found.slice if self._needs_post_check(place) else Slice(goal, frozenset())
            listed = frozenset(_listed(cut, self._families[place]))
            checked = cut.rules | (frozenset() if self._may_mislead(found) else listed)
            occurrences[place] = own = replace(found, substitute=replace(cut, rules=checked))
            hit += [(found.base, rule) for rule in sorted(listed, key=repr) if _can_fire(rule, own)]
        for base, family in self._clashes.items():
            hit += [(base, Rule(base.consistency.goal(), found.atoms)) for found in family.sets]
        encoding = Encoding(replace(program, occurrences=occurrences))
        return self.policy.impose(_Declarative(encoding, hit))

    def _needs_post_check(self, place: Place) -> bool:
        occurrence = self.encoding.program.occurrences[place]
        return not self._families[place].whole or self._may_mislead(occurrence)

    def _may_mislead(self, occurrence: Occurrence) -> bool:
        """Return whether a support set could match an unnamed individual where it must not.

        Support sets do not say which of their variables must stand for named individuals.
        """
        return NAMED in occurrence.used and bool(self.encoding.ontology.unnamed())


def _listed(cut: Slice, family: Family) -> Iterator[Rule]:
    """Yield rules (r1) to (r4), one for each support set."""
    for found in family.sets:
        head, body = cut.goal(*found.answer), found.atoms
        bound = variables(atom for atom in body if atom.predicate.kind < Kind.GIVEN)
        needs_range = not set(variables([head])) <= set(bound)
        yield Rule(head, (*body, cut.demand(*head.terms)) if needs_range else body)


def _can_fire(rule: Rule, occurrence: Occurrence) -> bool:
    asserted = (p for p, _ in rule.body if p.kind in (Kind.ASSERTED, Kind.DENIED))
    return occurrence.base.populated.issuperset(asserted)


class _Declarative(Grounding):
    def __init__(self, encoding: Encoding, hit: list[tuple[KnowledgeBase, Rule]]) -> None:
        self._hit = hit
        super().__init__(encoding, Purpose.REPAIR)

    def _choice(self, listing: str) -> str:
        """Return no choice rule, so that only (r6) deletes, unless there is a cycle through `~=`.

        The report leaves such cycles out. With one, a repair may need a deletion that matters only
        to the minimality check.
        """
        return super()._choice(listing) if self.encoding.needs_minimality_check else ""

    def _lines(self) -> Iterator[str]:
        yield from super()._lines()
        for base, rule in self._hit:
            [clause] = self.encoding.ontology.clauses(base, [rule])
            yield str(self._hitting(clause))

    def _hitting(self, support: Clause) -> Clause:
        """Return rules (r5) and (r6) for a support set, in the form of rule (11) of Figure 9."""
        heads: list[str] = []
        body = [f"not {support.head}"]
        for part in support.body:
            if isinstance(part, Literal) and part.signature in self.encoding.ontology.asserted:
                heads.append(f"{TOGGLED}(N{len(heads)})")
                part = applied(f"{part.predicate}_", [f"N{len(heads) - 1}", *part.terms])
            body.append(str(part))
        return Clause("; ".join(heads), tuple(body))
