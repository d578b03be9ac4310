"""The edits that replace the literals of some triples in a Turtle file."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, partial

from dlprograms.ontology.model import Literal
from dlprograms.ontology.rdf.graph import Triple
from dlprograms.ontology.turtle.addition import writer_after
from dlprograms.ontology.turtle.tokens import STRING
from dlprograms.ontology.turtle.tree import Group, Node, Tree
from dlprograms.text.edits import Edit
from dlprograms.text.source import Span

_QUOTED = re.compile(STRING)


def retyping_edits(tree: Tree, literals: Mapping[Triple, Literal]) -> Iterator[Edit]:
    """Yield an edit for each place. A text that stays the same keeps its quotes and escapes."""
    writers = cache(partial(writer_after, tree))
    for statement in tree.statements:
        if literals.keys().isdisjoint(tree.triples[statement.triples]):
            continue
        for node in _objects([*statement.subject.groups, *statement.groups]):
            if new := literals.get(triple := tree.triples[node.triple]):
                written = writers(statement.directives).value(new)
                before, after = _QUOTED.match(node.term), _QUOTED.match(written)
                if before and after and triple[2][0] == new.text:
                    yield Edit(Span(node.start + before.end(), node.end), written[after.end() :])
                else:
                    yield Edit(Span(node.start, node.end), written)


def _objects(groups: Iterable[Group]) -> Iterator[Node]:
    for group in groups:
        for node in group.objects:
            yield node
            yield from _within(node)


def _within(node: Node) -> Iterator[Node]:
    yield from _objects(node.groups)
    for member in node.members:
        yield from _within(member)
