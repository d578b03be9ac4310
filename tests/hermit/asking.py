"""Short ways to write statements and to ask about them."""

import os

from dlprograms.hermit.reasoner import Tbox, is_consistent
from dlprograms.ontology.model import XSD, Assertion, Literal, Named, Role

EXAMPLES = int(os.environ.get("DLP_EXAMPLES", "0"))
A, B, C = map(Named, "ABC")
p, q, r, s, t = map(Role, "pqrst")
d, e = map(Role, "de")
"""The data properties."""


def consistent(*statements, distinct=(), seconds=60):
    axioms = tuple(statement for statement in statements if not isinstance(statement, Assertion))
    assertions = [statement for statement in statements if isinstance(statement, Assertion)]
    return is_consistent(Tbox(axioms, frozenset("de")), assertions, distinct, seconds)


def clash(*statements, distinct=()):
    """Return whether the statements are inconsistent, and need the last one for that."""
    without_last = consistent(*statements[:-1], distinct=distinct)
    return without_last and not consistent(*statements, distinct=distinct)


def holds(predicate, *arguments):
    return Assertion(
        predicate.name if isinstance(predicate, Role | Named) else predicate, arguments
    )


def fails(predicate, *arguments):
    return holds(predicate, *arguments)._replace(positive=False)


def typed(text, datatype="integer"):
    return Literal(str(text), XSD + datatype)
