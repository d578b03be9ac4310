"""DL-safe rules, keys, the built-in roles and defined datatypes need no reasoning by cases."""

import re

import pytest

from dlprograms.api import Program
from dlprograms.solving.relevant_gaps import relevant_gaps
from programs import analyse, answer_sets, changes, supports

HEADER = """Prefix(:=<urn:t#>) Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)
    Prefix(owl:=<http://www.w3.org/2002/07/owl#>)
    Ontology(<urn:t> Declaration(DataProperty(:age)) Declaration(DataProperty(:years))
    Declaration(Class(:Q))"""
ADULT = 'DatatypeRestriction(xsd:integer xsd:minInclusive "18"^^xsd:integer)'
SPECIAL = {"same": "SameIndividualAtom(", "different": "DifferentIndividualsAtom("}
SPECIAL |= {"adult": f"DataRangeAtom({ADULT} ", "notA": "ClassAtom(ObjectComplementOf(:A) "}
SPECIAL |= {"hasB": "ClassAtom(ObjectSomeValuesFrom(:r :B) "}
SPECIAL |= {name: f"DataPropertyAtom(:{name} " for name in ("age", "years")}
UNCLE = "parent(X,Y), sibling(Y,Z), Man(Z) -> uncle(X,Z)"


def rule(text):
    """Return a rule such as `A(X), r(X,b) -> B(X)` in functional syntax."""

    def atom(name, arguments):
        terms = [f"Variable(:{t})" if t.isupper() else f":{t}" for t in arguments.split(",")]
        kind = "ClassAtom" if len(terms) == 1 else "ObjectPropertyAtom"
        return SPECIAL.get(name, f"{kind}(:{name} ") + " ".join(terms) + ")"

    body, head = (
        " ".join(atom(*found) for found in re.findall(r"(\w+)\((.*?)\)", side))
        for side in text.split("->")
    )
    return f"DLSafeRule(Body({body}) Head({head}))"


def linked(axioms, text):
    return f'#ontology "o.ofn". {text}', {"o.ofn": f"{HEADER} {axioms})"}


def gaps(axioms, text, **options):
    program = analyse(*linked(axioms, text), **options).linked.program
    return {gap.reason.name for gap in relevant_gaps(program, program.bases[0])}


CONSEQUENCES = {
    "a cycle of five variables": (
        rule("r(X,Y), r(Y,Z), r(Z,U), r(U,V), s(V,X) -> Q(X)"),
        "#abox { r(a,b). r(b,c). r(c,d). r(d,e). r(e,f). s(e,a). }",
        "q(a)",
    ),
    "an unnamed individual matches no variable": (
        rule("r(X,Y), B(Y) -> Q(X)"),
        "#abox { (r some B)(a). r(b,_:x). B(_:x). r(c,d). B(d). }",
        "q(c)",
    ),
    "but it can satisfy a class expression": (
        rule("hasB(X) -> Q(X)"),
        "#tbox { A subClassOf r some B. } #abox { A(a). }",
        "q(a)",
    ),
    "a path through an unnamed individual": (
        rule("r(X,Y), B(Y) -> Q(X)"),
        "#tbox { transitive r. A subClassOf r some (r value b). } #abox { A(a). B(b). }",
        "q(a)",
    ),
    "a head feeds the axioms": (
        rule("A(X) -> hasB(X)"),
        "#tbox { r some B subClassOf Q. } #abox { A(a). }",
        "q(a)",
    ),
    "different names": (
        rule("r(X,Y), r(X,Z), different(Y,Z) -> Q(X)"),
        "#abox { r(a,b). r(a,c). r(d,b). r(d,e). sameAs(b,e). }",
        "q(a)",
    ),
    "the same names": (
        rule("r(X,Y), same(Y,c), same(c,d) -> Q(X)"),
        "#abox { r(a,b). r(e,f). sameAs(b,c). sameAs(c,d). }",
        "q(a)",
    ),
    "a tested value need not be named": (
        rule("age(X,V), adult(V) -> Q(X)"),
        "#abox { age(a,18). age(b,17). (age some {20, 30})(c). }",
        "q(a) q(c)",
    ),
    "a copied value": (
        rule("years(X,V), adult(V) -> age(X,V)"),
        "#tbox { age some xsd:integer subClassOf Q. } #abox { years(a,18). years(b,17). }",
        "q(a)",
    ),
    "an empty body": (rule("-> Q(a)"), "", "q(a)"),
    "a defined datatype": (
        f"DatatypeDefinition(:Adult {ADULT}) Declaration(Datatype(:Adult))"
        "SubClassOf(DataSomeValuesFrom(:age :Adult) :Q)",
        "#abox { age(a,18). age(b,17). }",
        "q(a)",
    ),
    "a property below the top": (
        "SubObjectPropertyOf(:r owl:topObjectProperty)",
        "#abox { r(a,b). Q(a). }",
        "q(a)",
    ),
}


@pytest.mark.parametrize("name", CONSEQUENCES)
def test_consequences(name):
    axioms, text, expected = CONSEQUENCES[name]
    text += " q(X) :- DL[; Q](X)."
    assert not gaps(axioms, text)
    assert answer_sets(*linked(axioms, text)) == {expected}


CLASHES = {
    "a key": (
        "HasKey(:A (:r) (:age))",
        "A(a). A(b). A(c). r(a,x). r(b,x). r(c,y). age(a,1). age(b,1). age(c,1).",
        {"A(a)", "A(b)", "r(a,x)", "r(b,x)", "age(a,1)", "age(b,1)"},
    ),
    "a key of linked names": ("HasKey(:A (:r) ())", "A(a). r(a,x). r(b,x). sameAs(a,b).", {""}),
    "two names made one": (rule("r(X,Y) -> same(X,Y)"), "r(a,a). r(a,b).", {"r(a,b)"}),
    "one name made two": (rule("r(X,Y) -> different(X,Y)"), "r(a,a). r(a,b).", {"r(a,a)"}),
    "a value out of range": (rule("age(X,V) -> adult(V)"), "age(a,1). age(b,20).", {"age(a,1)"}),
    "an empty head": (rule("A(X), B(Y) ->"), "A(a). B(b).", {"A(a)", "B(b)"}),
    "the bottom property": (
        "SubClassOf(:A ObjectSomeValuesFrom(owl:bottomObjectProperty owl:Thing))",
        "A(a).",
        {"A(a)"},
    ),
    "an edge of the bottom property": (
        "",
        "owl:bottomObjectProperty(a,b).",
        {"owl:bottomObjectProperty(a,b)"},
    ),
    "no edge of the top property": (
        "",
        "-owl:topObjectProperty(a,b).",
        {"-owl:topObjectProperty(a,b)"},
    ),
}


@pytest.mark.parametrize("name", CLASHES)
def test_clashes(name):
    axioms, abox, expected = CLASHES[name]
    text = f"#abox {{ {abox} }}"
    assert not gaps(axioms, text)
    assert set(changes(Program(analyse(*linked(axioms, text))).repairs())) == expected


@pytest.mark.parametrize(
    ("axioms", "abox", "options", "reason"),
    [
        (rule("B(X), notA(X) -> Q(X)"), "B(a).", {}, "NOT_HORN"),
        (rule("age(X,V), years(X,V) -> Q(X)"), "(age some {1, 2})(a).", {}, "UNNAMED_VALUE"),
        ("HasKey(:A () (:age))", "A(a). (age some {1, 2})(a).", {}, "DATA_VALUE"),
        ("HasKey(:A (:r) ())", "A(a). r(a,b).", {"unique_names": False}, "EQUATES_NAMES"),
        ("SubClassOf(ObjectSomeValuesFrom(owl:topObjectProperty :A) :Q)", "A(b).", {}, "TOP_ROLE"),
    ],
)
def test_gaps(axioms, abox, options, reason):
    assert gaps(axioms, f"#abox {{ {abox} }} q :- DL[; Q](a).", **options) == {reason}


def test_the_built_in_roles_can_be_asked():
    text = """p(a;b). #show q/1.
        q(top) :- DL[; owl:topObjectProperty](a,b), not DL[; -owl:topObjectProperty](a,b).
        q(bottom) :- DL[; -owl:bottomObjectProperty](a,b), not DL[; owl:bottomObjectProperty](a,b)."""
    assert answer_sets(*linked("", text)) == {"q(bottom) q(top)"}


def test_a_rule_takes_inputs_and_answers_negative_queries():
    text = """#abox { parent(a,b). sibling(b,c). sibling(b,d). -uncle(a,d). } p(c). #show q/1.
        q(Y) :- DL[Man += p; uncle](a,Y).
        q(no(Y)) :- DL[; -Man](Y)."""
    assert answer_sets(*linked(rule(UNCLE), text)) == {"q(c) q(no(d))"}


def test_a_rule_has_support_sets_and_explanations():
    program = linked(
        rule(UNCLE), "#abox { parent(a,b). sibling(b,c). } q(X,Y) :- DL[; uncle](X,Y)."
    )
    assert {len(found.split(", ")) for found in supports(*program)} == {1, 3}
    assert ("Man(c)",) in Program(analyse(*program)).why("uncle(a,c)").missing


def test_a_union_implies_what_all_its_cases_do():
    text = """#tbox { owner domain Boat or Car. Boat subClassOf Craft. Car subClassOf Craft. }
        q(X) :- DL[; Craft](X)."""
    found = Program(analyse(text)).supports()[0]
    assert ("owner(X,Y)",) in found.supports
