"""The atoms on which an aggregate or a conditional literal rests."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dlprograms.algorithms.quickxplain import minimal
from dlprograms.justifying.rule_instances import RuleInstances
from dlprograms.solving.explaining.body_queries import (
    BodyQueries,
    GroundLiteral,
    Item,
    Match,
    Values,
)
from dlprograms.syntax import tree

MAX_ELEMENTS = 30


def aggregate_premises(
    queries: BodyQueries,
    instances: RuleInstances,
    statement: tree.Statement,
    item: Item,
    values: Values,
) -> tuple[list[GroundLiteral], bool]:
    """Return what makes an item with elements true or false as it is, and whether that is all.

    If it takes some elements to get there, those are a minimal set of them. Otherwise it is so for
    want of elements, and the reasons are the atoms that are false though there is data for them.
    """
    conditions = [
        [*filter(None, [element.literal]), *element.condition]
        for element in tree.find(tree.Element, item)
    ]
    true = [match for own in conditions for match in queries.matches(statement, own, values)]
    actual = bool(queries.matches(statement, [item], values))

    if isinstance(item, tree.Element) and item.literal and not actual:
        opposite = replace(item.literal, negations=int(item.literal.negations != 1))
        counterexamples = queries.matches(statement, [*item.condition, opposite], values)
        return [literal for match in counterexamples[:1] for literal in match.literals], True

    def is_enough(some: Sequence[Match]) -> bool:
        given = (literal for match in some for literal in match.literals)
        return bool(queries.matches(statement, [item], values, only=given)) == actual

    first, absent = true[:MAX_ELEMENTS], list[GroundLiteral]()
    if is_enough([]):
        absent += _absent(queries, instances, statement, conditions, values)
        needed = first if isinstance(item, tree.Element) or _tests_inequality(item) else []
        is_whole = len(needed) in (0, len(true))
    else:
        is_whole = is_enough(first)
        needed = minimal(first, is_enough) if is_whole else first
    return [*(literal for match in needed for literal in match.literals), *absent], is_whole


def _absent(
    queries: BodyQueries,
    instances: RuleInstances,
    statement: tree.Statement,
    conditions: list[list[tree.Literal]],
    values: Values,
) -> Iterator[GroundLiteral]:
    for item in (item for own in conditions for item in own):
        if isinstance(item.atom, tree.Atom) and not item.negations:
            for atom in queries.atoms_of(statement, item) * instances.is_defeasible(
                statement, item
            ):
                pattern = queries.pattern(statement, atom, values)
                if None in pattern or not queries.true_atoms(atom.signature, pattern):
                    yield GroundLiteral(atom.signature, pattern, holds=False)


def _tests_inequality(item: Item) -> bool:
    relations = {bound.relation.text for bound in tree.find(tree.Bound, item) if bound.relation}
    is_negated = isinstance(item, tree.Literal) and item.negations == 1
    return "!=" in relations or (is_negated and "=" in relations)
