"""The terms of ground clauses. The first letter of one tells its kind.

Equal individuals are rewritten to the least of their terms, so a name comes before the others.
"""

from dlprograms.ontology.literals import canonical
from dlprograms.ontology.model import Literal, Value, is_unnamed

NAME, LITERAL, BLANK_NODE, SUCCESSOR, UNNAMED_VALUE = "i", "l", "n", "s", "v"


def term_of(value: Value) -> str:
    if isinstance(value, str):
        return (BLANK_NODE if is_unnamed(value) else NAME) + value
    text, datatype, language = canonical(value)
    return f"{LITERAL}{datatype} {language} {text}"


def value_of(term: str) -> Value:
    """Return the individual or literal that a term stands for. It must not be a Skolem term."""
    if term[0] != LITERAL:
        return term[1:]
    datatype, language, text = term[1:].split(" ", 2)
    return Literal(text, datatype, language)


def skolem_term(existential: str, parent: str) -> str:
    """Return the term for what an existential gives a parent.

    All individuals that it makes below one named individual share a term, so terms are finite.
    """
    is_shared = parent[0] == SUCCESSOR == existential[0]
    return f"{existential} {parent.partition(' ')[2] if is_shared else parent}"


def root_of(term: str) -> str:
    """Return the individual or literal that a term is, or that a Skolem term lies below."""
    while term[0] in (SUCCESSOR, UNNAMED_VALUE):
        term = term.partition(" ")[2]
    return term


def existential_name(kind: str, predicate: str, number: int) -> str:
    return f"{kind}{predicate}{'*' * (number > 1)}"


def is_plural(term: str) -> bool:
    """Return whether a Skolem term stands for the successors that `min n` asks for."""
    return existential_of(term).endswith("*")


def existential_of(term: str) -> str:
    return term.partition(" ")[0]
