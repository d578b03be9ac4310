"""The few names and literals that all ontologies share, so that their axioms meet."""

from dlprograms.ontology.model import XSD, Literal

CONCEPTS = ("A", "B", "C", "D")
SIMPLE_ROLES = ("p", "q", "r")
CHAINED_ROLES = ("s", "t")
"""Only these may be transitive or implied by a chain, and `s` does not depend on `t`."""
WITNESS = "w"
DATA_ROLES = ("d", "e", WITNESS)
"""The last is kept for refuting axioms about the others."""
INDIVIDUALS = ("a", "b", "c")
STRANGER = "z"
"""A constant that only programs have."""
UNNAMED = ("_:x", "_:y")

INTEGERS = tuple(Literal(str(number), XSD + "integer") for number in range(4))
LITERALS = {
    **{literal.text: literal for literal in INTEGERS},
    '"1.5"': Literal("1.5", XSD + "decimal"),
    "true": Literal("true", XSD + "boolean"),
    "false": Literal("false", XSD + "boolean"),
    "u": Literal("u"),
    "vw": Literal("vw"),
}
"""By their spelling in an answer set."""
