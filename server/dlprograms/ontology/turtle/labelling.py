"""The edits that give labels to some `[ … ]` of a Turtle file.

The label takes the place of the brackets, and what they held becomes a statement just below.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from dlprograms.ontology.model import Value
from dlprograms.ontology.turtle.tree import Group, Node, Tree
from dlprograms.text.edits import Edit, edited_excerpt
from dlprograms.text.errors import EditError
from dlprograms.text.source import Span


def labelling_edits(tree: Tree, labels: Mapping[Value, str]) -> Iterator[Edit]:
    text = tree.source.text

    def within(nodes: Iterable[Node], moved: list[str], alone: Node | None) -> Iterator[Edit]:
        for node in nodes:
            inner = within([*node.members, *_objects(node.groups)], moved, None)
            if (label := labels.get(node.term)) is None:
                yield from inner
                continue
            if text[node.start] != "[":
                raise EditError(f"A list in {tree.source.path.name} cannot be given a label.")
            content = edited_excerpt(text, Span(node.start, node.end), inner)[1:-1].strip(" \t")
            described = f"{label} {content}".rstrip(" ")
            if node.groups and node is not alone:
                moved.append(f"{described} .")
                described = label
            before = "" if text[node.start - 1 : node.start] in " \t\r\n" else " "
            after = "" if text[node.end].isspace() else " "
            yield Edit(Span(node.start, node.end), before + described + after)

    for statement in tree.statements:
        moved: list[str] = []
        nodes = [statement.subject, *_objects(statement.groups)]
        yield from within(nodes, moved, None if statement.groups else statement.subject)
        if moved:
            yield tree.lines_below(statement, moved)


def _objects(groups: Sequence[Group]) -> Iterator[Node]:
    return (node for group in groups for node in group.objects)
