"""Literals in reasoning: which are one value, and what follows if a value is not known."""

import pytest

from dlprograms.analysis.workspace import Workspace
from dlprograms.api import Program
from programs import analyse, check

LINK = '#ontology "o.ofn".\n'
TEN, FIVE = '"ten"^^xsd:integer', '"5"^^:count'
SOME_INTEGER = "DL[; d some xsd:integer](a)"
BY_CASES = "SubClassOf(:P ObjectUnionOf(:Q :R)) ClassAssertion(:P :a)"


def ontology(axioms):
    declarations = "Declaration(DataProperty(:d)) Declaration(DataProperty(:e))"
    return {"o.ofn": f"Prefix(:=<urn:o#>) Ontology({declarations} {axioms})"}


def values(*literals, role="d", of="a"):
    return " ".join(f"DataPropertyAssertion(:{role} :{of} {literal})" for literal in literals)


def verdict(axioms, rules=""):
    """Whether it is consistent, and whether that is exact."""
    found = Program(analyse(LINK + rules, ontology(axioms))).check()
    return found.consistent, found.exact


def answer(axioms, atom):
    """Whether an atom holds, and whether that is exact."""
    program = Program(analyse(f"{LINK}yes :- {atom}.", ontology(axioms)))
    [atoms] = program.answer_sets()
    return "yes" in atoms, program.exact


def in_either_case(concept):
    """Axioms by which the individual `a` has a concept, though no Horn rule shows it."""
    cases = (f"SubClassOf(ObjectIntersectionOf(:P :{case}) {concept})" for case in "QR")
    return " ".join([BY_CASES, *cases])


def both_ways(concept):
    return [f"ClassAssertion({concept} :a)", in_either_case(concept)]


@pytest.mark.parametrize("at_most_one", both_ways("DataMaxCardinality(1 :d)"))
@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ('"P1Y"^^xsd:duration', '"P12M"^^xsd:yearMonthDuration', (True, True)),
        ('"P1M"^^xsd:duration', '"P30D"^^xsd:duration', (False, True)),
        ('"2020Z"^^xsd:gYear', '"2020+00:00"^^xsd:gYear', (True, True)),
        ('"NaN"^^xsd:double', '" NaN"^^xsd:double', (True, True)),
        ('"0"^^xsd:float', '"-0"^^xsd:float', (False, True)),
        (
            '"9999-12-31T24:00:00"^^xsd:dateTime',
            '"10000-01-01T00:00:00"^^xsd:dateTime',
            (True, True),
        ),
        ('"12:00:00Z"^^xsd:time', '"13:00:00+01:00"^^xsd:time', (False, True)),
        ('"a"@EN', '"a@en"^^rdf:PlainLiteral', (True, True)),
        (TEN, '"10"^^xsd:integer', (True, False)),
        (TEN, '"zehn"^^xsd:integer', (True, False)),
        ('"<p"^^rdf:XMLLiteral', '"<q"^^rdf:XMLLiteral', (True, False)),
        (FIVE, '"05"^^:count', (True, False)),
        (FIVE, '"6"^^xsd:integer', (True, False)),
    ],
)
def test_two_values_of_a_functional_property(at_most_one, first, second, expected):
    assert verdict(f"{at_most_one} {values(first, second)}") == expected


@pytest.mark.parametrize("way", [0, 1])
@pytest.mark.parametrize(
    ("data_range", "literal", "expected"),
    [
        ("xsd:duration", '"P1D"^^xsd:dayTimeDuration', (True, True)),
        ("xsd:dayTimeDuration", '"P0M"^^xsd:yearMonthDuration', (True, True)),
        ("xsd:dayTimeDuration", '"P1M"^^xsd:duration', (False, True)),
        ("xsd:dateTimeStamp", '"-0044-03-15T12:00:00Z"^^xsd:dateTime', (True, True)),
        ("xsd:dateTimeStamp", '"2020-01-01T12:00:00"^^xsd:dateTime', (False, True)),
        (":count", FIVE, (True, True)),
        ("xsd:decimal", FIVE, (True, False)),
        ("xsd:string", '"x"^^rdfs:Literal', (True, False)),
        ("xsd:byte", '"300"^^xsd:byte', (True, False)),
        ("xsd:string", TEN, (True, False)),
        ("DataComplementOf(xsd:integer)", TEN, (True, False)),
        (f"DataOneOf({FIVE})", '"7"^^xsd:integer', (True, False)),
        (
            'DatatypeRestriction(xsd:int xsd:maxInclusive "1.5"^^xsd:int)',
            '"7"^^xsd:int',
            (True, False),
        ),
    ],
)
def test_a_value_and_a_range(way, data_range, literal, expected):
    only = both_ways(f"DataAllValuesFrom(:d {data_range})")[way]
    assert verdict(f"{only} {values(literal)}") == expected


@pytest.mark.parametrize(
    ("axioms", "atom", "expected"),
    [
        (values(TEN), SOME_INTEGER, (False, False)),
        (f"DataPropertyRange(:d xsd:integer) {values(TEN)}", SOME_INTEGER, (False, False)),
        (
            f"{in_either_case('DataAllValuesFrom(:d xsd:integer)')} {values(TEN)}",
            SOME_INTEGER,
            (False, False),
        ),
        (
            f"DataPropertyRange(:d xsd:integer) {values(TEN, role='e')}",
            "DL[d += p; d some xsd:integer](a). p(X,V) :- DL[; e](X,V)",
            (False, False),
        ),
        (values(FIVE), SOME_INTEGER, (False, False)),
        (values(FIVE), "DL[; d some (not xsd:integer)](a)", (False, False)),
        (values(FIVE, '"6"^^:count'), "DL[; d min 2 rdfs:Literal](a)", (False, False)),
        (f"FunctionalDataProperty(:d) {values(FIVE)}", "DL[; -d](a,6)", (False, False)),
        (f"SubDataPropertyOf(:e :d) {values(FIVE, role='e')}", SOME_INTEGER, (False, False)),
        (f"ClassAssertion(DataHasValue(:d {TEN}) :a)", SOME_INTEGER, (False, False)),
        (values('"10"^^xsd:integer'), f"DL[; d value {TEN}](a)", (False, False)),
        (f"SubClassOf(DataHasValue(:d {FIVE}) :A) {values(FIVE)}", "DL[; A](a)", (True, False)),
        (values(TEN), "DL[; d](a,ten)", (True, False)),
        (values(FIVE), 'DL[; d](a,"5")', (True, True)),
        (f"DataPropertyDomain(:d :A) {values(TEN)}", "DL[; A](a)", (True, True)),
        (values(TEN, role="e") + values('"1"^^xsd:int'), SOME_INTEGER, (True, True)),
    ],
)
def test_what_follows_from_an_opaque_literal(axioms, atom, expected):
    assert answer(axioms, atom) == expected


def test_an_opaque_literal_matters_only_where_it_may_differ_from_another():
    functional = f"FunctionalDataProperty(:d) {values(FIVE)}"
    assert verdict(functional + values('"6"^^:count', of="b")) == (True, True)
    assert verdict(functional + values('"6"', of="b") + "SameIndividual(:a :b)") == (True, False)
    assert verdict(functional + 'ClassAssertion(DataHasValue(:d "6") :a)') == (True, False)
    assert verdict(values(FIVE) + 'NegativeDataPropertyAssertion(:d :a "6")') == (True, False)


def test_an_addition_could_make_an_opaque_literal_matter():
    axiom = "SubClassOf(ObjectIntersectionOf(:A DataSomeValuesFrom(:d xsd:integer)) :B)"
    text, files = f"{LINK}:- not DL[; B](a).", ontology(axiom + values(FIVE))
    program = Program(analyse(text, files, max_additions=1))
    assert program.exact
    assert {repair.exact for repair in program.repairs()} == {False}
    assert not program.why("B(a)").exact


def test_a_contradiction_is_exact_if_no_opaque_literal_could_undo_it():
    assert verdict("FunctionalDataProperty(:d)" + values(TEN, '"a"', '"b"')) == (False, True)
    assert verdict(values(TEN, '"1"^^xsd:int'), f":- {SOME_INTEGER}.") == (False, True)
    assert verdict(values(TEN), f":- not {SOME_INTEGER}.") == (False, False)
    assert verdict(values(TEN), ":- DL[; d](a,N), N > 100.") == (False, False)


@pytest.mark.parametrize(("text", "fits"), [("2020-02-29", True), ("2021-02-29", False)])
def test_a_text_from_the_rules_has_only_the_datatypes_that_it_spells(text, fits):
    atom = f'DL[d += p; d some xsd:date](a). p(a,"{text}")'
    assert answer("", atom) == (fits, True)


@pytest.mark.parametrize(
    ("program", "axioms"),
    [
        (
            '#tbox { functional f. } #abox { f(a,"1.5"^^xsd:float). f(a,1.5). } p :- DL[; f](a,_).',
            "",
        ),
        (
            LINK + "yes :- DL[; d](a,_).",
            'ClassAssertion(DataHasValue(:d "true") :a)'
            'ClassAssertion(DataHasValue(:d "true"^^xsd:boolean) :a)',
        ),
        (
            LINK + "p :- DL[; Thing](a).",
            in_either_case("DataMaxCardinality(1 :d)") + values('"2020"', '"2020"^^xsd:gYear'),
        ),
    ],
)
def test_literals_that_look_alike_are_flagged(program, axioms):
    analysis = analyse(program, ontology(axioms))
    assert any("taken for one" in problem.message for problem in analysis.problems)
    assert not analysis.is_exact


def test_lookalikes_are_told_apart_by_cases_if_there_are_no_rules():
    axioms = in_either_case("DataMaxCardinality(1 :d)") + values('"2020"', '"2020"^^xsd:gYear')
    analysis = analyse(LINK, ontology(axioms))
    assert (analysis.consistent, analysis.is_exact) == (False, True)


def test_a_lookalike_that_a_query_does_not_reach_leaves_it_alone():
    files = ontology(values('"true"') + values('"true"^^xsd:boolean', role="e"))
    found = Program(analyse(LINK, files)).query("(d some xsd:boolean)(X)")
    assert (found.atoms, found.exact) == ((), True)


def test_changing_only_a_datatype_in_an_axiom_changes_the_verdict():
    workspace, verdicts = Workspace(), []
    for literal in ('"true"^^xsd:boolean', '"true"'):
        axioms = f"DataPropertyRange(:d xsd:boolean) SubClassOf(:A DataHasValue(:d {literal}))"
        files = ontology(f"{axioms} ClassAssertion(:A :a)")
        verdicts.append(analyse(LINK, files, workspace).consistent)
    assert verdicts == [True, False]


def test_ill_typed_literals_in_a_program():
    check("""
        #tbox { Small equivalentTo size value "300"^^xsd:byte. }
                                              ^^^^^^^^^^^^^^^ ill-typed: an integer from -128 to 127
        #abox { born(a, "2020-13-01"^^xsd:date). note(a, "300"). }
                        ^^^^^^^^^^^^^^^^^^^^^^ ill-typed: a day of the calendar
        p(X) :- DL[; size value "300"^^xsd:byte](X), DL[; born value "1"^^xsd:datetime](X).
                                ^^^^^^^^^^^^^^^ ill-typed
                                                                     ^^^^^^^^^^^^^^^^^ ill-typed: Did you mean xsd:dateTime?
    """)


XSD = "http://www.w3.org/2001/XMLSchema#"
RDF_XML = """<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:o="urn:o#"
    xmlns:owl="http://www.w3.org/2002/07/owl#" xmlns:h="urn:h">{}</rdf:RDF>"""
TURTLE = f"""@prefix : <urn:o#> . @prefix xsd: <{XSD}> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . :d a owl:DatatypeProperty .
"""
FILES = {
    "a.ttl": TURTLE + '# "x"^^xsd:int\n:a :d "x", «"x"^^xsd:int» . :b :d «\'x\'^^xsd:int» .',
    "escape.ttl": TURTLE + '«:a :d "\\u0078"^^xsd:int .»',
    "long.ttl": TURTLE + ':a :d «"""x"""^^xsd:int» .',
    "facet.ttl": TURTLE + ":A owl:equivalentClass [ owl:onProperty :d ; owl:someValuesFrom\n"
    '[ owl:onDatatype xsd:int ; owl:withRestrictions ([ xsd:minInclusive «"x"^^xsd:int» ]) ] ] .',
    "a.nt": f'<urn:o#a> <urn:o#d> «"x"^^<{XSD}int>» .',
    "a.owl": RDF_XML.format(
        f'<owl:Thing rdf:about="urn:o#a"><o:d>x</o:d><o:d rdf:datatype="{XSD}int">«x»</o:d>'
        '<o:d xml:lang="en_GB">«y»</o:d></owl:Thing>'
    ),
    "a.owx": '<Ontology xmlns="http://www.w3.org/2002/07/owl#"><DataPropertyAssertion>'
    '<DataProperty IRI="urn:o#d"/><NamedIndividual IRI="urn:o#a"/>'
    f'<Literal datatypeIRI="{XSD}int">«x»</Literal></DataPropertyAssertion></Ontology>',
    "a.ofn": ontology('EquivalentClasses(:A DataHasValue(:d «"x"^^xsd:int»)) ' + values('"x"'))[
        "o.ofn"
    ],
    "a.jsonld": '{"@id": "urn:o#a", "urn:o#d": [{"@value": «"x"», "@type": "' + XSD + 'int"}],\n'
    '"urn:o#e": "x"}',
    "a.obo": 'format-version: 1.2\nontology: o\n\n[Instance]\nid: O:1\nproperty_value: d «"x"» xsd:int\n'
    "\n[Typedef]\nid: d\n",
    "a.omn": "Prefix: : <urn:o#> Ontology: DataProperty: d\n"
    'Individual: a Facts: d "x", d «"x"^^xsd:int»',
}


@pytest.mark.parametrize("name", FILES)
def test_the_warning_is_at_the_literal(name):
    text = FILES[name].replace("«", "").replace("»", "")
    problems = analyse(f'#ontology "{name}".', {name: text}).problems
    assert {(problem.code, problem.is_error) for problem in problems} == {("ill-typed", False)}
    for start, end in sorted((problem.location.span for problem in problems), reverse=True):
        text = f"{text[:start]}«{text[start:end]}»{text[end:]}"
    assert text == FILES[name]


def test_many_ill_typed_literals_give_one_warning_for_each_datatype():
    rows = (f':i{n} :d "{n}.5"^^xsd:int, "soon"^^xsd:date .\n' for n in range(500))
    first, second = analyse('#ontology "o.ttl".', {"o.ttl": TURTLE + "".join(rows)}).problems
    assert (first.location.text, second.location.line) == ('"0.5"^^xsd:int', 3)
    assert "499 more" in first.message and "499 more" in second.message


@pytest.mark.parametrize(
    ("other", "is_same"),
    [("<g:b xmlns:g='urn:h'/>", False), ("<h:b xmlns:h='urn:h' ></h:b>", True)],
)
def test_an_xml_literal_has_the_namespaces_around_it(other, is_same):
    notes = "".join(f'<o:d rdf:parseType="Literal">{xml}</o:d>' for xml in ("<h:b/>", other))
    functional = '<owl:FunctionalProperty rdf:about="urn:o#d"/>'
    text = RDF_XML.format(f'{functional}<owl:Thing rdf:about="urn:o#a">{notes}</owl:Thing>')
    analysis = analyse('#ontology "o.owl".', {"o.owl": text})
    assert (analysis.consistent, analysis.is_exact) == (is_same, True)


@pytest.mark.parametrize(
    ("literal", "expected"),
    [('"01"^^xsd:int', (False, True)), ('"2"^^xsd:int', (True, True)), (FIVE, (True, False))],
)
def test_values_are_matched_however_they_are_spelled(literal, expected):
    one = '"1.0"^^xsd:decimal'
    data = values(literal) + values(one, role="e")
    assert verdict(f"DisjointDataProperties(:d :e) {data}") == expected
    assert verdict(f"{values(literal)} NegativeDataPropertyAssertion(:d :a {one})") == expected
    assert verdict(f"HasKey(owl:Thing () (:d)) {values(literal)} {values(one, of='b')}") == expected
    is_consistent, is_exact = expected
    assert answer(data, "DL[; d(a,V), e(a,V)]") == (not is_consistent, is_exact)
    assert answer(data, "DL[; d(a,1), e(a,1)]") == (not is_consistent, is_exact)
