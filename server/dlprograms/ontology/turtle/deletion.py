"""The edits that take triples out of a Turtle file.

An object goes with its comma, a predicate with its last object, and a statement with its last
predicate. Comments stay. A `[ … ]` within what goes that still has something to say becomes a
statement of its own, just below.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence, Set
from itertools import pairwise

from dlprograms.ontology.rdf.graph import Triple
from dlprograms.ontology.turtle.tree import Group, Node, Statement, Tree
from dlprograms.text.edits import Edit, edited_excerpt, removals
from dlprograms.text.source import Span

_CLEAR_END = re.compile(r"[\s,;\])]|\.?\Z|\.\s")
"""Matches text that cannot be mistaken for more of the token before it."""


def deletion_edits(tree: Tree, triples: Set[Triple]) -> list[Edit]:
    return list(_Deletion(tree, triples).edits())


class _Deletion:
    def __init__(self, tree: Tree, triples: Set[Triple]) -> None:
        self._tree, self._gone = tree, triples
        self._text = tree.source.text
        self._moved: list[Node] = []
        """The nodes that must leave the current statement."""

    def edits(self) -> Iterator[Edit]:
        emptied = []
        for statement in self._tree.statements:
            if self._gone.isdisjoint(self._tree.triples[statement.triples]):
                continue
            self._moved = []
            if self._any_stays(statement.groups) or self._any_stays(statement.subject.groups):
                yield from self._cutting(list(self._cuts_in_statement(statement)))
            else:
                self._note_moving_nodes(statement.subject.groups, statement.subject.members)
                self._note_moving_nodes(statement.groups, ())
                emptied += self._without_comments(Span(statement.start, statement.end))
            # Cutting within a moved node can add to the list, and the loop then takes those too.
            if lines := [f"{self._edited(node)} ." for node in self._moved]:
                yield self._tree.lines_below(statement, lines)
        yield from removals(self._text, emptied)

    def _stays(self, part: Node | Group) -> bool:
        if isinstance(part, Group):
            return any(map(self._stays, part.objects))
        return self._tree.triples[part.triple] not in self._gone

    def _any_stays(self, groups: Sequence[Group]) -> bool:
        return any(map(self._stays, groups))

    def _cuts_in_statement(self, statement: Statement) -> Iterator[Span]:
        yield from self._cuts_in_node(statement.subject)
        inside = Span(statement.subject.end, statement.end - len("."))
        yield from self._cuts_in_groups(statement.groups, inside)

    def _cuts_in_node(self, node: Node) -> Iterator[Span]:
        for member in node.members:
            yield from self._cuts_in_node(member)
        yield from self._cuts_in_groups(node.groups, Span(node.start + 1, node.end - 1))

    def _cuts_in_groups(self, groups: Sequence[Group], inside: Span) -> Iterator[Span]:
        """Yield the spans to cut from some groups.

        `inside` holds the groups and all of their semicolons.
        """
        if groups and not self._any_stays(groups):
            self._note_moving_nodes(groups, ())
            yield inside
            return
        yield from self._cuts_in_list(groups)
        for group in groups:
            if self._stays(group):
                yield from self._cuts_in_list(group.objects)
            for node in group.objects:
                if self._stays(node):
                    yield from self._cuts_in_node(node)
                else:
                    self._note_moving_nodes((), [node])

    def _cuts_in_list(self, parts: Sequence[Node | Group]) -> Iterator[Span]:
        """Yield the spans to cut from a list of objects or groups.

        A part goes with the separator after it, or before it if no later part stays.
        """
        staying = [self._stays(part) for part in parts]
        last = max((index for index, stays in enumerate(staying) if stays), default=0)
        for index, (part, following) in enumerate(pairwise(parts)):
            if index >= last:
                yield Span(part.end, following.end)
            elif not staying[index]:
                yield Span(part.start, following.start)

    def _note_moving_nodes(self, groups: Sequence[Group], nodes: Sequence[Node]) -> None:
        """Note the nodes that must move out of these parts, because the parts are deleted."""
        for node in (*nodes, *(node for group in groups for node in group.objects)):
            if self._any_stays(node.groups):
                self._moved.append(node)
            else:
                self._note_moving_nodes(node.groups, node.members)

    def _edited(self, node: Node) -> str:
        edits = self._cutting(list(self._cuts_in_node(node)))
        return edited_excerpt(self._text, Span(node.start, node.end), edits)

    def _cutting(self, cuts: list[Span]) -> Iterator[Edit]:
        """Return edits that make the cuts, but keep comments and the gaps between tokens."""
        joined: list[Span] = []
        for cut in sorted(cuts):
            start = joined.pop().start if joined and joined[-1].end == cut.start else cut.start
            joined.append(Span(start, cut.end))
        for cut in joined:
            pieces = self._without_comments(cut)
            edits = removals(self._text, pieces) if self._comments_in(cut) else [Edit(cut)]
            for edit in edits:
                start, end = edit.span
                is_apart = self._text[start - 1] in " \t\r\n" or _CLEAR_END.match(self._text, end)
                yield edit if is_apart else Edit(edit.span, " ")

    def _without_comments(self, span: Span) -> list[Span]:
        """Return the pieces of a span between its comments, without the space around each."""
        comments = self._comments_in(span)
        bounds = [span.start, *(offset for comment in comments for offset in comment), span.end]
        pieces = []
        for start, end in zip(bounds[::2], bounds[1::2], strict=True):
            text = self._text[start:end]
            if code := text.strip(" \t\r\n"):
                start += text.index(code)
                pieces.append(Span(start, start + len(code)))
        return pieces

    def _comments_in(self, span: Span) -> list[Span]:
        """Return the comments in a span, except those that move out of it with their node."""
        comments = self._tree.comments
        first, last = (bisect_left(comments, Span(offset, offset)) for offset in span)
        if first == last:
            return []
        moving = [node for node in self._moved if span.start <= node.start and node.end <= span.end]
        return [
            comment
            for comment in comments[first:last]
            if not any(node.start < comment.start < node.end for node in moving)
        ]
