"""Which axioms and assertions are in EL, and which of the others may be left aside.

A constraint, such as disjointness, gives nothing a type or a successor. So it adds no consequence
to a consistent ontology, and whatever follows from that ontology obeys it too.
"""

from collections.abc import Iterable, Iterator, Sequence, Set

from dlprograms.ontology import model
from dlprograms.ontology.concepts import negated, normal
from dlprograms.ontology.model import Assertion, Axiom, Concept, Role
from dlprograms.repair.optimal.el_concepts import TOP, Atoms, Existential, Inclusion, ordered


class OutsideElError(Exception):
    def __init__(self, item: Axiom | Assertion) -> None:
        self.item = item


def atoms_of(concept: Concept, refused_roles: Set[str] = frozenset()) -> Atoms | None:
    """Return the atoms of a concept in normal form, or None if it is not in EL."""
    match concept:
        case model.Named(name) if concept != model.NOTHING:
            return TOP if concept == model.THING else frozenset({name})
        case model.Some(Role(role), _) if role in model.BUILT_IN_ROLES:
            return None
        case model.Some(Role(role, False), filler) if role not in refused_roles:
            inner = atoms_of(filler, refused_roles)
            return None if inner is None else frozenset({Existential(role, inner)})
        case model.And(operands):
            parts = [atoms_of(operand, refused_roles) for operand in operands]
            return None if None in parts else TOP.union(*filter(None, parts))
    return None


def concept_of(atoms: Atoms) -> Concept:
    parts = tuple(
        model.Named(atom)
        if isinstance(atom, str)
        else model.Some(Role(atom.role), concept_of(atom.filler))
        for atom in ordered(atoms)
    )
    return model.And(parts) if len(parts) > 1 else next(iter(parts), model.THING)


def without_equality(axioms: Sequence[Axiom], assertions: Iterable[Assertion]) -> list[Axiom]:
    """Return the axioms, less those that only say that named individuals differ.

    Raises OutsideElError for what may have consequences that its names do not show.
    """
    for assertion in assertions:
        if assertion.predicate in model.BUILT_IN_ROLES:
            raise OutsideElError(assertion)
    for axiom in axioms:
        match axiom:
            case model.DifferentIndividuals(individuals):
                named = {name for name in individuals if not model.is_unnamed(name)}
                if len(named) < len(individuals):
                    raise OutsideElError(axiom)
            case (
                model.OtherAxiom() | model.HasKey() | model.SwrlRule() | model.DatatypeDefinition()
            ):
                raise OutsideElError(axiom)
    return [axiom for axiom in axioms if not isinstance(axiom, model.DifferentIndividuals)]


def inclusions(axioms: Iterable[Axiom], data_properties: Set[str]) -> Iterator[Inclusion]:
    """Yield the EL inclusions that some axioms state. Raises OutsideElError."""
    for axiom in axioms:
        if not isinstance(axiom, model.SubClassOf):
            raise OutsideElError(axiom)
        sub, conclusion = normal(axiom.sub), _given(axiom.sup, data_properties, axiom)
        for case in sub.operands if isinstance(sub, model.Or) else [sub]:
            if case == model.NOTHING:
                continue
            if (premise := atoms_of(case)) is None:
                raise OutsideElError(axiom)
            if conclusion:
                yield Inclusion(premise, conclusion, axiom)


def asserted_atoms(assertion: Assertion, data_properties: Set[str]) -> Atoms:
    """Return the atoms that an assertion of a class expression states. Raises OutsideElError."""
    assert not isinstance(assertion.predicate, str)
    concept = assertion.predicate if assertion.positive else model.Not(assertion.predicate)
    atoms = _given(concept, data_properties, assertion)
    others = (part for part in _conjuncts(concept) if atoms_of(part, data_properties) is None)
    if atoms and len(list(others)) > len(denials_in(assertion)):
        raise OutsideElError(assertion)  # Deleting it would lose a part that cannot be put back.
    return atoms


def denials_in(assertion: Assertion) -> list[Assertion]:
    """Return the negative assertions among the conjuncts of an asserted class expression."""
    concept, arguments, positive = assertion
    if isinstance(concept, str):
        return []
    return [
        Assertion(part.operand.name, arguments, False)
        for part in _conjuncts(concept if positive else model.Not(concept))
        if isinstance(part, model.Not) and isinstance(part.operand, model.Named)
    ]


def _conjuncts(concept: Concept) -> Sequence[Concept]:
    concept = normal(concept)
    return concept.operands if isinstance(concept, model.And) else [concept]


def _given(concept: Concept, data_properties: Set[str], item: Axiom | Assertion) -> Atoms:
    """Return the atoms of a conclusion, without its constraints.

    An existential on a data property is refused, since a file cannot hold an unnamed data value.
    """
    given = TOP
    for part in _conjuncts(concept):
        if (atoms := atoms_of(part, data_properties)) is not None:
            given |= atoms
        elif not _is_constraint(part, data_properties):
            raise OutsideElError(item)
    return given


def _is_constraint(concept: Concept, data_properties: Set[str]) -> bool:
    if isinstance(concept, model.Only | model.AtMost) and concept.role.name in data_properties:
        return True
    return atoms_of(negated(concept)) is not None
