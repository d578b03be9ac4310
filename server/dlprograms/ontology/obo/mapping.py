"""The OWL axioms that stanzas stand for: sections 5.1 to 5.5 of the specification."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence, Set

from dlprograms.ontology.mentions import Mention
from dlprograms.ontology.model import XSD, Literal, Value, tagged_string
from dlprograms.ontology.obo.identifiers import Identifiers
from dlprograms.ontology.obo.stanzas import Clause, Parts, Stanza, Word
from dlprograms.ontology.rdf.vocabulary import DOCUMENTATION_NAMESPACES, is_datatype
from dlprograms.ontology.structural.statements import Operand, Statement, Term
from dlprograms.text.errors import MalformedFileError
from dlprograms.text.source import Span

KINDS = ("Term", "Typedef", "Instance")

_BETWEEN_CLASSES = {
    "is_a": "SubClassOf",
    "equivalent_to": "EquivalentClasses",
    "disjoint_from": "DisjointClasses",
}
_JUNCTIONS = {"intersection_of": "ObjectIntersectionOf", "union_of": "ObjectUnionOf"}
_BETWEEN_RELATIONS = {
    "is_a": "SubPropertyOf",
    "intersection_of": "SubPropertyOf",
    "equivalent_to": "EquivalentProperties",
    "disjoint_from": "DisjointProperties",
    "inverse_of": "InverseProperties",
}
_ENDS = {"domain": "PropertyDomain", "range": "PropertyRange"}
_CHAINS = ("holds_over_chain", "equivalent_to_chain")
_CHARACTERISTICS = {
    "is_transitive": "TransitiveProperty",
    "is_reflexive": "ReflexiveProperty",
    "is_symmetric": "SymmetricProperty",
    "is_asymmetric": "AsymmetricProperty",
    "is_functional": "FunctionalProperty",
    "is_inverse_functional": "InverseFunctionalProperty",
}
_CARDINALITIES = {
    "cardinality": "ObjectExactCardinality",
    "minCardinality": "ObjectMinCardinality",
    "maxCardinality": "ObjectMaxCardinality",
}
STANZA_TAGS = (
    *(*_BETWEEN_CLASSES, *_JUNCTIONS, *_BETWEEN_RELATIONS, *_ENDS, *_CHAINS, *_CHARACTERISTICS),
    *("id", "xref", "relationship", "transitive_over", "is_metadata_tag", "is_class_level"),
    *("instance_of", "property_value"),
)
"""The tags that are read. All the others are annotations."""


class StanzaMapper:
    """Collects the statements of stanzas, and the mentions of names in them."""

    def __init__(self, names: Identifiers, typedefs: Sequence[Stanza], metadata: Set[str]) -> None:
        """Read the typedefs.

        `metadata` are the relations that other files declare as annotation properties.
        """
        self.statements: list[Statement] = []
        self.mentions: list[Mention] = []
        self.subjects: dict[Span, str] = {}
        """The name that each stanza describes, by the span of its heading."""
        self.bare_ids: set[str] = set()
        """The ids without a prefix, in the form of `Declarations.obo_ids`."""
        self._names = names
        self._values: list[Value] = []
        """The values that fill the slots of the statement that is being built."""
        self._junctions: dict[tuple[str, str], list[Parts]] = defaultdict(list)
        self._relations = {names.relation(stanza.id.text) for stanza in typedefs}
        self._metadata = self._having(typedefs, "is_metadata_tag", _is_true) | metadata
        self._class_level = self._having(typedefs, "is_class_level", _is_true)
        self._with_data = self._having(typedefs, "range", self._names_datatype)

    def read(self, stanzas: Iterable[Stanza]) -> None:
        for stanza in stanzas:
            word = stanza.id
            own = self.subjects[stanza.span] = self._names.of(stanza.kind, word.text)
            if ":" not in word.text:
                self.bare_ids.add(f"{word.text} {own}")
            self.mentions.append(Mention(own, word.span, True))
            if stanza.kind == "Term":
                entity, read_clause = "Class", self._of_term
            elif stanza.kind == "Instance":
                entity, read_clause = "NamedIndividual", self._of_instance
            elif own in self._metadata:
                declaration = Term("DeclareAnnotationProperty", ())
                self.statements.append(Statement((declaration,), [own], word.span))
                continue
            else:
                entity = "DataProperty" if own in self._with_data else "ObjectProperty"
                read_clause = self._of_typedef
            self._state(word.span, "Declare" + entity, Term(entity, (self._slot(own),)))
            for clause in stanza.clauses:
                read_clause(own, clause)
        # The clauses of one definition may be spread over several stanzas with the same id.
        for (own, junction), members in self._junctions.items():
            operands = tuple(map(self._expression, members))
            span = Span(members[0].span.start, members[-1].span.end)
            self._state(span, "EquivalentClasses", self._slot(own), Term(junction, operands))

    def _of_term(self, own: str, clause: Clause) -> None:
        if clause.tag in _BETWEEN_CLASSES:
            parts, keyword = clause.parts([1], "one identifier"), _BETWEEN_CLASSES[clause.tag]
            self._state(parts.span, keyword, self._subject(own, parts), self._expression(parts))
        elif clause.tag == "relationship":
            parts = clause.parts([2], "a relation and a term")
            if self._names.relation(parts.words[0].text) not in self._metadata:
                subject = self._subject(own, parts)
                self._state(parts.span, "SubClassOf", subject, self._expression(parts))
        elif clause.tag in _JUNCTIONS:
            parts = clause.parts([1, 2], "a term, or a relation and a term")
            self._junctions[own, _JUNCTIONS[clause.tag]].append(parts)

    def _of_typedef(self, own: str, clause: Clause) -> None:
        if clause.tag in _CHARACTERISTICS:
            if _is_true(clause):
                self._state(clause.span, _CHARACTERISTICS[clause.tag], self._slot(own))
        elif clause.tag in _ENDS:
            [word], _, span = clause.parts([1], "one identifier")
            self._state(span, _ENDS[clause.tag], self._slot(own), self._name(word))
        elif clause.tag in _CHAINS:
            words, _, span = clause.parts(range(2, 100), "two relations")
            self._state(span, "SubPropertyOf", *map(self._relation, words), self._slot(own))
        elif clause.tag in (*_BETWEEN_RELATIONS, "union_of", "transitive_over"):
            [word], _, span = clause.parts([1], "one relation")
            if self._names.relation(word.text) in self._metadata:
                return
            this, other = self._slot(own), self._relation(word)
            if clause.tag == "union_of":
                self._state(span, "SubPropertyOf", other, this)
            elif clause.tag == "transitive_over":
                self._state(span, "SubPropertyOf", this, other, this)
            else:
                self._state(span, _BETWEEN_RELATIONS[clause.tag], this, other)

    def _of_instance(self, own: str, clause: Clause) -> None:
        if clause.tag == "instance_of":
            parts = clause.parts([1], "one term")
            self._state(parts.span, "ClassAssertion", self._expression(parts), self._slot(own))
        elif clause.tag in ("relationship", "property_value"):
            # OBO 1.2 has only `property_value` for what 1.4 calls a relationship.
            [relation, *value], _, span = clause.parts([2, 3], "a relation and a value")
            if not self._is_annotation(self._names.relation(relation.text)):
                operands = self._relation(relation), self._slot(own), self._value(*value)
                self._state(span, "PropertyAssertion", *operands)

    def _subject(self, own: str, parts: Parts) -> Operand:
        """Return the class that a clause is about, which qualifiers can narrow (section 5.2.2)."""
        match parts.qualifiers.get("gci_relation"), parts.qualifiers.get("gci_filler"):
            case None, None:
                return self._slot(own)
            case Word() as relation, Word() as filler:
                some = Term("ObjectSomeValuesFrom", (self._relation(relation), self._name(filler)))
                return Term("ObjectIntersectionOf", (self._slot(own), some))
        raise MalformedFileError("gci_relation and gci_filler must be given together.", parts.span)

    def _expression(self, parts: Parts) -> Operand:
        """Return the class expression for a term, or for a relation and a term (section 5.3)."""
        words, qualifiers, _ = parts
        if len(words) == 1:
            return self._name(words[0])
        role, filler = self._relation(words[0]), self._name(words[1])
        bounds = {q: _number(qualifiers[q]) for q in _CARDINALITIES if q in qualifiers}
        if "cardinality" in bounds:
            bounds = {"cardinality": bounds["cardinality"]}
        if "0" in (bounds.get("cardinality"), bounds.get("maxCardinality")):
            return Term("ObjectAllValuesFrom", (role, Term("ObjectComplementOf", (filler,))))
        flags = {name for name, word in qualifiers.items() if word.text == "true"}
        if bounds:
            numbers = {_CARDINALITIES[q]: self._slot(Literal(n)) for q, n in bounds.items()}
            terms = [Term(kind, (number, role, filler)) for kind, number in numbers.items()]
        elif "all_only" in flags:
            kinds = ["ObjectSomeValuesFrom"] * ("all_some" in flags) + ["ObjectAllValuesFrom"]
            terms = [Term(kind, (role, filler)) for kind in kinds]
        elif self._values[role] in self._class_level:
            terms = [Term("ObjectHasValue", (role, filler))]
        else:
            terms = [Term("ObjectSomeValuesFrom", (role, filler))]
        return terms[0] if len(terms) == 1 else Term("ObjectIntersectionOf", tuple(terms))

    def _value(self, word: Word, datatype: Word | None = None) -> int:
        if datatype and datatype.text.startswith("@"):
            return self._slot(tagged_string(word.text, datatype.text[1:]))
        if datatype or word.is_quoted:
            iri = self._names.iri(datatype.text) if datatype else XSD + "string"
            return self._slot(Literal(word.text, iri))
        return self._name(word)

    def _name(self, word: Word) -> int:
        return self._mentioned(self._names.iri(word.text), word)

    def _relation(self, word: Word) -> int:
        return self._mentioned(self._names.relation(word.text), word)

    def _mentioned(self, iri: str, word: Word) -> int:
        self.mentions.append(Mention(iri, word.span))
        return self._slot(iri)

    def _slot(self, value: Value) -> int:
        self._values.append(value)
        return len(self._values) - 1

    def _state(self, span: Span, keyword: str, *operands: Operand) -> None:
        self.statements.append(Statement((Term(keyword, operands),), self._values, span))
        self._values = []

    def _is_annotation(self, relation: str) -> bool:
        if relation in self._relations:
            return relation in self._metadata
        return relation.startswith(DOCUMENTATION_NAMESPACES)

    def _names_datatype(self, clause: Clause) -> bool:
        return clause.first is not None and is_datatype(self._names.iri(clause.first.text))

    def _having(
        self, typedefs: Sequence[Stanza], tag: str, holds: Callable[[Clause], bool]
    ) -> set[str]:
        found = (stanza for stanza in typedefs if any(map(holds, stanza.tagged(tag))))
        return {self._names.relation(stanza.id.text) for stanza in found}


def _is_true(clause: Clause) -> bool:
    [word] = clause.parts([1], "true or false").words
    if word.text.lower() not in ("true", "false"):
        raise clause.error("true or false")
    return word.text.lower() == "true"


def _number(word: Word) -> str:
    if not (word.text.isascii() and word.text.isdecimal()):
        raise MalformedFileError("A cardinality should be a whole number.", word.span)
    return word.text.lstrip("0") or "0"
