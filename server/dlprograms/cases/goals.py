"""The ground DL-atoms and clashes that lie between the bounds, in groups that share a module."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence, Set
from dataclasses import replace
from typing import NamedTuple

from dlprograms.cases.asked_tuples import matches
from dlprograms.cases.given_facts import Fact, Pattern
from dlprograms.cases.relevance import Module
from dlprograms.cases.theory import Theory
from dlprograms.rewriting.queries import Input, Question

LARGE = 150
"""Goals that share a module with more instances than this are decided with one solver."""
BATCH = 200


class Goal(NamedTuple):
    """A DL-atom's tuple. With no hypothesis it is a clash: of the inputs, or of the ontology."""

    question: Question | None
    hypothesis: Fact | None
    module: Module


def inputs_of(question: Question | None) -> tuple[Input, ...]:
    """Return a goal's input list, which is empty for a clash of the ontology itself."""
    return question.inputs if question else ()


def clash_goals(theory: Theory, question: Question | None) -> Iterator[Goal]:
    """Yield the ways in which a question's inputs, or else the assertions alone, may clash."""
    inputs = inputs_of(question)
    for module in clash_modules(theory, inputs):
        if not inputs or any(fact.origin for fact in theory.facts_in(module, inputs)):
            yield Goal(question, None, module)


def clash_modules(theory: Theory, inputs: tuple[Input, ...]) -> Iterator[Module]:
    for module in theory.modules(inputs).of_clashes():
        yield from [replace(module, part=part) for part in theory.parts] or [module]


def answer_goals(
    theory: Theory, question: Question, asked: Set[Pattern], is_wanted: Callable[[Fact], bool]
) -> Iterator[Goal]:
    modules, known = theory.modules(question.inputs), dict[Hashable, Module | None]()
    for fact in theory.hypotheses.get(theory.terminology.hypothesis(question.query), ()):
        if matches(fact.assertion.arguments, asked) and is_wanted(fact):
            nodes = tuple(theory.nodes[fact])
            if nodes not in known:
                known[nodes] = modules.of(nodes)
            if module := known[nodes]:
                part = theory.part_of(fact)
                yield Goal(question, fact, module if part is None else replace(module, part=part))


def by_inputs(questions: Sequence[Question]) -> Mapping[tuple[Input, ...], list[Question]]:
    """Group some questions. The empty input list comes first, even if none has it."""
    groups: dict[tuple[Input, ...], list[Question]] = {(): []}
    for question in questions:
        groups.setdefault(question.inputs, []).append(question)
    return groups


def grouped(goals: Sequence[Goal]) -> list[list[Goal]]:
    """Group goals, in order, by the large modules or the part of the ABox that they share.

    Where there are many small modules, they go in batches, so that one solver serves each batch.
    """
    groups: dict[Hashable, list[Goal]] = defaultdict(list)
    for at, goal in enumerate(goals):
        module = goal.module
        large = frozenset(one for one in (module, *module.shared) if len(one.own) > LARGE)
        if module.part is not None:
            groups[module.part].append(goal)
        elif large or len(goals) <= BATCH:
            groups[(large - {module}) or frozenset({module})].append(goal)
        else:
            groups[at // BATCH].append(goal)
    return list(groups.values())


def united(goals: Sequence[Goal]) -> Module:
    modules = {goal.module for goal in goals}
    shared = frozenset(modules).union(*(module.shared for module in modules))
    return Module(frozenset(), True, shared, goals[0].module.part)
