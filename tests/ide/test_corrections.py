"""The fixes that correct a literal's datatype, or declare two names the same."""

import pytest

from dlprograms.algorithms.effort import Effort
from dlprograms.ide.fixes import corrections, find_fix, listed_fixes, quick_fixes
from dlprograms.ide.fixes.costs import cost
from dlprograms.ontology.model import OWL, RDF, RDFS, XSD
from dlprograms.questions.corrections import trials
from dlprograms.repair.corrections import new_clashes
from programs import FOLDER, MAIN, analyse

NS = "http://example.org/t#"
HEADER = f"""Prefix: : <{NS}>
Prefix: xsd: <{XSD}>
Prefix: rdf: <{RDF}>
Ontology:
DataProperty: len
"""
OWNERS = "#tbox { functional owner. } #abox { owner(v,ann). owner(v,ann2). }"
LINK = "Declare ann and ann2 the same (owl:sameAs) in main.dlp"
LENGTH = "#tbox { len range xsd:double. } #abox { len(v,10). }"
RETYPE = "Change the datatype of len(v,10) to xsd:double in main.dlp"


def offered(analysis):
    """The corrections of all findings, by title."""
    assert not analysis.has_errors
    return {f.title: f for one in analysis.findings for f in corrections.fixes(analysis, one)}


def titles(text, files=(), **options):
    return list(offered(analyse(text, files, **options)))


def applied(fix):
    [change] = fix.changes()
    return change.new_text


def corrected(axioms, value):
    """What the corrections make of the value in `len(v, value)`."""
    text = f"{HEADER}{axioms}\nIndividual: v Facts: len "
    analysis = analyse('#ontology "o.omn".', {"o.omn": text + value})
    results = [applied(fix) for fix in offered(analysis).values()]
    assert analysis.findings
    for result in results:
        assert analyse('#ontology "o.omn".', {"o.omn": result}).findings == []
    return [result.removeprefix(text) for result in results]


@pytest.fixture
def count_trials(monkeypatch):
    batches, compare = [], trials.Trials._compare

    def counting(self, batch, whole):
        batches.append(batch)
        return compare(self, batch, whole)

    monkeypatch.setattr(trials.Trials, "_compare", counting)
    return batches


@pytest.mark.parametrize(
    ("data_range", "value", "result"),
    [
        ("xsd:double", "10", '"10"^^xsd:double'),
        ("xsd:double", "0.1", '"0.1"^^xsd:double'),
        ("xsd:float", '"1.1"^^xsd:double', '"1.1"^^xsd:float'),
        ("xsd:double", '"INF"^^xsd:float', '"INF"^^xsd:double'),
        ("xsd:integer", '"5"', '"5"^^xsd:integer'),
        ("xsd:integer", '" 5 "', '"5"^^xsd:integer'),
        ("xsd:int", '"3.0"^^xsd:double', '"3"^^xsd:int'),
        ("xsd:decimal", '"25e-1"^^xsd:double', '"2.5"^^xsd:decimal'),
        ("xsd:anyURI", '"http://example.org/x"', '"http://example.org/x"^^xsd:anyURI'),
        ("xsd:date", '"2024-02-29"', '"2024-02-29"^^xsd:date'),
        ("xsd:gYear", "2024", '"2024"^^xsd:gYear'),
        ("xsd:boolean", '"True"', '"true"^^xsd:boolean'),
        ("xsd:string", '"long"@en', '"long"'),
        ("xsd:string", '"007"^^xsd:integer', '"007"'),
        ("rdf:PlainLiteral", "7", '"7"'),
        ("xsd:integer[>= 18]", '"20"', '"20"^^xsd:integer'),
        ("{1, 2}", '"2"', '"2"^^xsd:integer'),
        ("xsd:date or xsd:double", "10", '"10"^^xsd:double'),
    ],
)
def test_a_literal_gets_the_datatype_of_its_range(data_range, value, result):
    assert corrected(f"Range: {data_range}", value) == [result]


@pytest.mark.parametrize(
    ("data_range", "value"),
    [
        ("xsd:integer", "3.5"),
        ("xsd:integer", '"ten"'),
        ("xsd:integer", '"-0"^^xsd:double'),
        ("xsd:integer", '"16777217"^^xsd:float'),
        ("xsd:double", "9007199254740993"),
        ("xsd:float", "0.123456789"),
        ("xsd:float", '"1e300"^^xsd:double'),
        ("xsd:byte", '"300"'),
        ("xsd:boolean", "1"),
        ("xsd:anyURI", '"see the manual"'),
        ("xsd:date", '"2023-02-29"'),
        ("xsd:date", '"2024-02-29T18:30:00"^^xsd:dateTime'),
        ("xsd:dateTime", '"2024-02-29"^^xsd:date'),
        ("xsd:hexBinary", '"abcd"^^xsd:base64Binary'),
        ("xsd:integer[>= 18]", '"17"'),
        ("xsd:integer[>= 18]", "17"),
        ("xsd:integer, xsd:decimal[>= 18]", '"17"'),
    ],
)
def test_not_offered_if_the_value_would_change_or_still_not_fit(data_range, value):
    assert corrected(f"Range: {data_range}", value) == []


@pytest.mark.parametrize(
    "axioms",
    [
        "SubPropertyOf: size DataProperty: size Range: xsd:double",
        "Class: Boat SubClassOf: len only xsd:double Individual: v Types: Boat",
        "Individual: v Types: len only xsd:double",
        "Range: metres Datatype: metres EquivalentTo: xsd:double[> 0]",
        "Characteristics: Functional Individual: v Types: len some xsd:double",
        "Characteristics: Functional Range: xsd:double or xsd:int"
        ' Individual: v Types: len value "10"^^xsd:double',
    ],
)
def test_wherever_the_range_comes_from(axioms):
    assert corrected(axioms, "10") == ['"10"^^xsd:double']


def test_a_numeral_in_quotes_in_a_block():
    text = '#tbox { age range xsd:integer. } #abox { age(v,"5"). }'
    [(title, fix)] = offered(analyse(text)).items()
    assert title == 'Change the datatype of age(v,"5") to xsd:integer in main.dlp'
    assert applied(fix) == text.replace('"5"', "5")


def test_two_spellings_of_one_value_under_a_functional_property():
    assert titles('#tbox { functional len. } #abox { len(v,5). len(v,"5"^^xsd:double). }') == [
        "Change the datatype of len(v,5) to xsd:double in main.dlp",
        'Change the datatype of len(v,"5"^^xsd:double) to xsd:integer in main.dlp',
    ]


@pytest.mark.parametrize(
    ("axioms", "value", "results"),
    [
        ("", '"3.0"^^xsd:integer', ['"3"^^xsd:integer']),
        ("", '"3.5"^^xsd:integer', ['"3.5"^^xsd:decimal']),
        ("", '"5"^^xsd:interger', ['"5"^^xsd:integer']),
        ("", '"2024-02-29"^^xsd:dateTime', ['"2024-02-29"^^xsd:date']),
        ("Range: xsd:double", '"3.0"^^xsd:integer', ['"3.0"^^xsd:double']),
        ("Range: xsd:integer", '"3.5"^^xsd:integer', []),
        ("", '"ten"^^xsd:integer', []),
    ],
)
def test_an_ill_typed_literal(axioms, value, results):
    assert corrected(axioms, value) == results


def test_an_ill_typed_literal_in_an_axiom_is_left_alone():
    assert titles('#tbox { A subClassOf len value "3.0"^^xsd:integer. }') == []


@pytest.mark.parametrize(
    "text",
    [
        OWNERS,
        "#tbox { inverseFunctional owns. } #abox { owns(ann,v). owns(ann2,v). }",
        "#tbox { A subClassOf owner max 1 B. }"
        "#abox { A(v). owner(v,ann). owner(v,ann2). B(ann). B(ann2). }",
        "#tbox { Captain subClassOf {ann}. } #abox { Captain(ann2). }",
        "#tbox { functional owner. A subClassOf owner value ann. } #abox { A(v). owner(v,ann2). }",
        OWNERS + "#tbox { Thing subClassOf A or B. }",
        "#tbox { A subClassOf (owner max 1 Thing) or B. }"
        "#abox { A(v). -B(v). owner(v,ann). owner(v,ann2). }",
    ],
)
def test_two_names_are_declared_the_same(text):
    [(title, fix)] = offered(analyse(text)).items()
    assert title in (LINK, LINK.replace("ann and ann2", "ann2 and ann"))
    assert analyse(applied(fix)).consistent


def test_two_names_with_one_key():
    people = "Individual: ann Types: A Facts: len 1 Individual: ann2 Types: A Facts: len 1"
    files = {"o.omn": f"{HEADER}Class: A HasKey: len {people}"}
    assert titles('#ontology "o.omn".', files) == [LINK.replace("main.dlp", "o.omn")]


def test_any_two_of_too_many_names_with_the_most_alike_first():
    text = "#abox { (owner max 2 Thing)(v). owner(v,bob). owner(v,ann). owner(v,ann2). }"
    found = titles(text)
    assert (len(found), found[0]) == (3, LINK)


@pytest.mark.parametrize(
    "more",
    [
        "#abox { owl:differentFrom(ann,ann2). }",
        "#abox { sameAs(ann2,ann3). owl:differentFrom(ann,ann3). }",
        "#tbox { Man disjointWith Woman. } #abox { Woman(ann). Man(ann2). }",
        "#tbox { functional age. } #abox { age(ann,30). age(ann2,31). }",
        "#tbox { A subClassOf B or C. } #abox { A(ann). -B(ann2). -C(ann2). }",
        "#abox { Admin(ann). Banned(ann2). } :- DL[; Admin](X), DL[; Banned](X).",
        "#abox { Admin(ann). } :- #count { X : DL[; Admin](X) } > 1.",
        "#abox { Admin(ann). } 1 { on(ann2) } 1. :- on(X), DL[; Admin](X).",
        "#tbox { A subClassOf B or C. } #abox { A(ann). -B(ann2). } :- DL[; C](X).",
    ],
)
def test_no_link_that_makes_another_conflict(more):
    assert LINK not in titles(OWNERS + more)


def test_no_link_that_lets_a_nominal_make_another_clash():
    tbox = "#tbox { len some xsd:integer subClassOf {ann}. functional len. }"
    assert titles(tbox + "#abox { len(ann2,1). len(ann,0.5). }") == []


def test_no_link_that_needs_a_second_one():
    more = "#abox { owner(ann,bo). owner(ann2,bo2). owner(w,bo). owner(w,bo2). }"
    assert titles(OWNERS + more) == ["Declare bo and bo2 the same (owl:sameAs) in main.dlp"]


@pytest.mark.parametrize(
    "more",
    [
        "#tbox { len domain Boat. } #abox { -Boat(v). }",
        '#tbox { functional len. } #abox { len(v,"11"^^xsd:double). }',
        ":- DL[; len](X,L), L > 5.",
        "{ a; b }. :- a. :- not b. :- b, DL[; len some xsd:double](X).",
    ],
)
def test_no_datatype_that_makes_another_conflict(more):
    assert titles(LENGTH + more) == []


@pytest.mark.parametrize(
    "more",
    [
        "#abox { A(x). -A(x). }",
        "#abox { A(x). } :- DL[; A](X).",
        "#abox { A(x). } 1 { a; b } 1. :- a, DL[; A](X). :- b, DL[; A](X).",
        ":- DL[; len](X,L), L > 10.5.",
        "{ a }. :- a, DL[; len](X,L).",
    ],
)
def test_other_conflicts_and_harmless_rules_are_not_in_the_way(more):
    assert sorted(titles(LENGTH + OWNERS + more)) == [RETYPE, LINK]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"max_additions": 0}, [RETYPE]),
        ({"add_predicates": ["owner"]}, [RETYPE]),
        ({"add_predicates": ["sameAs"]}, [RETYPE, LINK]),
        ({"max_deletions": 0}, [RETYPE, LINK]),
        ({"max_changes": 0}, []),
        ({"keep_predicates": ["len", "owner"]}, [LINK]),
        ({"keep_constants": ["v"]}, [LINK]),
        ({"keep_assertions": ["len(v,10)"]}, [LINK]),
        ({"unique_names": False}, [RETYPE]),
    ],
)
def test_the_options_are_obeyed(options, expected):
    assert sorted(titles(LENGTH + OWNERS, **options)) == expected


def test_deletion_comes_first_and_a_correction_is_found_again_with_its_cost():
    text = LENGTH + "long(X) :- DL[; len](X,L), L > 9.5."
    analysis = analyse(text)
    fixes = quick_fixes(analysis, analysis.findings[0])
    assert [fix.title for fix in fixes] == ["Delete len(v,10) from main.dlp", RETYPE]
    again = analyse(f"% moved\n{text}")
    assert cost(again, find_fix(again, fixes[1].key).change).answer_set == ["long(v)"]


def boats(values):
    return "#abox {" + " ".join(f"len(b{n},{v})." for n, v in enumerate(values)) + "}"


def test_like_literals_are_one_decision_and_take_few_analyses(count_trials):
    values = ["9007199254740993", *range(200), "9007199254740995"]
    text = "#tbox { len range xsd:double. } :- DL[; len](X,L), L > 196.5, L < 300." + boats(values)
    analysis = analyse(text)
    fix = offered(analysis)["Change the datatype of 197 values of len to xsd:double in main.dlp"]
    assert applied(fix).count("^^xsd:double") == 197
    assert len(count_trials) == 2


def test_the_fix_for_a_group_is_listed_once_even_if_its_first_literal_has_none():
    analysis = analyse("#tbox { len range xsd:float. }" + boats([16777217, 1, 2]))
    listed = [fix.title for one in analysis.findings for fix in listed_fixes(analysis, one)]
    assert listed.count("Change the datatype of 2 values of len to xsd:float in main.dlp") == 1


def test_a_warning_that_counts_ill_typed_literals_has_the_fix_for_all():
    values = [f'"{text}"^^xsd:integer' for text in ("ten", *(f"{n}.0" for n in range(40)))]
    [(title, fix)] = offered(analyse(boats(values))).items()
    assert title == "Rewrite 40 values of len as valid xsd:integer in main.dlp"
    assert applied(fix) == boats([values[0], *range(40)])


def test_a_correction_is_checked_among_more_clashes_than_can_be_listed(monkeypatch):
    monkeypatch.setattr(new_clashes, "effort_for_conflicts", lambda: Effort(0))
    others = "#abox {" + " ".join(f"A(x{n}). -A(x{n})." for n in range(30)) + "}"
    assert sorted(titles(LENGTH + OWNERS + others)) == [RETYPE, LINK]
    more = "#tbox { len domain A. } #abox { -A(v). A(ann). -A(ann2). }"
    assert titles(LENGTH + OWNERS + others + more) == []


def test_like_links_take_one_analysis(count_trials):
    facts = " ".join(f"owner(v{n},a{n}). owner(v{n},b{n})." for n in range(200))
    analysis = analyse("#tbox { functional owner. } #abox {" + facts + "}")
    findings = map(analysis.finding_for, analysis.verdict.known.all)
    assert [len(list(corrections.fixes(analysis, one))) for one in findings] == [1] * 200
    assert len(count_trials) == 1


def test_conflicts_that_no_correction_fits_take_no_analysis(count_trials):
    text = OWNERS.replace("owner(v,ann2).", "len(v,3.5). A(v). -A(v). r(a,b). -r(a,b).")
    assert titles(text + "#tbox { len range xsd:integer. }") == []
    assert count_trials == []


def test_copies_of_a_literal_that_would_look_the_same_change_together():
    [(title, fix)] = offered(analyse("#tbox { len range xsd:double. }" + boats([1.5, 1.5]))).items()
    assert title == "Change the datatype of 2 values of len to xsd:double in main.dlp"
    assert analyse(applied(fix)).findings == []


def test_a_check_that_is_cut_short_offers_nothing_and_says_so(monkeypatch):
    monkeypatch.setattr(trials, "MAX_TRIALS", 0)
    analysis = analyse(LENGTH)
    assert offered(analysis) == {}
    assert corrections.is_cut_short(analysis, analysis.findings[0])


IN_EACH_FORMAT = {
    "o.ttl": f"""@prefix : <{NS}> . @prefix owl: <{OWL}> .
        :len a owl:DatatypeProperty ; <{RDFS}range> <{XSD}double> .
        :owner a owl:ObjectProperty, owl:FunctionalProperty .
        :v :len 10 ; :owner :ann, :ann2 .""",
    "o.rdf": f"""<rdf:RDF xmlns="{NS}" xmlns:rdf="{RDF}" xmlns:owl="{OWL}" xmlns:rdfs="{RDFS}"
        xml:base="{NS[:-1]}"><owl:DatatypeProperty rdf:ID="len">
        <rdfs:range rdf:resource="{XSD}double"/></owl:DatatypeProperty>
        <owl:ObjectProperty rdf:ID="owner"/><owl:FunctionalProperty rdf:about="#owner"/>
        <owl:Thing rdf:ID="v"><len rdf:datatype="{XSD}integer">10</len>
        <owner rdf:resource="#ann"/><owner rdf:resource="#ann2"/></owl:Thing></rdf:RDF>""",
    "o.owx": f"""<Ontology xmlns="{OWL}" xml:base="{NS[:-1]}">
        <DataPropertyRange><DataProperty IRI="#len"/><Datatype IRI="{XSD}double"/>
        </DataPropertyRange><DataPropertyAssertion><DataProperty IRI="#len"/>
        <NamedIndividual IRI="#v"/><Literal datatypeIRI="{XSD}integer">10</Literal>
        </DataPropertyAssertion>
        <FunctionalObjectProperty><ObjectProperty IRI="#owner"/></FunctionalObjectProperty>
        <ObjectPropertyAssertion><ObjectProperty IRI="#owner"/><NamedIndividual IRI="#v"/>
        <NamedIndividual IRI="#ann"/></ObjectPropertyAssertion>
        <ObjectPropertyAssertion><ObjectProperty IRI="#owner"/><NamedIndividual IRI="#v"/>
        <NamedIndividual IRI="#ann2"/></ObjectPropertyAssertion></Ontology>""",
    "o.ofn": f"""Prefix(:=<{NS}>) Ontology(DataPropertyRange(:len xsd:double)
        DataPropertyAssertion(:len :v "10"^^xsd:integer) FunctionalObjectProperty(:owner)
        ObjectPropertyAssertion(:owner :v :ann) ObjectPropertyAssertion(:owner :v :ann2))""",
    "o.omn": f"""{HEADER}Range: xsd:double ObjectProperty: owner Characteristics: Functional
        Individual: v Facts: len 10, owner ann, owner ann2""",
}


@pytest.mark.parametrize("name", IN_EACH_FORMAT)
def test_an_ontology_alone_is_mended_in_each_format(name):
    workspace = (analysis := analyse("", IN_EACH_FORMAT)).caches
    for title in (RETYPE, LINK):
        analysis = workspace.analyse(FOLDER / name)
        fix = offered(analysis)[title.replace(MAIN.name, name)]
        workspace.files.buffers[FOLDER / name] = applied(fix)
    assert workspace.analyse(FOLDER / name).findings == []


def test_a_literal_is_changed_in_each_file_that_has_it_also_of_an_unnamed_individual():
    data = f"<{NS}v> <{NS}len> 10 . _:x <{NS}len> 11 . <{NS}len> <{RDFS}range> <{XSD}double> ."
    analysis = analyse('#ontology "a.ttl". #ontology "b.ttl".', {"a.ttl": data, "b.ttl": data})
    fix = offered(analysis)[
        "Change the datatype of 3 values of len to xsd:double in a.ttl and b.ttl"
    ]
    assert [change.new_text.count(f"^^<{XSD}double>") for change in fix.changes()] == [2, 2]


def test_a_correction_of_a_read_only_file_is_marked():
    data = f'{{"@id": "{NS}v", "{NS}len": 10}}'
    text = '#ontology "o.jsonld". #tbox { len range xsd:double. }'
    [fix] = offered(analyse(text, {"o.jsonld": data})).values()
    assert fix.shown_title.endswith("to xsd:double in o.jsonld (the file is read-only)")
