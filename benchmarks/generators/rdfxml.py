"""RDF/XML in Protégé's layout: full IRIs, and a comment above each entity, sorted by kind."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from benchmarks.generators.owl import (
    And,
    Assertion,
    Axiom,
    Chain,
    Concept,
    Definition,
    Disjoint,
    Domain,
    Functional,
    Inverses,
    Only,
    Range,
    RoleAxiom,
    Some,
    SubClass,
    SubRole,
    Transitive,
    Value,
)

BASE = "http://example.org/benchmark"
_OWL = "http://www.w3.org/2002/07/owl#"
_COLLECTION = ' rdf:parseType="Collection"'

_HEADER = f"""\
<?xml version="1.0"?>
<rdf:RDF xmlns="{BASE}#"
     xml:base="{BASE}"
     xmlns:owl="{_OWL}"
     xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
     xmlns:xml="http://www.w3.org/XML/1998/namespace"
     xmlns:xsd="http://www.w3.org/2001/XMLSchema#"
     xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#">
    <owl:Ontology rdf:about="{BASE}"/>"""


def document(axioms: Iterable[Axiom], assertions: Iterable[Assertion]) -> str:
    writer = _Writer()
    for axiom in axioms:
        writer.add_axiom(axiom)
    for assertion in assertions:
        writer.add_assertion(assertion)
    return "\n".join([_HEADER, *_indented(writer.lines()), "</rdf:RDF>\n"])


def opening_tag(individual: str) -> str:
    return f'<owl:NamedIndividual rdf:about="{BASE}#{individual}">'


def element(assertion: Assertion) -> str:
    """An assertion, as it stands among its subject's children."""
    if assertion.value is None:
        return _link("rdf:type", assertion.predicate)
    return _link(assertion.predicate, assertion.value)


class _Writer:
    """Collects the children of each entity, and declares every name that it meets."""

    def __init__(self) -> None:
        self._roles: dict[str, list[str]] = defaultdict(list)
        self._classes: dict[str, list[str]] = defaultdict(list)
        self._individuals: dict[str, list[str]] = defaultdict(list)
        self._general_axioms: list[str] = []

    def add_axiom(self, axiom: Axiom) -> None:
        match axiom:
            case Definition(name, concept):
                self._classes[name] += self._property("owl:equivalentClass", concept)
            case Disjoint(first, second):
                self._classes[first] += self._property("owl:disjointWith", second)
            case SubClass(str(name), sup):
                self._classes[name] += self._property("rdfs:subClassOf", sup)
            case SubClass(sub, sup):
                self._general_axioms += self._node(sub, self._property("rdfs:subClassOf", sup))
            case _:
                self._add_role_axiom(axiom)

    def _add_role_axiom(self, axiom: RoleAxiom) -> None:
        match axiom:
            case SubRole(sub, sup):
                self._roles[sub].append(_link("rdfs:subPropertyOf", self._role(sup)))
            case Chain(first, second, sup):
                members = [_description(self._role(role)) for role in (first, second)]
                self._roles[sup] += _nested("owl:propertyChainAxiom", members, _COLLECTION)
            case Inverses(first, second):
                self._roles[first].append(_link("owl:inverseOf", self._role(second)))
            case Transitive(role):
                self._roles[role].append(f'<rdf:type rdf:resource="{_OWL}TransitiveProperty"/>')
            case Functional(role):
                self._roles[role].append(f'<rdf:type rdf:resource="{_OWL}FunctionalProperty"/>')
            case Domain(role, concept):
                self._roles[role] += self._property("rdfs:domain", concept)
            case Range(role, concept):
                self._roles[role] += self._property("rdfs:range", concept)

    def add_assertion(self, assertion: Assertion) -> None:
        self._individuals[assertion.subject].append(element(assertion))
        if assertion.value is None:
            self._classes.setdefault(assertion.predicate, [])
        else:
            self._role(assertion.predicate)
            self._individuals.setdefault(assertion.value, [])

    def lines(self) -> Iterator[str]:
        yield from _entities("owl:ObjectProperty", self._roles)
        yield from _entities("owl:Class", self._classes)
        yield from _entities("owl:NamedIndividual", self._individuals)
        yield from self._general_axioms

    def _role(self, name: str) -> str:
        self._roles.setdefault(name, [])
        return name

    def _property(self, tag: str, concept: Concept) -> list[str]:
        if isinstance(concept, str):
            self._classes.setdefault(concept, [])
            return [_link(tag, concept)]
        return _nested(tag, self._node(concept))

    def _node(self, concept: Concept, more: Iterable[str] = ()) -> list[str]:
        match concept:
            case Some(role, filler):
                values = self._property("owl:someValuesFrom", filler)
                return self._restriction(role, [*values, *more])
            case Only(role, filler):
                values = self._property("owl:allValuesFrom", filler)
                return self._restriction(role, [*values, *more])
            case Value(role, individual):
                self._individuals.setdefault(individual, [])
                return self._restriction(role, [_link("owl:hasValue", individual), *more])
            case And(parts):
                members = [line for part in parts for line in self._node(part)]
                listed = _nested("owl:intersectionOf", members, _COLLECTION)
                return _nested("owl:Class", [*listed, *more])
            case name:
                self._classes.setdefault(name, [])
                return [_description(name)]

    def _restriction(self, role: str, children: list[str]) -> list[str]:
        return _nested("owl:Restriction", [_link("owl:onProperty", self._role(role)), *children])


def _entities(tag: str, children: dict[str, list[str]]) -> Iterator[str]:
    for name in sorted(children):
        yield from ["", "", "", f"<!-- {BASE}#{name} -->", ""]
        yield from _nested(tag, children[name], f' rdf:about="{BASE}#{name}"')


def _nested(tag: str, children: list[str], attributes: str = "") -> list[str]:
    if not children:
        return [f"<{tag}{attributes}/>"]
    return [f"<{tag}{attributes}>", *_indented(children), f"</{tag}>"]


def _description(name: str) -> str:
    return f'<rdf:Description rdf:about="{BASE}#{name}"/>'


def _link(tag: str, name: str) -> str:
    return f'<{tag} rdf:resource="{BASE}#{name}"/>'


def _indented(lines: Iterable[str]) -> Iterator[str]:
    return (line and f"    {line}" for line in lines)
