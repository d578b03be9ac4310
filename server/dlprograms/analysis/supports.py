"""The support family of a DL-atom, in the program's own names."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import Literal as OneOf
from typing import get_args

from dlprograms.analysis.linking import Linked
from dlprograms.ontology.display import Display
from dlprograms.ontology.literals import INTEGER
from dlprograms.ontology.locality import nearest
from dlprograms.ontology.model import Axiom, Concept, Literal
from dlprograms.rewriting.cache import Cache
from dlprograms.rewriting.datalog import Atom, Kind, RangeTest, Term
from dlprograms.rewriting.families import Family, list_family
from dlprograms.rewriting.queries import Feed, plan
from dlprograms.rewriting.slices import Rewriting
from dlprograms.rewriting.support_sets import SupportSet
from dlprograms.solving.program import Occurrence, Program
from dlprograms.syntax import tree
from dlprograms.text.words import counted

DEFAULT_COUNT = 100
_NEAREST_AXIOMS = 1000

Method = OneOf["unfold", "approximate"]


@dataclass(frozen=True)
class Listing:
    """Which sets of a family are wanted: the smallest `count`, of at most `size` atoms each."""

    count: int = DEFAULT_COUNT
    size: int | None = None
    method: Method = "unfold"

    def __post_init__(self) -> None:
        if self.method not in get_args(Method):
            raise ValueError(f'method must be "unfold" or "approximate", not {self.method!r}')


@dataclass(frozen=True)
class SupportFamily:
    """The support sets of one DL-atom. `count` and `max_size` describe the whole family."""

    atom: str
    file: str
    line: int
    supports: tuple[tuple[str, ...], ...]
    complete: bool
    """Whether the atom is true only if one of `supports` holds."""
    count: int | None
    """None if the family is recursive, and so may be infinite."""
    max_size: int | None
    upper_bound: bool
    """Whether `count` and `max_size` are only upper bounds."""

    @property
    def brief(self) -> str:
        """`6 supports`, or `30+ supports` if there may be more."""
        if self.complete:
            return counted(len(self.supports), "support")
        return f"{len(self.supports):,}+ supports"

    @property
    def summary(self) -> str:
        listed = len(self.supports)
        if self.complete:
            return f"{counted(listed, 'support set')}, complete"
        if self.count == listed and not self.upper_bound:
            return f"{counted(listed, 'support set')}, incomplete: the ontology is not used in full"
        if self.count is None or self.max_size is None:
            total = "a family that may be infinite"
        else:
            about = "at most " if self.upper_bound else ""
            total = f"{about}{self.count:,} with up to {counted(self.max_size, 'atom')}"
        return f"{counted(listed, 'support set')}, incomplete: part of {total}"


class Families:
    """A family depends on its slice and its DL-atom alone, and is cached by them."""

    def __init__(self) -> None:
        self.cache: Cache[Family] = Cache(1024)
        self._near: Cache[Family | None] = Cache(64)
        self._near_axioms: list[Axiom] = []
        self.justifications: Cache[tuple[tuple[Axiom, ...], bool]] = Cache(64)

    def of(self, program: Program, occurrence: Occurrence, wanted: int) -> Family:
        base, question = occurrence.base, occurrence.question
        cut = base.rewriting.slice(question, base.denials | base.rewriting.deniable(question))
        pattern = _pattern(program, occurrence)
        return self.cache.get(
            (cut.rules, cut.goal, pattern, wanted),
            lambda: list_family(cut.rules, cut.goal, pattern, wanted),
        )

    def partial(self, program: Program, occurrence: Occurrence, listing: Listing) -> Family:
        """The sets within a listing's bounds, `whole` only if they are a complete family."""
        family = self.of(program, occurrence, listing.count)
        sets = [s for s in family.sets if listing.size is None or s.size <= listing.size]
        sets = sets[: listing.count]
        return Family(tuple(sets), family.whole and len(sets) == len(family.sets), family.extent)

    def described(
        self,
        linked: Linked,
        occurrence: Occurrence,
        listing: Listing,
        is_exact: bool,
        effort: int | None,
    ) -> SupportFamily:
        family = self.of(linked.program, occurrence, effort or listing.count)
        return describe(linked.program, occurrence, family, is_exact, listing.count, listing.size)

    def near(self, program: Program, occurrence: Occurrence, axioms: list[Axiom]) -> Family | None:
        """The sets that the axioms nearest to the query give. None if there are few anyway."""
        steps, question = plan(occurrence.question.query), occurrence.question
        pattern = _pattern(program, occurrence)
        if axioms != self._near_axioms:
            self._near, self._near_axioms = Cache(64), axioms

        def find() -> Family | None:
            if (some := nearest(axioms, steps.names, _NEAREST_AXIOMS)) is None:
                return None
            cut = Rewriting([*some, *steps.definitions]).slice(question, frozenset())
            return Family(
                list_family(cut.rules, cut.goal, pattern, DEFAULT_COUNT).sets, False, None
            )

        return self._near.get((question, pattern), find)


def describe(
    program: Program,
    occurrence: Occurrence,
    family: Family,
    is_exact: bool,
    max_count: int,
    max_size: int | None,
) -> SupportFamily:
    listed = [s for s in family.sets if max_size is None or s.size <= max_size][:max_count]
    written = [occurrence.statement.excerpt(term.span) for term in occurrence.arguments]
    location, display, pattern = (
        occurrence.location,
        occurrence.base.display,
        _pattern(program, occurrence),
    )
    return SupportFamily(
        atom=occurrence.statement.excerpt(occurrence.span),
        file=str(location.source.path),
        line=location.line,
        supports=tuple(_Wording(display, pattern, written, found).atoms() for found in listed),
        complete=is_exact and family.whole and len(listed) == len(family.sets),
        count=family.extent.sets if family.extent else None,
        max_size=family.extent.max_size if family.extent else None,
        upper_bound=family.extent is not None and not family.whole,
    )


def _pattern(program: Program, occurrence: Occurrence) -> tuple[Term, ...]:
    """The atom's arguments as datalog terms. One that has to be computed counts as a variable."""
    terms: list[Term] = []
    first: dict[str, int] = {}
    for at, term in enumerate(occurrence.arguments):
        match term:
            case tree.Variable(_, name) if name != "_":
                terms.append(first.setdefault(name, at))
            case tree.Name(_, text, quoted) if quoted or text not in program.consts:
                literal = program.literals.get((occurrence.statement, term.span))
                terms.append(literal or program.individuals.resolve(text))
            case tree.Number(_, value):
                terms.append(Literal(str(value), INTEGER))
            case _:
                terms.append(at)
    return tuple(terms)


class _Wording:
    """One support set as text. The answer's variables keep the names that the atom gives them."""

    def __init__(
        self, display: Display, pattern: tuple[Term, ...], written: list[str], found: SupportSet
    ) -> None:
        self._display, self._set = display, found
        self._fresh = (name for name in _variable_names() if name not in written)
        self._names: dict[int, str] = {}
        self._equations: dict[str, None] = {}
        for asked, text, term in zip(pattern, written, found.answer, strict=True):
            if isinstance(asked, int) and text != "_":
                if isinstance(term, int):
                    self._names.setdefault(term, text)
                if self._term(term) != text:
                    self._equations[f"{text} = {self._term(term)}"] = None

    def atoms(self) -> tuple[str, ...]:
        return (*map(self._atom, self._set.atoms), *self._equations)

    def _term(self, term: Term) -> str:
        if not isinstance(term, int):
            return self._display.value(term)
        if term not in self._names:
            self._names[term] = next(self._fresh)
        return self._names[term]

    def _atom(self, atom: Atom) -> str:
        (kind, name, _), terms = atom.predicate, list(map(self._term, atom.terms))
        if isinstance(name, RangeTest):
            relation = "in" if name.inside else "not in"
            return f"{terms[0]} {relation} {self._display.concept(name.data_range)}"
        if kind is Kind.TEST:
            return f" {name} ".join(terms)
        if isinstance(name, Feed):
            terms = [*map(self._display.value, name.selector), *terms]
            return f"{'not ' if name.absent else ''}{name.predicate}({','.join(terms)})"
        assert isinstance(name, str | Concept)
        sign = "-" if kind is Kind.DENIED else ""
        return f"{sign}{self._display.predicate(name)}({','.join(terms)})"


def _variable_names() -> Iterator[str]:
    yield from "YZWVU"
    yield from (f"Y{number}" for number in count(1))
