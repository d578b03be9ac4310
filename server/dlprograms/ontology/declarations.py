"""What kind of thing a name is: "OWL 2 Mapping to RDF Graphs", section 3.1.2.

The same triple is an assertion or an annotation, and the same name a class or a datatype, according
to declarations that may stand anywhere in the imports closure.
"""

from collections.abc import Iterable
from typing import NamedTuple

NameSet = frozenset[str]


class Declarations(NamedTuple):
    """The kinds that some files give to names, by declaring them or by axioms about them."""

    annotation_properties: NameSet = frozenset()
    roles: NameSet = frozenset()
    """The declared object properties and data properties."""
    likely_roles: NameSet = frozenset()
    """The properties that axioms treat as roles. A declaration overrules that."""
    datatypes: NameSet = frozenset()
    classes: NameSet = frozenset()
    entities: NameSet = frozenset()
    """All that is declared or defined as a class, a property, a datatype or an ontology."""
    punned: NameSet = frozenset()
    """The entities that are declared as individuals too."""
    variables: NameSet = frozenset()
    """The variables of SWRL rules."""
    obo_ids: NameSet = frozenset()
    """For each OBO stanza whose id has no prefix, that id, a space and its IRI."""

    def over(self, others: "Declarations") -> "Declarations":
        """Return both together. Where they contradict each other, these win."""
        return joined(
            [
                self,
                others._replace(
                    roles=others.roles - self.annotation_properties,
                    classes=others.classes - self.datatypes,
                    datatypes=others.datatypes - self.classes,
                ),
            ]
        )


NO_DECLARATIONS = Declarations()


def joined(parts: Iterable[Declarations]) -> Declarations:
    """Return the union of some declarations."""
    return Declarations(*(NameSet().union(*kind) for kind in zip(*parts, strict=True)))
