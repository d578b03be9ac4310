"""The terms and errors of pyoxigraph, which parses Turtle and JSON-LD, in our own types."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import pyoxigraph as ox

from dlprograms.ontology.model import Literal, Value, tagged_string
from dlprograms.text.errors import LimitError, MalformedFileError
from dlprograms.text.source import Span


def term_converter(blank_node: Callable[[object], str]) -> Callable[[object], Value]:
    """Return a function from pyoxigraph's terms to values. `blank_node` gives the labels."""

    def value(term: object) -> Value:
        if type(term) is ox.NamedNode:
            return term.value
        if type(term) is not ox.Literal:
            return blank_node(term)
        if language := term.language:
            return tagged_string(term.value, language)
        return Literal(term.value, term.datatype.value)

    return value


@contextmanager
def converted_errors(
    explain: Callable[[SyntaxError], MalformedFileError], too_long: str
) -> Iterator[None]:
    """Turn the errors of parsing into ours. `too_long` is the message for an overlong token."""
    try:
        yield
    except SyntaxError as error:
        raise explain(error) from error
    except UnicodeEncodeError as error:
        message = "This is half of a character, which Unicode does not allow."
        raise MalformedFileError(message, Span(error.start, error.end)) from error
    except MemoryError as error:
        raise LimitError(too_long) from error
