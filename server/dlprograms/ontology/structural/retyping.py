"""The edit that replaces the literal of an assertion in functional or Manchester syntax."""

from dlprograms.ontology.model import Literal
from dlprograms.ontology.structural.spellings import Spellings
from dlprograms.ontology.structural.tokens import Kind, Tokens
from dlprograms.text.edits import Edit
from dlprograms.text.source import Span


def retyping_edit(text: str, statement: Span, new: Literal, spellings: Spellings) -> Edit:
    """Return the edit of a statement's last word, which is the value of the assertion."""
    tokens = Tokens(text[statement.start : statement.end])
    value = tokens.next
    while tokens.next.kind != Kind.END:
        if (token := tokens.take()).kind != Kind.MARK:
            value = token
    return Edit(value.span.shifted(statement.start), spellings.write(new))
