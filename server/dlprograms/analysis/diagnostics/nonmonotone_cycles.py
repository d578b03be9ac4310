"""A `~=` in a cycle, in a place where the check of minimality cannot follow it."""

from collections.abc import Iterator

from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.solving.dependencies import Dependencies
from dlprograms.syntax import tree
from dlprograms.syntax.rule_parts import body_of
from dlprograms.text.diagnostics import Diagnostic

_MESSAGE = (
    "Inside an aggregate or a condition, ~= is not supported if its input depends on the rule's "
    "own head. Move the DL-atom into the body of a rule of its own."
)


def check(linked: LinkedProgram) -> Iterator[Diagnostic]:
    program = linked.program
    nested = [
        occurrence
        for occurrence in program.occurrences.values()
        if any(item.feed.absent for item in occurrence.question.inputs)
        and not any(
            isinstance(item, tree.Literal) and item.atom.span == occurrence.span
            for item in body_of(occurrence.statement.node)
        )
    ]
    if nested and program.semantics == "flp":
        for occurrence in filter(Dependencies(program).is_nonmonotone_in_a_cycle, nested):
            yield Diagnostic(occurrence.location, "unsupported", _MESSAGE)
