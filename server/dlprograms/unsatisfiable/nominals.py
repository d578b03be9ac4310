"""The classes on which assertions can bear.

A model of the ontology and a model of a class can be put side by side, unless the class's members
may have to be named individuals or be linked to some. Only a nominal or the top property does that.
"""

from collections.abc import Iterable, Sequence

from dlprograms.ontology import model
from dlprograms.ontology.concepts import map_operands
from dlprograms.ontology.locality import Locality
from dlprograms.ontology.model import Assertion, Axiom, Concept, SubClassOf
from dlprograms.ontology.signature import entities_in, values_in
from dlprograms.rewriting.axiom_signature import role_names
from dlprograms.unsatisfiable.told import Told

MAX_AXIOMS = 30_000
"""Once the modules have had so many axioms together, every further class is taken to lead on."""
_NOMINAL = model.Named("some named individual")


def reaching_individuals(axioms: Sequence[Axiom], classes: Sequence[str], told: Told) -> list[str]:
    """Return the classes that may lead to a named individual.

    They are those whose ⊥-locality module has a nominal, if nominals count as one empty class.
    """
    if any(map(_uses_the_top_property, axioms)):
        return list(classes)
    kept, leading = list[Axiom](), set[Axiom]()
    for axiom in axioms:
        if isinstance(axiom, SubClassOf) and any(isinstance(v, str) for v in values_in(axiom)):
            leading.add(own := SubClassOf(_as_a_class(axiom.sub), _as_a_class(axiom.sup)))
            kept.append(own)
        elif not isinstance(axiom, model.SwrlRule | model.HasKey):
            kept.append(axiom)
    if not leading:
        return []
    locality, spent = Locality(kept), 0
    if not leading.isdisjoint(locality.module(())):
        return list(classes)
    cleared, reaching, pending = {model.THING.name}, set[str](), [list(classes)]
    while pending and spent < MAX_AXIOMS:
        if not (names := [n for n in pending.pop() if n not in cleared and n not in reaching]):
            continue
        spent += len(module := locality.module(names))
        if leading.isdisjoint(module):
            cleared.update(names, *map(entities_in, module))
        elif half := len(names) // 2:
            pending += names[half:], names[:half]
        else:
            told.spread(names, reaching)
            pending += ([name] for name in told.needs.get(names[0], ()))
    return [name for name in classes if name not in cleared]


def speak_of_everything(assertions: Iterable[Assertion]) -> bool:
    """Return whether an assertion's class expression uses the top property."""
    concepts = {one.predicate for one in assertions if not isinstance(one.predicate, str)}
    return any(_uses_the_top_property(SubClassOf(one, one)) for one in concepts)


def _uses_the_top_property(axiom: Axiom) -> bool:
    if isinstance(axiom, model.SubPropertyOf) and axiom.sup.name in model.TOP_ROLES:
        return False
    return model.TOP_ROLES[0] in role_names(axiom)


def _as_a_class(concept: Concept) -> Concept:
    if isinstance(concept, model.OneOf) and any(isinstance(v, str) for v in concept.values):
        return _NOMINAL
    return map_operands(_as_a_class, concept)
