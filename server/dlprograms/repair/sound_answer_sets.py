"""SoundRAnsSet in its declarative form (Eiter, Fink and Stepanova 2015, section 6.2, Figure 8).

Each DL-atom gets its listed support sets in place of its slice. An atom that is false makes a
disjunctive rule delete one assertion of each set that matches, so the deletions are minimal
hitting sets. If a family is partial, its atom may also be guessed true, and every candidate goes
through a post-check against the slices. The result is sound, and complete if the families are.

The report guesses with `e ∨ ne`. Here the loop through `not` between (r4) and (r6) does that, which
keeps positive loops founded, as FLP semantics wants.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from dlprograms.repair.allowance import Allowance
from dlprograms.repair.general import GeneralSearch
from dlprograms.rewriting.datalog import Atom, Kind, Predicate, Rule, derived, variables
from dlprograms.rewriting.families import MAX_SETS, Family, list_family
from dlprograms.rewriting.slices import Slice
from dlprograms.solving.clauses import Clause, Literal, applied
from dlprograms.solving.conflicts import clashes
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.grounding import TOGGLED, Grounding, Purpose
from dlprograms.solving.program import KnowledgeBase, Occurrence, Program


class SupportSearch(GeneralSearch):
    """It deletes, and never adds. If not `is_complete`, repairs may be missed, smaller ones too."""

    def __init__(
        self, program: Program, allowance: Allowance, family: Callable[[Occurrence], Family]
    ) -> None:
        super().__init__(Encoding(program), allowance)
        self._families = {place: family(found) for place, found in program.occurrences.items()}
        # The report takes the ontology to be consistent. A clash is one more atom, always false.
        clashing = (program.bases[at] for at in {found.base for found in clashes(self.encoding)})
        self._clashes = {
            base: list_family(base.consistency_rules, base.consistency.goal, (), MAX_SETS)
            for base in clashing
        }
        self.is_complete = all(f.whole for f in (*self._families.values(), *self._clashes.values()))

    @cached_property
    def grounding(self) -> Grounding:
        program = self.encoding.program
        occurrences = {
            place: replace(found, substitute=_listed(found, at, self._families[place]))
            for at, (place, found) in enumerate(program.occurrences.items())
        }
        hit = [(o.base, rule) for o in occurrences.values() for rule in o.rules]
        for base, family in self._clashes.items():
            hit += [(base, Rule(base.consistency.goal(), found.atoms)) for found in family.sets]
        grounding = _Declarative(Encoding(replace(program, occurrences=occurrences)), hit)
        # Support sets do not say which of their variables may stand for unnamed individuals.
        if not self.is_complete or self.encoding.ontology.unnamed():
            check = _PostCheck(grounding, Grounding(self.encoding, Purpose.REPAIR))
            grounding.solver.screen(check.atoms, check.objection)
        return self.allowance.impose(grounding)


def _unchecked(goal: Predicate) -> Predicate:
    """The report's `eval`: the atom is taken to be true with no support set, subject to a check."""
    return Predicate(Kind.GIVEN, ("unchecked", goal), goal.arity)


def _listed(occurrence: Occurrence, number: int, family: Family) -> Slice:
    """Rules (r1) to (r4): one for each support set."""
    cut = Slice(derived(len(occurrence.arguments), "listed", number), frozenset())

    def rule(head: Atom, body: Sequence[Atom]) -> Rule:
        bound = variables(atom for atom in body if atom.predicate.kind < Kind.GIVEN)
        needs_range = not set(variables([head])) <= set(bound)
        return Rule(head, (*body, cut.demand(*head.terms)) if needs_range else tuple(body))

    rules = [rule(cut.goal(*found.answer), found.atoms) for found in family.sets]
    if not family.whole:
        terms = range(cut.goal.arity)
        rules.append(rule(cut.goal(*terms), [_unchecked(cut.goal)(*terms)]))
    return replace(cut, rules=frozenset(rules))


class _Declarative(Grounding):
    def __init__(self, encoding: Encoding, hit: list[tuple[KnowledgeBase, Rule]]) -> None:
        self._hit = hit
        super().__init__(encoding, Purpose.REPAIR)

    def _choice(self, listing: str) -> str:
        """Nothing is deleted but by (r6)."""
        return ""

    def _lines(self) -> Iterator[str]:
        yield from super()._lines()
        for base, rule in self._hit:
            [clause] = self.encoding.ontology.clauses(base, [rule])
            is_guess = any(atom.predicate == _unchecked(rule.head.predicate) for atom in rule.body)
            yield str(
                Clause(f"{{ {clause.body[0]} }}", clause.body[1:])
                if is_guess
                else self._hitting(clause)
            )

    def _hitting(self, support: Clause) -> Clause:
        """Rules (r5) and (r6), in the form of rule (11) of Figure 9."""
        heads: list[str] = []
        body = [f"not {support.head}"]
        for part in support.body:
            if isinstance(part, Literal) and part.signature in self.encoding.ontology.asserted:
                heads.append(f"{TOGGLED}(N{len(heads)})")
                part = applied(f"{part.predicate}_", [f"N{len(heads) - 1}", *part.terms])
            body.append(str(part))
        return Clause("; ".join(heads), tuple(body))


class _PostCheck:
    """Is a candidate an answer set of the program itself, once its deletions are made?"""

    def __init__(self, candidates: Grounding, exact: Grounding) -> None:
        self._own, self._exact = _meanings(candidates), exact
        self._theirs = _meanings(exact)

    def atoms(self) -> Iterable[int]:
        return self._own.values()

    def objection(self, true: set[int]) -> list[int] | None:
        own, theirs = self._own, self._theirs
        if unknown := [atom for key, atom in own.items() if atom in true and key not in theirs]:
            return unknown[:1]
        assumed = {atom if own.get(key) in true else -atom: key for key, atom in theirs.items()}
        core = self._exact.solver.core([-self._exact.diagnosing, *assumed])
        keys = (assumed.get(literal) for literal in core or ())
        return None if core is None else [own[key] for key in keys if key in own]


def _meanings(grounding: Grounding) -> dict[object, int]:
    """The atoms of rules and of deletions, by something that every encoding has in common."""
    encoding, solver = grounding.encoding, grounding.solver
    atoms = (pair for found in encoding.signatures for pair in solver.atoms(*found).items())
    named: dict[object, int] = {encoding.symbols.show_atom(symbol): atom for atom, symbol in atoms}
    return named | {assertion: atom for atom, assertion in grounding.toggles.items()}
