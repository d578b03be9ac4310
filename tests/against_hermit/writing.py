"""Write ontologies in functional syntax, and queries as a DL-atom spells them."""

from against_hermit import signature
from dlprograms.ontology import model
from dlprograms.ontology.model import NOTHING, OWL, RDFS, THING, XSD, Literal, Role

_DECLARED = {
    "Class": signature.CONCEPTS,
    "ObjectProperty": signature.SIMPLE_ROLES + signature.CHAINED_ROLES,
    "DataProperty": signature.DATA_ROLES,
    "NamedIndividual": signature.INDIVIDUALS,
}
_PREFIXES = {"": "http://example.org/#", "owl": OWL, "rdfs": RDFS, "xsd": XSD}


def document(statements):
    prefixes = [f"Prefix({prefix}:=<{iri}>)" for prefix, iri in _PREFIXES.items()]
    names = [f"Declaration({kind}(:{name}))" for kind in _DECLARED for name in _DECLARED[kind]]
    body = [*names, *map(functional, statements)]
    return "\n".join([*prefixes, "Ontology(", *body, ")"])


def functional(statement):
    match statement:
        case model.SubClassOf(sub, sup):
            return _call("SubClassOf", sub, sup)
        case model.SubPropertyOf((sub,), sup):
            return _call(f"Sub{_sort(sup)}PropertyOf", sub, sup)
        case model.SubPropertyOf(chain, sup):
            return f"SubObjectPropertyOf({_call('ObjectPropertyChain', *chain)} {_term(sup)})"
        case model.DisjointProperties(first, second) if first == second.inverse:
            return _call("AsymmetricObjectProperty", first)
        case model.DisjointProperties(first, second):
            return _call(f"Disjoint{_sort(first)}Properties", first, second)
        case model.DifferentIndividuals(pair) | model.Assertion(model.SAME_AS, pair, False):
            return _call("DifferentIndividuals", *pair)
        case model.Assertion(model.SAME_AS, pair):
            return _call("SameIndividual", *pair)
        case model.HasKey(concept, roles):
            lists = (_call("", *(r for r in roles if _sort(r) == s)) for s in ("Object", "Data"))
            return f"HasKey({_term(concept)} {' '.join(lists)})"
        case model.SwrlRule(body, head):
            return f"DLSafeRule({_call('Body', *body)} {_call('Head', *head)})"
        case model.Assertion(predicate, (individual,), positive):
            concept = model.Named(predicate) if isinstance(predicate, str) else predicate
            return _call("ClassAssertion", concept if positive else model.Not(concept), individual)
        case model.Assertion(name, pair, positive):
            kind = f"{'' if positive else 'Negative'}{_sort(Role(name))}PropertyAssertion"
            return _call(kind, name, *pair)


def _sort(role):
    return "Data" if role.name in signature.DATA_ROLES else "Object"


def _call(function, *arguments, sort="Object"):
    return f"{function}({' '.join(_term(argument, sort) for argument in arguments)})"


def _restriction(kind, role, filler, *number):
    return _call(_sort(role) + kind, *number, role, filler, sort=_sort(role))


def _term(term, sort="Object"):
    match term:
        case int():
            return str(term)
        case str():
            return term if model.is_unnamed(term) else f"<{term}>" if "#" in term else f":{term}"
        case Literal(text, datatype):
            return f'"{text}"^^<{datatype}>'
        case model.Variable(name):
            return _call("Variable", name)
        case model.SwrlAtom(Role(model.SAME_AS), pair):
            return _call("SameIndividualAtom", *pair)
        case model.SwrlAtom(Role(model.DIFFERENT_FROM), pair):
            return _call("DifferentIndividualsAtom", *pair)
        case model.SwrlAtom(Role() as role, pair):
            return _call(f"{_sort(role)}PropertyAtom", role, *pair)
        case model.SwrlAtom(concept, (argument,)):
            return _call("ClassAtom", concept, argument)
        case Role(name, inverted):
            return _call("ObjectInverseOf", name) if inverted else _term(name)
        case model.THING if sort == "Data":
            return "rdfs:Literal"
        case model.Named(name) | model.Datatype(name, ()):
            return _term(name)
        case model.Datatype(name, facets):
            return _call("DatatypeRestriction", name, *(part for pair in facets for part in pair))
        case model.And(operands):
            return _call(f"{sort}IntersectionOf", *operands, sort=sort)
        case model.Or(operands):
            return _call(f"{sort}UnionOf", *operands, sort=sort)
        case model.Not(operand):
            return _call(f"{sort}ComplementOf", operand, sort=sort)
        case model.OneOf(values):
            return _call(f"{sort}OneOf", *values)
        case model.HasSelf(role):
            return _call("ObjectHasSelf", role)
        case model.Some(role, filler):
            return _restriction("SomeValuesFrom", role, filler)
        case model.Only(role, filler):
            return _restriction("AllValuesFrom", role, filler)
        case model.AtLeast(number, role, filler):
            return _restriction("MinCardinality", role, filler, number)
        case model.AtMost(number, role, filler):
            return _restriction("MaxCardinality", role, filler, number)


def inline(part):
    """A statement, class expression, role or value. The language has no facets."""
    match part:
        case str(name) | Literal(name) | Role(name, False) | model.Variable(name):
            return name.replace(OWL, "owl:")
        case Role(name):
            return f"inverse {inline(name)}"
        case model.SwrlAtom(predicate, arguments):
            return f"{inline(predicate)}({','.join(map(inline, arguments))})"
        case model.Assertion(predicate, arguments, positive):
            return f"{'' if positive else '-'}{inline(model.SwrlAtom(predicate, arguments))}"
        case model.Named(name):
            return {THING: "Thing", NOTHING: "Nothing"}.get(part, name)
        case model.Datatype(name, ()):
            return name.replace(XSD, "xsd:")
        case model.And(operands):
            return f"({' and '.join(map(inline, operands))})"
        case model.Or(operands):
            return f"({' or '.join(map(inline, operands))})"
        case model.Not(operand):
            return f"(not {inline(operand)})"
        case model.OneOf(values):
            return f"{{{', '.join(map(inline, values))}}}"
        case model.HasSelf(role):
            return f"({inline(role)} Self)"
        case model.Some(role, filler):
            return f"({inline(role)} some {inline(filler)})"
        case model.Only(role, filler):
            return f"({inline(role)} only {inline(filler)})"
        case model.AtLeast(number, role, filler):
            return f"({inline(role)} min {number} {inline(filler)})"
        case model.AtMost(number, role, filler):
            return f"({inline(role)} max {number} {inline(filler)})"
        case model.SubClassOf(sub, sup):
            return f"{inline(sub)} subClassOf {inline(sup)}"
        case model.SubPropertyOf(chain, sup):
            return f"{' o '.join(map(inline, chain))} subPropertyOf {inline(sup)}"
        case model.DisjointProperties(first, second):
            return f"{inline(first)} disjointPropertyWith {inline(second)}"
