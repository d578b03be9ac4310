"""Random changes to random files, which rdflib confirms, and Turtle with random damage."""

import re
from random import Random

import pyoxigraph as ox
import pytest
import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st
from rdflib import OWL, RDF, BNode, URIRef
from rdflib.compare import isomorphic

from dlprograms.ontology.model import Assertion
from dlprograms.text.errors import MalformedFileError
from ontology import rdfxml_generator, turtle_texts
from ontology.rdfxml_texts import NS, PATH, fact, read_text
from ontology.test_rdfxml_properties import pattern, triples_by_pattern

EX = rdflib.Namespace(NS)
DENIAL, COMPLEMENT = BNode(), BNode()
ADDITIONS = {
    fact("New a"): [(EX.a, RDF.type, EX.New)],
    fact("new b 2"): [(EX.b, EX.new, EX["2"])],
    fact("new é _:x1"): [(EX["é"], EX.new, BNode())],
    fact("text a '<\"🙂&\\'"): [(EX.a, EX.text, rdflib.Literal('<"🙂&\\'))],
    fact("-New b"): [
        (EX.b, RDF.type, COMPLEMENT),
        (COMPLEMENT, RDF.type, OWL.Class),
        (COMPLEMENT, OWL.complementOf, EX.New),
    ],
    fact("-new a b"): [
        (DENIAL, RDF.type, OWL.NegativePropertyAssertion),
        (DENIAL, OWL.sourceIndividual, EX.a),
        (DENIAL, OWL.assertionProperty, EX.new),
        (DENIAL, OWL.targetIndividual, EX.b),
    ],
}


def parsed(text, syntax):
    return rdflib.Graph().parse(data=text, format=syntax, publicID=URIRef(PATH.as_uri()))


def random_file(random, syntax):
    if syntax == "xml":
        return rdfxml_generator.Writer(random).file()
    text = turtle_texts.Writer(random).file()
    return text if syntax == "turtle" else as_n_triples(text)


def as_n_triples(text):
    """rdflib's own labels and order differ from run to run, so the triples are written here."""
    lines = "".join(f"{quad} .\n" for quad in ox.parse(text, ox.RdfFormat.TURTLE))
    labels = {}
    return re.sub(r"_:\w+", lambda found: labels.setdefault(found[0], f"_:b{len(labels)}"), lines)


@pytest.mark.parametrize("syntax", ["turtle", "nt", "xml"])
@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.randoms(use_true_random=True))
def test_rdflib_reads_the_original_with_the_change(syntax, random):
    text = random_file(random, syntax)
    document, graph = read_text(text), parsed(text, syntax)
    spellings = triples_by_pattern(graph)
    patterns = list(dict.fromkeys(map(pattern, document.content.assertions)))
    assert set(patterns) == spellings.keys()
    assert all(map(document.locate, document.content.assertions))

    chosen = random.sample(patterns, random.randint(0, len(patterns)))
    added = random.sample(list(ADDITIONS), random.randint(0, 3))
    change = document.change(
        [a for a in document.content.assertions if pattern(a) in chosen], added
    )
    for key in chosen:
        graph -= spellings[key]
    for assertion in added:
        graph += ADDITIONS[assertion]
    assert isomorphic(parsed(change.new_text, syntax), graph)

    assert change.new_text.count(turtle_texts.COMMENT) == text.count(turtle_texts.COMMENT)
    if not chosen:
        assert all(edit.span.start == edit.span.end for edit in change.edits)
    if syntax == "nt":
        lines = text.splitlines()
        kept = [line for line in change.new_text.splitlines() if line in lines]
        assert kept == [line for line in lines if line in kept]


def damaged(text, random):
    tokens = re.findall(r"<[^<>\s]*>|[\w:]+|\s+|.", text, re.DOTALL)
    extras = [
        *"\0\ud800\ufeff\\\"'[]()<>.;,#@^~{-+%\r",
        '"""',
        "<<",
        "()",
        "_:",
        "^^",
        "1e",
        "BASE",
    ]
    for _ in range(random.randint(1, 2)):
        place = random.randrange(len(tokens) // 8, len(tokens) + 1)
        new = [random.choice(random.choice([tokens, extras]))] * random.randint(0, 1)
        tokens[place : place + random.choice([0, 1, 1, 3])] = new
    return "".join(tokens)


def test_damaged_turtle_is_refused_or_read_and_edited_correctly():
    random, readable = Random(0), 0
    for _ in range(600):
        text = damaged(turtle_texts.Writer(random).file(), random)
        try:
            document = read_text(text)
        except MalformedFileError as refusal:
            assert 0 <= refusal.span.start <= refusal.span.end <= len(text)
            continue
        readable += 1
        content = document.content
        assert all(map(document.locate, content.assertions + content.axioms))
        assert document.change(content.assertions[::2], [fact("New a")]).edits
    assert readable > 100


@pytest.mark.slow
@pytest.mark.parametrize("syntax", ["turtle", "xml"])
@settings(derandomize=True, deadline=None, max_examples=100)
@given(st.randoms(use_true_random=True))
def test_labelling_blank_nodes_changes_nothing_else(syntax, random):
    text = random_file(random, syntax)
    document, graph = read_text(text), parsed(text, syntax)
    assertions = document.content.assertions
    chosen = [key for key in dict.fromkeys(map(pattern, assertions)) if random.random() < 0.2]
    marked = [label for label in sorted(document.unnamed) if random.random() < 0.6]
    change = document.change(
        [assertion for assertion in assertions if pattern(assertion) in chosen],
        [Assertion(NS + "mark", (NS + "a", label)) for label in marked],
    )
    spellings = triples_by_pattern(graph)
    for key in chosen:
        graph -= spellings[key]
    edited = parsed(change.new_text, syntax)
    marks = list(edited.triples((None, URIRef(NS + "mark"), None)))
    assert len(marks) == len(marked)
    edited -= marks
    assert isomorphic(edited, graph)
    for comment in (turtle_texts.COMMENT, "<!-- 🙂 -->"):
        assert change.new_text.count(comment) == text.count(comment)
