"""No file gives an internal error, and other parsers confirm that an edit changes nothing else.

`DLP_EXAMPLES=5000` tries that many fresh files of each format. A failure names its seed.
"""

import os
from collections import Counter
from contextlib import suppress
from random import Random
from xml.etree import ElementTree

import pyhornedowl
import pytest
import rdflib

from dlprograms.analysis.report import report
from dlprograms.analysis.workspace import Workspace
from dlprograms.api import Program
from dlprograms.hermit import java
from dlprograms.ide.fixes import quick_fixes
from dlprograms.ide.navigation.occurrences import definitions, references, use_at
from dlprograms.ide.navigation.renaming import rename
from dlprograms.ontology.annotations import Annotation
from dlprograms.ontology.formats import read_document
from dlprograms.ontology.isomorphism import same_up_to_renaming
from dlprograms.ontology.labels import Labels
from dlprograms.ontology.literals import canonical
from dlprograms.ontology.model import RDF, XSD, Assertion, Literal, is_unnamed
from dlprograms.ontology.names import local_part, quote
from dlprograms.ontology.rdf.reading import read_triples
from dlprograms.text.atomic_writes import write_changes
from dlprograms.text.errors import DlpError, EditError, MalformedFileError
from dlprograms.text.files import read_source
from ontology import mutations
from ontology.rdfxml_texts import NS, fact

SOAK = int(os.environ.get("DLP_EXAMPLES", "0"))
RDF_SYNTAXES = {"ttl": "turtle", "nt": "turtle", "owl": "xml"}
NEW = [
    *map(fact, ["New a", "-New é", "new a 2", "-new a b", "new b _:x9", "text a '<\"🙂&\\'"]),
    Assertion("urn:new:text", (NS + "x.", Literal("\r\n\t]]>\u2028 ", RDF + "langString", "en"))),
    Assertion(NS + "text", (NS + "a", Literal("", XSD + "token")), False),
]


@pytest.fixture(autouse=True)
def literals_as_written_and_no_java(monkeypatch):
    monkeypatch.setattr(java, "find_jvm", lambda: None)
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", False)


@pytest.mark.slow
@pytest.mark.parametrize("suffix", mutations.SUFFIXES)
def test_random_files(suffix, tmp_path):
    first, counts = Random().randrange(10**9) if SOAK else 0, Counter()
    for seed in range(first, first + (SOAK or 120)):
        try:
            counts.update(try_file(seed, tmp_path / f"o.{suffix}"))
        except BaseException as error:
            error.add_note(f"The seed is {seed}.")
            raise
    assert counts["read"] > counts["refused"] / 4 > 0
    assert counts["confirmed"] > counts["read"] / 4 or suffix in ("obo", "jsonld")


def try_file(seed, path):
    """Yield what became of the file. One in five is valid, and then nothing may be refused."""
    random = Random(seed)
    text, kind = mutations.valid_text(random, path.suffix[1:]), seed % 5
    data = mutations.encoded(
        random, mutations.with_damaged_tokens(random, text) if kind > 1 else text
    )
    path.write_bytes(mutations.with_damaged_bytes(random, data) if kind == 1 else data)
    document = source = None
    try:
        document = read_document(source := read_source(path))
    except DlpError as error:
        assert kind
        if isinstance(error, MalformedFileError) and error.span:
            assert 0 <= error.span.start <= error.span.end <= len(source.text)
    yield "read" if document else "refused"
    if document:
        look_around(document)
    # Reasoning about all of OWL 2, as the larger samples have it, takes seconds.
    if seed % 3 == 0 and not (document and len(document.content.axioms) > 20):
        check_program(random, path, document)
        yield "checked"
    if document and not document.why_read_only:
        try:
            yield edit(random, document)
        except EditError:
            assert kind
            yield "edit refused"


def look_around(document):
    content, length = document.content, len(document.source.text)
    places = [document.locate(item) for item in (*content.assertions, *content.axioms)]
    assert all(places)
    places += [[one.span for one in found] for found in document.mentions.values()]
    assert all(0 <= start <= end <= length for spans in places for start, end in spans)
    assert not any(
        "\n" in text for kind in Annotation for _, text in Labels([document]).every(kind)
    )


def check_program(random, path, document):
    """Do what an editor does with a program that forbids one of the assertions."""
    assertions = document.content.assertions if document else ()
    simple = [a for a in assertions if isinstance(a.predicate, str)] or [fact("A a")]
    name, arguments, _ = random.choice(simple)
    variables = "X,Y" if len(arguments) == 2 else "X"
    query = f"DL[; {quote(f'<{name}>')}]({variables})"
    text = f'#ontology "{path.name}". {{c}}. p({variables}) :- {query}. q(own).'
    text += random.choice(["", f" :- p({variables})."])
    (program := path.with_name("p.dlp")).write_text(text, "utf-8", "replace")
    with suppress(DlpError):
        analysis = Workspace().analyse(program)
        for finding in report(analysis):
            finding.diagnostic.message.encode()
            for fix in quick_fixes(analysis, finding)[:2]:
                with suppress(EditError):
                    fix.changes()
        for offset in (text.index(query) + 7, text.index("own")):
            if use := use_at(analysis.linked, program, offset):
                definitions(analysis.linked, use.symbol)
                references(analysis.linked, use.symbol)
                with suppress(EditError):
                    changes = rename(analysis.linked, use, "other")
                    assert {change.source.path for change in changes} <= {program}
        next(iter(Program(analysis).answer_sets()), None)


def edit(random, document):
    source, content = document.source, document.content
    deleted = [assertion for assertion in content.assertions if random.random() < 0.4]
    added = random.sample(NEW, random.randint(0, 2))
    for assertion in random.sample(content.assertions, min(1, len(content.assertions))):
        if not is_unnamed(subject := assertion.arguments[0]):
            added.append(Assertion(NS + "Marked", (subject,)))
    write_changes([document.change(deleted, added)])
    edited = read_source(source.path)
    expected = {*content.axioms, *content.assertions, *added}.difference(deleted)
    assert are_alike(items(read_document(edited).content), expected)
    judge = judge_rdf if source.path.suffix[1:] in RDF_SYNTAXES else judge_structural
    return "confirmed" if judge(document, edited, deleted, added) else "unconfirmed"


def items(content):
    return {*content.axioms, *content.assertions}


def are_alike(first, second):
    def by_value(item):
        if isinstance(item, Assertion):
            return item._replace(arguments=tuple(map(canonical, item.arguments)))
        return item

    return same_up_to_renaming(frozenset(map(by_value, first)), frozenset(map(by_value, second)))


def judge_rdf(document, edited, deleted, added):
    """Return False if rdflib reads the original differently, since then it cannot judge."""
    try:
        before = rdflib_triples(document.source)
    except Exception:
        return False
    if not are_alike(items(read_triples(before).ontology), said := items(document.content)):
        return False
    after = rdflib_triples(edited)
    assert are_alike(items(read_triples(after).ontology), said.union(added).difference(deleted))
    changed = {triple for triple in {*before} ^ {*after} if not any(map(is_unnamed, triple))}
    assert {triple[0] for triple in changed} <= {a.arguments[0] for a in (*deleted, *added)} or any(
        not a.positive or not isinstance(a.predicate, str) for a in deleted
    )
    return True


def rdflib_triples(source):
    def value(node):
        if isinstance(node, rdflib.Literal):
            datatype = RDF + "langString" if node.language else str(node.datatype or XSD + "string")
            return Literal(str(node), datatype, node.language or "")
        return node.n3() if isinstance(node, rdflib.BNode) else str(node)

    syntax = RDF_SYNTAXES[source.path.suffix[1:]]
    graph = rdflib.Graph().parse(data=source.text, format=syntax, publicID=source.path.as_uri())
    return [tuple(map(value, triple)) for triple in graph]


def judge_structural(document, edited, deleted, added):
    """Return False if the other parser cannot read the original."""
    try:
        before = library_axioms(document.source)
    except (ValueError, ElementTree.ParseError):
        return False
    after = library_axioms(edited)
    for axioms, assertions in ((before - after, deleted), (after - before, [*added, *deleted])):
        assert len([axiom for axiom in axioms if "Assertion" in axiom]) <= 2 * len(assertions)
        subjects = [local_part(a.arguments[0]).removeprefix("_:") for a in assertions]
        for axiom in axioms:
            assert axiom.partition("(")[0].endswith(("Assertion", "SameIndividual"))
            assert any(subject in axiom for subject in subjects)
    return True


def spelled(element):
    inside = [*element.attrib.values(), (element.text or "").strip(), *map(spelled, element)]
    return f"{element.tag.rpartition('}')[2]}({' '.join(inside)})"


def library_axioms(source):
    if (syntax := source.path.suffix[1:]) == "owx":
        # On some OWL/XML, py-horned-owl takes memory until there is none left.
        written = set(map(spelled, ElementTree.fromstring(source.text)))
    else:
        parts = pyhornedowl.open_ontology_from_string(source.text, syntax).get_axioms()
        written = {str(part.component) for part in parts}
    return {axiom for axiom in written if not axiom.startswith("Declaration")}
