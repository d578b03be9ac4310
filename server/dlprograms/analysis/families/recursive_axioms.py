"""The axiom because of which a support family is infinite, or may be.

The rewriting does not remember where its rules came from, so ever fewer axioms are rewritten:
first down to those that the atom's recursion needs, then down to those on its cycle.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator

from dlprograms.algorithms.effort import Effort, OutOfEffortError
from dlprograms.ontology import model
from dlprograms.ontology.concepts import parts
from dlprograms.ontology.locality import Locality, names_in, sides
from dlprograms.ontology.model import Axiom, Concept
from dlprograms.rewriting.datalog import CLASH, Term, named
from dlprograms.rewriting.limits import FOR_LINTS, SliceBudget
from dlprograms.rewriting.queries import Question, plan
from dlprograms.rewriting.slices import Denials
from dlprograms.rewriting.tbox import Rewriting
from dlprograms.supports.hypergraph import Hypergraph
from dlprograms.supports.recursion import Recursion, steps_away

_STEPS_PER_AXIOM = 12
"""About what it costs to rewrite one axiom."""


def recursive_axiom(
    recursion: Recursion,
    axioms: list[Axiom],
    question: Question,
    arguments: tuple[Term, ...],
    denials: Denials,
    budget: SliceBudget,
) -> Axiom | None:
    """Return an axiom on the recursion's cycle, or None if none is found within the budget."""
    effort = Effort(budget.steps // _STEPS_PER_AXIOM)
    definitions = plan(question.query).definitions
    said = [p.name for p, _ in recursion.facts if isinstance(p.name, Concept)]

    def is_enough(some: list[Axiom]) -> bool:
        effort.spend(len(some))
        slicer = Rewriting([*some, *definitions], said).for_any_abox(budget)
        if not (cut := slicer.slice(question, denials)).is_whole:
            raise OutOfEffortError
        return recursion.shows_in(Hypergraph(cut.rules, cut.goal, arguments))

    nearby = Locality(axioms).module(_names(recursion, question))
    try:
        needed = list(_needed(sorted(set(nearby), key=repr), is_enough))
    except OutOfEffortError:
        return None
    return next(_needed(sorted(needed, key=_follows_a_role), _has_a_cycle), None)


def _names(recursion: Recursion, question: Question) -> Iterator[str]:
    steps = plan(question.query)
    for predicate, _ in (*recursion.facts, *(condition.atom for condition in steps.conditions)):
        if isinstance(predicate.name, Concept):
            yield from names_in(predicate.name)
        elif isinstance(predicate.name, str):
            yield predicate.name
    yield from (item.target for item in question.inputs)
    yield from (name for axiom in steps.definitions for name in sides(axiom)[1])


def _needed(axioms: list[Axiom], is_enough: Callable[[list[Axiom]], bool]) -> Iterator[Axiom]:
    """Yield a minimal subset that is enough, from its last axiom back, if there is one."""
    kept: list[Axiom] = []
    if not is_enough(axioms):
        return
    while length := bisect_left(
        range(len(axioms)), True, key=lambda n: is_enough(kept + axioms[:n])
    ):
        yield axioms[length - 1]
        kept.append(axioms[length - 1])
        axioms = axioms[: length - 1]


def _has_a_cycle(axioms: list[Axiom]) -> bool:
    names = {name for axiom in axioms for side in sides(axiom) for name in side}
    goals = [CLASH, *(named(name, arity) for name in names for arity in (1, 2))]
    part, _ = Rewriting(axioms).for_any_abox(FOR_LINTS).deriving(goals)
    return any(steps_away(part.rules))


def _follows_a_role(axiom: Axiom) -> bool:
    """Return whether an axiom looks along a role.

    Such a one best explains why sets keep growing.
    """
    match axiom:
        case model.SubClassOf(sub, sup):
            looks_down = any(isinstance(part, model.Some | model.AtLeast) for part in parts(sub))
            return looks_down or any(isinstance(part, model.Only) for part in parts(sup))
        case model.SubPropertyOf(chain):
            return len(chain) > 1
    return False
