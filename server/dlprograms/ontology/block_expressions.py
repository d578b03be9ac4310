"""Read the class expressions and axioms that a `.dlp` file writes in place."""

from collections.abc import Callable
from enum import Enum

from dlprograms.ontology import derived_axioms as derived
from dlprograms.ontology import model
from dlprograms.ontology.literals import DECIMAL, STRING
from dlprograms.ontology.model import Axiom, Concept, Role, SubClassOf, SubPropertyOf, Value
from dlprograms.ontology.names import (
    Entities,
    Individuals,
    Names,
    UnresolvedNameError,
    local_part,
    quote,
)
from dlprograms.syntax.labels import Label
from dlprograms.syntax.tree import Expression, Name, Node, Number, Numeral, Statement, TypedLiteral
from dlprograms.text.diagnostics import Diagnostic, Fix, Severity
from dlprograms.text.edits import Edit, FileChange
from dlprograms.text.source import Span

_FOR_BOTH = {
    "subclassof": "subpropertyof",
    "equivalentto": "equivalentpropertyto",
    "disjointwith": "disjointpropertywith",
}
AXIOM_KEYWORDS = {
    *_FOR_BOTH,
    *_FOR_BOTH.values(),
    *("inverseof", "domain", "range", "functional", "inversefunctional"),
    *("transitive", "symmetric", "asymmetric", "reflexive", "irreflexive"),
}


class Sort(Enum):
    CONCEPT = "concept"
    ROLE = "role"


class MeaningError(Exception):
    """A part of a statement is well formed but has no meaning.

    Any of `replacements` could stand in its place.
    """

    def __init__(
        self, span: Span, code: str, message: str, replacements: tuple[str, ...] = ()
    ) -> None:
        super().__init__(message)
        self.span, self.code, self.replacements = span, code, replacements

    def diagnostic(self, statement: Statement, severity: Severity = Severity.ERROR) -> Diagnostic:
        where = statement.locate(self.span)
        fixes = tuple(
            Fix(f"Change to {text}", (FileChange(where.source, (Edit(where.span, text),)),))
            for text in self.replacements
        )
        return Diagnostic(where, self.code, str(self), severity, fixes=fixes)


def resolve(names: Names, name: Name) -> str:
    try:
        return names.resolve(name.text, name.quoted)
    except UnresolvedNameError as error:
        candidates = tuple(error.candidates[:8])
        raise MeaningError(name.span, error.code, str(error), candidates) from None


def string_literal(name: Name) -> model.Literal:
    """Return the text that a name stands for as the value of a data property."""
    if isinstance(name.text, Label):
        text = quote(name.text.words)
        message = f"Single quotes hold a label. Write a text in double quotes, as {text}."
        raise MeaningError(name.span, "wrong-sort", message, (text,))
    return model.Literal(name.text, STRING)


class ExpressionReader:
    """Turns syntax trees into class expressions and axioms.

    `unknown` is called for each name that the ontology lacks, with its IRI and the sort of its use.
    """

    def __init__(
        self,
        entities: Entities,
        individuals: Individuals,
        unknown: Callable[[Name, str, Sort], None],
    ) -> None:
        self._entities, self._individuals, self._unknown = entities, individuals, unknown

    def sorts(self, node: Node) -> set[Sort]:
        """Return the sorts that a name or expression can have. An unknown name has none."""
        if not isinstance(node, Name):
            is_role = isinstance(node, Expression) and node.keyword in ("inverse", "o")
            return {Sort.ROLE if is_role else Sort.CONCEPT}
        iri = resolve(self._entities, node)
        fits = {
            Sort.CONCEPT: iri in self._entities.concepts,
            Sort.ROLE: self._entities.is_role(iri),
        }
        return {sort for sort in Sort if fits[sort]}

    def is_different_from(self, node: Node) -> bool:
        return isinstance(node, Name) and resolve(self._entities, node) == model.DIFFERENT_FROM

    def entity(self, name: Name, sort: Sort) -> str:
        iri, sorts = resolve(self._entities, name), self.sorts(name)
        if not sorts:
            self._unknown(name, iri, sort)
        elif sort not in sorts:
            message = (
                f"{name.text} is a {sorts.pop().value}, but it is used as a {sort.value} here."
            )
            raise MeaningError(name.span, "wrong-sort", message)
        return iri

    def value(self, node: Node, role: Role | None = None) -> Value:
        if isinstance(node, TypedLiteral):
            return self._literal(node)
        if isinstance(node, Numeral):
            return model.Literal(node.text, DECIMAL)
        assert isinstance(node, Name)
        if role and role.name in self._entities.data_properties:
            return string_literal(node)
        if not node.quoted and model.is_unnamed(node.text):
            return node.text
        return resolve(self._individuals, node)

    def _literal(self, node: TypedLiteral) -> model.Literal:
        if node.datatype is None:
            return model.tagged_string(node.text, node.language)
        iri = resolve(self._entities, Name(node.span, node.datatype))
        if not self._entities.is_datatype(iri):
            message = f"{node.datatype} is not a datatype, such as xsd:float."
            raise MeaningError(node.span, "wrong-sort", message)
        return model.Literal(node.text, iri)

    def role(self, node: Node) -> Role:
        match node:
            case Name():
                return Role(self.entity(node, Sort.ROLE))
            case Expression(_, "inverse", (operand,)):
                return self.role(operand).inverse
        raise MeaningError(node.span, "wrong-sort", "Expected a role, but this is not one.")

    def _property(self, node: Node) -> Role:
        """Return a role that may stand in an axiom or a class expression."""
        role = self.role(node)
        if role.name in (model.SAME_AS, model.DIFFERENT_FROM):
            message = (
                f"OWL does not allow owl:{local_part(role.name)} in an axiom or a class "
                "expression. State it of two individuals in #abox."
            )
            raise MeaningError(node.span, "wrong-sort", message)
        return role

    def concept(self, node: Node, role: Role | None = None) -> Concept:
        """Return a class expression, or the range of the values of `role` if that is given."""
        match node:
            case Name() if self._entities.is_datatype(iri := resolve(self._entities, node)):
                return model.Datatype(iri)
            case Name() if resolve(self._entities, node) == model.RDFS + "Literal":
                return model.THING
            case Name():
                return model.Named(self.entity(node, Sort.CONCEPT))
            case Expression(_, "and", operands):
                return model.And(tuple(self.concept(operand, role) for operand in operands))
            case Expression(_, "or", operands):
                return model.Or(tuple(self.concept(operand, role) for operand in operands))
            case Expression(_, "not", (operand,)):
                return model.Not(self.concept(operand, role))
            case Expression(_, "some", (operand, filler)):
                return model.Some(*self._restricted(operand, filler))
            case Expression(_, "only", (operand, filler)):
                return model.Only(*self._restricted(operand, filler))
            case Expression(_, "value", (operand, value)):
                role_used = self._property(operand)
                return model.Some(role_used, model.OneOf((self.value(value, role_used),)))
            case Expression(_, "self", (operand,)):
                return model.HasSelf(self._property(operand))
            case Expression(_, "oneof", values):
                return model.OneOf(tuple(self.value(value, role) for value in values))
            case Expression(_, keyword, (operand, Number(_, number), filler)):
                parts = (number, *self._restricted(operand, filler))
                least, most = model.AtLeast(*parts), model.AtMost(*parts)
                both = model.And((least, most))
                return least if keyword == "min" else most if keyword == "max" else both
        raise MeaningError(node.span, "wrong-sort", "Expected a concept, but this is a role.")

    def _restricted(self, node: Node, filler: Node) -> tuple[Role, Concept]:
        role = self._property(node)
        return role, self.concept(filler, role)

    def is_undecided(self, axiom: Expression) -> bool:
        """Return whether an axiom could be about concepts or about roles, like `a ⊑ b`."""
        return axiom.keyword in _FOR_BOTH and not any(map(self.sorts, axiom.operands))

    def axioms(self, axiom: Expression) -> list[Axiom]:
        keyword, operands = axiom.keyword, axiom.operands
        if len(operands) == 1:
            return [derived.characteristic(keyword, self._property(operands[0]))]
        left, right = operands
        if keyword in _FOR_BOTH:
            if next(filter(None, map(self.sorts, operands)), None) != {Sort.ROLE}:
                return _between_concepts(keyword, self.concept(left), self.concept(right))
            keyword = _FOR_BOTH[keyword]
        match keyword, left:
            case "domain", _:
                return [derived.property_domain(self._property(left), self.concept(right))]
            case "range", _:
                return [derived.property_range(*self._restricted(left, right))]
            case "subpropertyof", Expression(_, "o", chain):
                return [SubPropertyOf(tuple(map(self._property, chain)), self._property(right))]
        return _between_roles(keyword, self._property(left), self._property(right))


def _between_concepts(keyword: str, left: Concept, right: Concept) -> list[Axiom]:
    if keyword == "disjointwith":
        return [derived.disjoint_classes(left, right)]
    if keyword == "equivalentto":
        return derived.equivalent_classes(left, right)
    return [SubClassOf(left, right)]


def _between_roles(keyword: str, left: Role, right: Role) -> list[Axiom]:
    if keyword == "disjointpropertywith":
        return [model.DisjointProperties(left, right)]
    if keyword == "subpropertyof":
        return [SubPropertyOf((left,), right)]
    return derived.equivalent_properties(left, right.inverse if keyword == "inverseof" else right)
