"""Unnamed individuals are written into every format, and read back."""

import pytest

from dlprograms.questions.file_edits import edits
from dlprograms.questions.retract.retraction import RetractionSearch
from dlprograms.text.errors import EditError
from programs import analyse, exact_answer

NS = "http://example.org/o#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
OWL = "http://www.w3.org/2002/07/owl#"
RULES = """
    rich(X) :- DL[parent some Rich](X).       famous(X) :- DL[parent some Famous](X).
    both(X) :- DL[parent some (Rich and Famous)](X).
    someone(X) :- DL[Rich](X).                child(X,Y) :- DL[parent](X,Y).
"""
UNWANTED = "(parent some (Rich and Famous))(ben)"


def rdf_xml(body):
    return f'<rdf:RDF xmlns="{NS}" xml:base="{NS[:-1]}" xmlns:rdf="{RDF}">\n{body}\n</rdf:RDF>\n'


def turtle(body):
    return f"@prefix : <{NS}> .\n{body}\n"


def owl_xml(*axioms):
    root = f'<Ontology xmlns="{OWL}" xml:base="{NS[:-1]}" ontologyIRI="{NS[:-1]}">'
    return "\n  ".join([root, *axioms]) + "\n</Ontology>\n"


BEN, JERRY = (f'<NamedIndividual IRI="#{name}"/>' for name in ("ben", "jerry"))
TEXTS = {
    "owl": rdf_xml(
        """<Famous rdf:about="#jerry"><rdf:type rdf:resource="#Rich"/></Famous> <!-- kept -->
<rdf:Description rdf:about="#ben">
  <parent rdf:resource="#jerry"/>
</rdf:Description>
<Other rdf:nodeID="x1"/>"""
    ),
    "ttl": turtle(":jerry a :Rich, :Famous . # kept\n:ben :parent :jerry .\n_:x1 a :Other ."),
    "nt": "".join(
        f"{triple} . # kept\n" if "Rich" in triple else f"{triple} .\n"
        for triple in (
            f"<{NS}jerry> <{RDF}type> <{NS}Rich>",
            f"<{NS}jerry> <{RDF}type> <{NS}Famous>",
            f"<{NS}ben> <{NS}parent> <{NS}jerry>",
            f"_:x1 <{RDF}type> <{NS}Other>",
        )
    ),
    "owx": owl_xml(
        f'<ClassAssertion><Class IRI="#Rich"/>{JERRY}</ClassAssertion> <!-- kept -->',
        f'<ClassAssertion><Class IRI="#Famous"/>{JERRY}</ClassAssertion>',
        f'<ObjectPropertyAssertion><ObjectProperty IRI="#parent"/>{BEN}{JERRY}'
        "</ObjectPropertyAssertion>",
        '<ClassAssertion><Class IRI="#Other"/><AnonymousIndividual nodeID="x1"/></ClassAssertion>',
    ),
    "ofn": f"""Prefix(:=<{NS}>)
Ontology(
  ClassAssertion(:Rich :jerry) ClassAssertion(:Famous :jerry) # kept
  ObjectPropertyAssertion(:parent :ben :jerry)
  ClassAssertion(:Other _:x1)
)
""",
    "omn": f"""Prefix: : <{NS}>
Ontology:
ObjectProperty: parent
Individual: jerry
  Types: Rich, Famous # kept
Individual: ben
  Facts: parent jerry
Individual: _:x1
  Types: Other
""",
    "dlp": """#abox {
  Rich(jerry). Famous(jerry). % kept
  parent(ben,jerry).
  Other(_:x1).
}
""",
}


def program(files):
    links = (f'#{"include" if name.endswith("dlp") else "ontology"} "{name}".' for name in files)
    return " ".join(links) + RULES


def retracted(files, unwanted=UNWANTED, entailment="iq"):
    """The files after the first optimal repair."""
    analysis = analyse(program(files), files)
    first = next(iter(RetractionSearch(analysis, [unwanted], entailment)))
    return files | {c.source.path.name: c.new_text for c in edits(analysis.linked, first.change)}


def answer(files):
    return exact_answer(program(files), files)


@pytest.mark.slow
@pytest.mark.parametrize("entailment", ["iq", "cq"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("extension", TEXTS)
def test_dl_atoms_reason_through_new_individuals_and_never_return_them(
    extension, line_end, entailment
):
    name, old = f"o.{extension}", TEXTS[extension].replace("\n", line_end)
    assert answer({name: old}) == "both(ben) child(ben,jerry) famous(ben) rich(ben) someone(jerry)"
    after = retracted({name: old}, entailment=entailment)
    assert answer(after) == "famous(ben) rich(ben) someone(jerry)"
    new = after[name]
    assert new.count("x1") == 1
    assert new.count("\n") == new.count(line_end)
    others = [line for line in old.splitlines() if not ("parent" in line and "jerry" in line)]
    lines = iter(new.splitlines())
    assert all(line in lines for line in others)


@pytest.mark.parametrize("extension", TEXTS)
def test_what_was_written_can_be_retracted_in_turn(extension):
    once = retracted({f"o.{extension}": TEXTS[extension]})
    assert answer(retracted(once, "(parent some Rich)(ben)")) == "famous(ben) someone(jerry)"


def test_the_label_of_a_class_expression_is_not_taken():
    text = turtle(
        """@prefix owl: <http://www.w3.org/2002/07/owl#> .
        :Heir owl:equivalentClass _:x1 . _:x1 owl:onProperty :parent ; owl:someValuesFrom :Rich .
        :jerry a :Rich, :Famous . :ben :parent :jerry ."""
    )
    after = retracted({"o.ttl": text})
    assert after["o.ttl"].count("_:x1") == 2
    assert answer(after) == "famous(ben) rich(ben) someone(jerry)"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            ":jerry a :Rich .\n:ben :knows [ :parent :jerry ; :likes [ a :Cat ] ] .",
            ":ben :knows _:b1 .\n_:b1 :parent :jerry ; :likes [ a :Cat ] .\n"
            "_:b1 :parent _:x1 .\n_:x1 a :Rich .",
        ),
        (
            ":jerry a :Rich .\n[ :parent :jerry # why\n] .",
            "_:b1 :parent :jerry # why\n .\n_:b1 :parent _:x1 .\n_:x1 a :Rich .",
        ),
    ],
)
def test_turtle_brackets_get_a_label_when_they_need_one(before, after):
    assert retracted({"o.ttl": turtle(before)}, "Rich(jerry)") == {"o.ttl": turtle(after)}


def test_nested_turtle_brackets_without_spaces():
    text = turtle(":jerry a :Rich ;:has[],[a :Cat;:of[:parent :jerry]].")
    rules = """#ontology "o.ttl". p :- DL[Rich](jerry).
        q :- DL[has some (Cat and of some (parent some Rich))](jerry)."""
    assert exact_answer(rules, retracted({"o.ttl": text}, "Rich(jerry)")) == "q"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            '<knows><Cat><parent rdf:resource="#jerry"/></Cat></knows>',
            '<knows><Cat rdf:nodeID="b1"><parent rdf:resource="#jerry"/></Cat></knows>',
        ),
        (
            '<knows rdf:parseType="Resource"><parent rdf:resource="#jerry"/></knows>',
            '<knows><rdf:Description rdf:nodeID="b1"><parent rdf:resource="#jerry"/>'
            "</rdf:Description></knows>",
        ),
    ],
)
def test_rdf_xml_nodes_get_a_label_when_they_need_one(before, after):
    old = rdf_xml(f'<Rich rdf:about="#jerry"/>\n<Person rdf:about="#ben">{before}</Person>')
    files = retracted({"o.owl": old}, "Rich(jerry)")
    assert after in files["o.owl"]
    rules = '#ontology "o.owl". p :- DL[Rich](jerry). q(X) :- DL[knows some (parent some Rich)](X).'
    assert exact_answer(rules, files) == "q(ben)"


def test_an_addition_goes_to_the_file_of_its_unnamed_individual():
    files = {
        "a.ttl": turtle(":jerry a :Rich . _:u a :Cat ."),
        "b.ttl": turtle(":ben :knows _:u . _:u :parent :jerry ."),
    }
    after = retracted(files, "Rich(jerry)")
    assert after["b.ttl"] == files["b.ttl"] + "_:u :parent _:x1 .\n_:x1 a :Rich .\n"
    assert "Rich" not in after["a.ttl"]


def test_unnamed_individuals_of_two_files_cannot_be_linked():
    files = {
        "a.ttl": turtle(":jerry a :Rich . _:u :parent :jerry ."),
        "b.ttl": turtle("_:v :parent :jerry ."),
    }
    with pytest.raises(EditError, match=r"unnamed individuals of a\.ttl and b\.ttl"):
        retracted(files, "Rich(jerry)")
