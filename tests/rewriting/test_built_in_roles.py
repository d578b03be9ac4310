"""owl:sameAs, owl:differentFrom, the top and bottom properties, and defined datatypes."""

import pytest

from dlprograms.ide.hovers.name_descriptions import describe
from dlprograms.ide.navigation.symbols import Entity
from dlprograms.ontology.model import SAME_AS, DifferentIndividuals, is_unnamed
from dlprograms.ontology.signature import values_in
from dlprograms.questions.file_edits import edits
from dlprograms.solving.program import Change
from ontology.rdfxml_texts import NS
from ontology.structural_texts import functional
from programs import analyse, answer_sets, check


def said(text, files=()):
    """The program's axioms and assertions, as they are shown."""
    analysis = analyse(text, files)
    assert [problem.message for problem in analysis.linked.problems] == []
    [base] = analysis.linked.program.bases
    axioms = map(base.display.axiom, analysis.linked.axioms(base))
    return [*axioms, *map(base.display.assertion, base.assertions)]


def test_equality_is_written_in_place():
    program = """#abox { sameAs(a,b). owl:sameAs(b,c). -owl:differentFrom(c,d).
        owl:differentFrom(a,e). -sameAs(a,f). }"""
    assert said(program) == [
        "different a, e",
        "different a, f",
        "sameAs(a,b)",
        "sameAs(b,c)",
        "sameAs(c,d)",
    ]
    assert {a.predicate for a in analyse(program).linked.program.bases[0].assertions} == {SAME_AS}


def test_a_role_of_the_program_that_is_called_same_as_stays_its_own():
    program = """
        #abox { sameAs(a,b). A(a). }  #tbox { symmetric sameAs. }
        p(X,Y) :- DL[; sameAs](X,Y).  q(X) :- DL[; A](X).
    """
    assert answer_sets(program) == {"p(a,b) p(b,a) q(a)"}


def test_so_does_one_of_the_ontology():
    files = {"o.ofn": functional("ObjectPropertyAssertion(:sameAs :a :b) SameIndividual(:c :d)")}
    program = '#ontology "o.ofn". #abox { sameAs(e,f). }'
    assert set(said(program, files)) == {"sameAs(a,b)", "owl:sameAs(c,d)", "sameAs(e,f)"}


def test_they_are_known_in_dl_atoms_and_axioms():
    program = """
        #tbox { r subPropertyOf owl:bottomObjectProperty. owl:topDataProperty domain A. }
        e(a,b). p :- DL[owl:sameAs += e; sameAs](a,b), DL[; owl:topObjectProperty some A](a).
    """
    assert said(program) == [
        "r subPropertyOf owl:bottomObjectProperty",
        "owl:topDataProperty domain A",
    ]


def test_equality_is_of_two_individuals():
    check("""
        #tbox { r subPropertyOf owl:sameAs. }
                                ^^^^^^^^^^ wrong-sort: does not allow owl:sameAs
        #abox { owl:sameAs(a). }
                ^^^^^^^^^^^^^^ arity: two individuals
        #abox { owl:differentFrom(a,1). }
                ^^^^^^^^^^^^^^^^^^^^^^^ wrong-sort: not data values
    """)


def test_same_as_can_be_named_in_repair_options():
    options = {"keep_predicates": "sameAs", "keep_assertions": "owl:sameAs(a,b)"}
    assert not analyse("#abox { sameAs(a,b). }", **options).problems


def test_same_as_is_deleted_wherever_it_stands():
    files = {"o.ofn": functional("SameIndividual(:a :b :c)")}
    linked = analyse('#ontology "o.ofn". #abox { owl:sameAs(a,b). A(a). }', files).linked
    first = next(iter(linked.program.bases[0].assertions))
    assert [change.new_text for change in edits(linked, Change(frozenset([first])))] == [
        functional("SameIndividual(:b :c)"),
        '#ontology "o.ofn". #abox {  A(a). }',
    ]


ONTOLOGY = functional("""HasKey(:A (:r) (:d)) DatatypeDefinition(:Age xsd:int)
    DLSafeRule(Body(ClassAtom(:A Variable(:x)) DifferentIndividualsAtom(Variable(:x) :a)) Head())
    DifferentIndividuals(:a :b :c :d :e :f :g :h :i :j)""")


def test_axioms_are_shown_and_a_defined_datatype_can_be_named():
    assert said('#ontology "o.ofn". #tbox { d range Age. }', {"o.ofn": ONTOLOGY}) == [
        "A hasKey r, d",
        "Age equivalentTo xsd:int",
        "A(?x), owl:differentFrom(?x, a) -> false",
        "different a, b, c, d, e, f, g, h and 2 more",
        "d range Age",
    ]


@pytest.mark.parametrize(
    ("iri", "parts"),
    [
        (NS + "A", ["A hasKey r, d", "-> false"]),
        (NS + "Age", ["is a datatype"]),
        (SAME_AS, ["built into OWL"]),
    ],
)
def test_hovers(iri, parts):
    hover = describe(analyse('#ontology "o.ofn".', {"o.ofn": ONTOLOGY}).linked, Entity(iri))
    assert all(part in hover for part in parts)


def test_unnamed_individuals_in_axioms_belong_to_their_file():
    text = functional("DifferentIndividuals(_:x :a) ClassAssertion(ObjectHasValue(:r _:x) :a)")
    linked = analyse('#ontology "a.ofn". #ontology "b.ofn".', {"a.ofn": text, "b.ofn": text}).linked
    labels = []
    for document in linked.all_documents:
        [axiom], [assertion] = document.content.axioms, document.content.assertions
        assert isinstance(axiom, DifferentIndividuals) and document.locate(axiom)
        labels += {v for item in (axiom, assertion) for v in values_in(item) if is_unnamed(v)}
        assert "ClassAssertion" not in document.delete([assertion]).new_text
    assert len(set(labels)) == len(labels) == 2
