"""The meaning of `HasKey`, as a DL-safe rule."""

from dlprograms.ontology.model import SAME_AS, HasKey, Role, SwrlAtom, SwrlRule, Variable


def key_as_rule(key: HasKey) -> SwrlRule:
    """Return the rule that two members are the same if they share a value of each role."""
    pair = (Variable("x"), Variable("y"))
    values = [
        SwrlAtom(role, (member, Variable(str(at))))
        for at, role in enumerate(key.roles)
        for member in pair
    ]
    members = [SwrlAtom(key.concept, (member,)) for member in pair]
    return SwrlRule((*members, *values), (SwrlAtom(Role(SAME_AS), pair),))
