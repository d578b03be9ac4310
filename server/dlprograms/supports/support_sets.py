"""Nonground support sets and θ-subsumption (Eiter, Fink and Stepanova 2015, section 3)."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from functools import cached_property

from dlprograms.algorithms.effort import Effort
from dlprograms.ontology.data_ranges import contains
from dlprograms.ontology.literals import is_opaque
from dlprograms.ontology.model import Literal
from dlprograms.rewriting.datalog import (
    DIFFERENT,
    Atom,
    Kind,
    Predicate,
    RangeTest,
    Rule,
    Term,
    substituted,
    variables,
)

Substitution = dict[Term, Term]


class SupportSet:
    """Atoms whose every instance makes a predicate true of the same instance of `answer`.

    The atoms are ordered outwards from the answer, and variables are numbered as they occur.
    """

    def __init__(self, answer: Sequence[Term], atoms: Iterable[Atom]) -> None:
        ordered = _outwards(answer, atoms)
        terms = dict.fromkeys([*answer, *(term for atom in ordered for term in atom.terms)])
        number: Substitution = {t: n for n, t in enumerate(t for t in terms if isinstance(t, int))}
        self.answer = tuple(number.get(term, term) for term in answer)
        self.atoms = tuple(substituted(atom, number) for atom in ordered)
        self.width = len(number)
        self.predicates = frozenset(atom.predicate for atom in ordered)
        self.size = sum(atom.predicate.kind is not Kind.TEST for atom in ordered)

    @classmethod
    def of_one(cls, predicate: Predicate) -> "SupportSet":
        """Return the set by which a predicate supports itself."""
        return cls(range(predicate.arity), [predicate(*range(predicate.arity))])

    def subsumes(self, other: "SupportSet", effort: Effort) -> bool:
        """Return whether an instance of this set, with the same answer, is a subset of another."""
        if not self.predicates <= other.predicates:
            return False
        (marks, _), (other_marks, is_level) = self._levels, other._levels
        return (not is_level or marks <= other_marks) and self._maps_into(other, None, effort)

    @cached_property
    def _levels(self) -> tuple[set[tuple[Predicate | int, int]], bool]:
        """How many edges, forwards less backwards, lead from the answer to each atom.

        A mapping into a set keeps these, if in that set they do not depend on the way taken.
        """
        level = dict.fromkeys(self.answer[:1], 0)
        facts = [atom for atom in self.atoms if atom.predicate.kind is not Kind.TEST]
        pending = list(level)
        edges = defaultdict(list)
        for source, target in (atom.terms for atom in facts if len(atom.terms) == 2):
            edges[source].append((target, 1))
            edges[target].append((source, -1))
        is_level = True
        for term in pending:
            for neighbour, step in edges[term]:
                pending += [] if neighbour in level else [neighbour]
                is_level &= level.setdefault(neighbour, level[term] + step) == level[term] + step
        places: list[tuple[Predicate | int, Term]] = list(enumerate(self.answer))
        places += ((atom.predicate, atom.terms[0]) for atom in facts)
        return {(mark, level[term]) for mark, term in places if term in level}, is_level

    def near_the_answer(self, radius: int, predicates: Set[Predicate]) -> "SupportSet":
        """Return the atoms of some predicates within `radius` such atoms of the answer."""
        atoms = [atom for atom in self.atoms if atom.predicate in predicates]
        facts = [atom for atom in atoms if atom.predicate.kind is not Kind.TEST]
        near: list[Atom] = []
        reached = set(self.answer)
        for _ in range(radius):
            near = [atom for atom in facts if not reached.isdisjoint(atom.terms)]
            reached.update(term for atom in near for term in atom.terms)
        tests = (a for a in atoms if a not in facts and reached.issuperset(variables([a])))
        return SupportSet(self.answer, (*near, *tests))

    def size_in_a_forest(self) -> int:
        """Return the fewest atoms that an instance of this set can have without a cycle of roles.

        In a forest two terms can only become one if the path between them retraces its own steps.
        """
        facts = [atom for atom in self.atoms if atom.predicate.kind is not Kind.TEST]
        steps = defaultdict(list)
        for predicate, (source, target) in (atom for atom in facts if len(atom.terms) == 2):
            steps[source].append((target, predicate, True))
            steps[target].append((source, predicate, False))
        place: dict[Term, tuple[Term, int]] = {}
        moves: dict[tuple[int, Predicate, bool], int] = {}
        for root in (atom.terms[0] for atom in facts):
            pending = [] if root in place else [root]
            place.setdefault(root, (root, 0))
            for term in pending:
                _, here = place[term]
                for other, role, forwards in steps[term]:
                    if other not in place:
                        there = moves.setdefault((here, role, forwards), len(moves) + 1)
                        moves[there, role, not forwards] = here
                        place[other] = (root, there)
                        pending.append(other)
        marks = {(atom.predicate, *place[atom.terms[0]]) for atom in facts}
        most: dict[Predicate, int] = {}
        for (predicate, _), number in Counter(mark[:2] for mark in marks).items():
            most[predicate] = max(most.get(predicate, 0), number)
        return sum(most.values())

    def core(self, effort: Effort) -> "SupportSet":
        """Return the equivalent set in which no atom is redundant."""
        current = self
        while len(current.predicates) < len(current.atoms):
            spare = (
                a for a in current._maybe_redundant() if current._maps_into(current, a, effort)
            )
            if (dropped := next(spare, None)) is None:
                break
            current = SupportSet(current.answer, (a for a in current.atoms if a != dropped))
        return current

    def _maybe_redundant(self) -> Iterator[Atom]:
        """Yield the atoms that could be redundant.

        Folding a set moves some atom onto another of its predicate. The moved atom nearest to the
        answer shares a term with its image, unless its part of the set is detached.
        """
        attached = set(self.answer)
        for atom in self.atoms:
            keys = [(atom.predicate, at, term) for at, term in enumerate(atom.terms)]
            if attached.isdisjoint(atom.terms) or any(len(self._index[key]) > 1 for key in keys):
                yield atom
            attached.update(atom.terms)

    @cached_property
    def _index(self) -> dict[Predicate | tuple[Predicate, int, Term], list[tuple[Term, ...]]]:
        index: dict[Predicate | tuple[Predicate, int, Term], list[tuple[Term, ...]]]
        index = defaultdict(list)
        for predicate, terms in self.atoms:
            for row in (terms, terms[::-1]) if predicate == DIFFERENT else (terms,):
                index[predicate].append(row)
                for at, term in enumerate(row):
                    index[predicate, at, term].append(row)
        return dict(index)

    def _maps_into(self, other: "SupportSet", avoided: Atom | None, effort: Effort) -> bool:
        image: Substitution = {}
        if _extend(image, self.answer, other.answer) is None:
            return False

        def images(atom: Atom) -> Iterator[bool]:
            predicate, terms = atom
            keys = ((predicate, at, image[term]) for at, term in enumerate(terms) if term in image)
            for row in other._index.get(next(keys, predicate), ()):
                effort.spend()
                if avoided and predicate == avoided.predicate and _same_row(avoided, row):
                    continue
                if (added := _extend(image, terms, row)) is not None:
                    yield True
                    for term in added:
                        del image[term]

        choices: list[Iterator[bool]] = []
        while len(choices) < len(self.atoms):
            choices.append(images(self.atoms[len(choices)]))
            while not next(choices[-1], False):
                choices.pop()
                if not choices:
                    return False
        return True


def _same_row(atom: Atom, row: tuple[Term, ...]) -> bool:
    return row == atom.terms or (atom.predicate == DIFFERENT and row == atom.terms[::-1])


def _extend(image: Substitution, terms: Sequence[Term], row: Sequence[Term]) -> list[Term] | None:
    """Map the terms to the row, and return the variables newly bound. None if they do not fit."""
    added: list[Term] = []
    for term, value in zip(terms, row, strict=True):
        if isinstance(term, int) and term not in image:
            image[term] = value
            added.append(term)
        elif image.get(term, term) != value:
            for variable in added:
                del image[variable]
            return None
    return added


def _outwards(answer: Sequence[Term], atoms: Iterable[Atom]) -> list[Atom]:
    """Order atoms depth first from the answer: a term's concepts, then each edge and beyond."""
    ranked = sorted(dict.fromkeys(atoms), key=lambda a: (len(a.terms), str(a.predicate.name)))
    facts = [atom for atom in ranked if atom.predicate.kind is not Kind.TEST]
    about = defaultdict(list)
    for atom in facts:
        for term in atom.terms:
            about[term].append(atom)
    ordered: dict[Atom, None] = {}
    pending = [*(atom for term in answer for atom in about.pop(term, ())), *facts][::-1]
    while pending:
        if (atom := pending.pop()) not in ordered:
            ordered[atom] = None
            pending += [beyond for term in atom.terms for beyond in about.pop(term, ())][::-1]
    return list(ordered | dict.fromkeys(ranked))


def _verdict(test: Atom) -> bool | None:
    """Return whether a test holds, or None if that depends on the values of variables."""
    match test.predicate.name, test.terms:
        case RangeTest(data_range, inside), (Literal() as value,):
            return contains(data_range, value) == inside
        case _, terms if any(map(is_opaque, terms)):
            return False
        case _, (left, right) if left == right:
            return False
    return True if test.predicate == DIFFERENT and not variables([test]) else None


def unfold(rule: Rule, parts: Sequence[SupportSet]) -> SupportSet | None:
    """Replace the rule's first body atoms by the parts, one each. The others must be tests.

    None if the result can have no instance.
    """
    equal: Substitution = {}

    def root(term: Term) -> Term:
        while term in equal:
            term = equal[term]
        return term

    offset = max(variables([rule.head, *rule.body]), default=0) + 1
    atoms = list(rule.body[len(parts) :])
    for atom, part in zip(rule.body, parts, strict=False):
        apart: Substitution = {number: number + offset for number in range(part.width)}
        offset += part.width
        atoms += [substituted(inner, apart) for inner in part.atoms]
        for outer, inner in zip(atom.terms, part.answer, strict=True):
            first, second = root(outer), root(apart.get(inner, inner))
            if first == second:
                continue
            if isinstance(second, int):
                equal[second] = first
            elif isinstance(first, int):
                equal[first] = second
            else:
                return None
    roots = {term: root(term) for term in equal}
    atoms = [substituted(atom, roots) for atom in atoms]
    tests = [atom for atom in atoms if atom.predicate.kind is Kind.TEST]
    verdicts = {test: _verdict(test) for test in tests}
    if False in verdicts.values():
        return None
    settled = [test for test, verdict in verdicts.items() if verdict]
    return SupportSet(
        substituted(rule.head, roots).terms, (atom for atom in atoms if atom not in settled)
    )
