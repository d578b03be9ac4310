"""Convert a program's ontology to the EL form that optimal repairs need, or say why that fails."""

from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.ontology.blank_node_scopes import labels_in
from dlprograms.ontology.display import Display
from dlprograms.ontology.model import Assertion, Axiom, Literal, Named, OtherAxiom
from dlprograms.repair.optimal.fragment import OutsideElError, concept_of
from dlprograms.repair.optimal.problem import ElOntology, Unwanted
from dlprograms.solving.knowledge_base import KnowledgeBase
from dlprograms.text.errors import DlpError


class UnsuitedOntologyError(DlpError):
    """Optimal repairs are not defined for the ontology, or need not exist."""


def only_base(linked: LinkedProgram) -> KnowledgeBase:
    """Return the program's one knowledge base. Raises UnsuitedOntologyError."""
    bases = {frozenset(documents): base for base, documents in linked.documents.items()}
    bases.pop(frozenset(), None)
    if not bases:
        raise UnsuitedOntologyError(
            "This program has no ontology to retract from. Link one with #ontology or "
            "--ontology, or write it in place in #tbox { … } and #abox { … }."
        )
    if len(bases) > 1:
        raise UnsuitedOntologyError(
            "This program's atoms name several ontologies, and a retraction needs just one."
        )
    return next(iter(bases.values()))


def el_ontology(linked: LinkedProgram, base: KnowledgeBase) -> ElOntology:
    """Return a knowledge base in EL. Raises UnsuitedOntologyError."""
    documents = linked.documents[base]
    taken = set[str]().union(*(labels_in(document.source) for document in documents))
    # Blocks declare no data properties.
    valued = (g for g in base.abox.values() if all(type(a.arguments[-1]) is Literal for a in g))
    data_properties = base.display.entities.data_properties | {str(g[0].predicate) for g in valued}
    try:
        return ElOntology(linked.axioms(base), list(base.assertions), data_properties, taken)
    except OutsideElError as error:
        statement = describe_statement(linked, base, error.item)
        raise UnsuitedOntologyError(
            f"{statement} is beyond what retracting supports: subclass axioms and assertions whose "
            "classes are built from names, `and` and `some`. `dlp repair` has no such limit."
        ) from None


def describe_statement(linked: LinkedProgram, base: KnowledgeBase, item: Axiom | Assertion) -> str:
    """Return the subject of a message, such as `The axiom … (file, line 3)`."""
    if isinstance(item, Assertion):
        what = f"The assertion `{base.display.labelled.assertion(item)}`"
    elif isinstance(item, OtherAxiom):
        what = item.kind[0].upper() + item.kind[1:]
    else:
        what = f"The axiom `{base.display.labelled.axiom(item)}`"
    places = (f" ({at.source.path.name}, line {at.line})" for at in linked.locate(item))
    return what + next(places, "")


def show_unwanted(display: Display, assertion: Unwanted) -> str:
    concept, individual = concept_of(assertion[0]), assertion[1]
    predicate = concept.name if isinstance(concept, Named) else concept
    return display.assertion(Assertion(predicate, (individual,)))
