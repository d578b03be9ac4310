"""The ontology repair problem (Eiter, Fink and Stepanova 2013, Definition 15), as a program.

Each pair of an update and a query becomes a constraint on one DL-atom, as in their Example 20.
"""

from collections.abc import Iterable, Iterator, Sequence

from dlprograms.ontology.names import quote
from dlprograms.syntax import tree
from dlprograms.syntax.parser import parse
from dlprograms.text.source import Source

Pair = tuple[Sequence[str], str]
"""Assertions to add for the moment, and a ground query."""


def problem_rules(entailed: Iterable[Pair], not_entailed: Iterable[Pair], home: Source) -> str:
    """Return the problem as rules. Raises ValueError for an update that is not assertions."""
    pairs = [*(("not ", pair) for pair in entailed), *(("", pair) for pair in not_entailed)]
    return "\n".join(
        line
        for number, (sign, pair) in enumerate(pairs)
        for line in _lines(number, sign, pair, home)
    )


def _lines(number: int, sign: str, pair: Pair, home: Source) -> Iterator[str]:
    update, query = pair
    inputs = []
    for at, text in enumerate([update] if isinstance(update, str) else update):
        if (parts := split_assertion(text, home)) is None:
            raise ValueError(f"{text!r} is not an assertion")
        name, arguments = parts
        inputs.append(f"{name.lstrip('-¬')} {'-=' if name[0] in '-¬' else '+='} u{number}_{at}")
        yield f"u{number}_{at}{arguments}."
    asked, arguments = split_assertion(query, home) or (query, "")
    yield f":- {sign}DL[{', '.join(inputs)}; {asked}]{arguments}."


def split_assertion(text: str, home: Source) -> tuple[str, str] | None:
    """Return an assertion's signed predicate, and its arguments as a rule would write them."""
    statements = parse(Source(home.path, f"#abox {{ {text}. }}"), None).statements
    if len(statements) != 1 or not isinstance(fact := statements[0].node, tree.Fact):
        return None
    written = statements[0].text[: fact.arguments[0].span.start].strip().removesuffix("(")
    values = (quote(v.text) if isinstance(v, tree.Name) else v.text for v in fact.arguments)
    return written, f"({','.join(values)})"
