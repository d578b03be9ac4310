"""Which format a file is taken for, and gzipped files."""

import gzip
import tarfile
import zipfile
from pathlib import Path

import pytest

from dlprograms.ontology.formats import read_document
from dlprograms.ontology.model import OWL, RDF
from dlprograms.text import files
from dlprograms.text.atomic_writes import write_changes
from dlprograms.text.edits import Edit, FileChange
from dlprograms.text.errors import EditError, LimitError, MalformedFileError, UnreadableFileError
from dlprograms.text.files import read_source
from dlprograms.text.source import Source, Span
from ontology.rdfxml_texts import NAMESPACES, NS, fact, file_text
from ontology.structural_texts import SAMPLES, functional, manchester, owl_xml

TURTLE = f"<{NS}a> a <{NS}A> ."
ONE_ASSERTION = [
    "<ann> <age> 31 .",
    "<ann> a <Person> .",
    "<ann><age>31.",
    '<ann> <name> "x" ; <name> "x" .',
    "<ann> # who\n <knows> [] .",
    "<> <knows> <ann> .",
    "<?q> <knows> <ann> .",
    "<!--a--> <knows> <ann> .",
    "<ann> <age> 31 .\nPREFIX e: <urn:e>",
    "_:x <age> 31 .",
    "[ <age> 31 ] .",
    "[a <Person>].",
    "[] <age> 31 .",
    "prefix # c\n é: <urn:e> é:a a é:A .",
    "BASE<urn:e> <#a> a <#A> .",
    file_text('<A rdf:ID="a"/>'),
    "<!--c-->" + file_text('<A rdf:ID="a"/>'),
    "<?pi?>" + file_text('<A rdf:ID="a"/>'),
    f'<A {NAMESPACES} rdf:nodeID="a"/>',
    owl_xml('<ClassAssertion><Class IRI="#A"/><NamedIndividual IRI="#a"/></ClassAssertion>'),
    functional("ClassAssertion(:A :a)"),
    "Ontology # c\n (ClassAssertion(<urn:A> <urn:a>))",
    manchester("Individual: a Types: A"),
    "Ontology:<urn:o> Individual: a Types: A",
    '{"@id": "a", "@type": "A"}',
    '[\n{"@id": "a", "@type": "A"}]',
    "[Instance]\nid: a\ninstance_of: A",
    "! c\nontology: o\n[Instance]\nid: a\ninstance_of: A",
]


def read(name, text):
    return read_document(Source(Path("/ontologies", name), text))


@pytest.mark.parametrize("text", ONE_ASSERTION)
def test_content_decides_whatever_the_extension(text):
    for suffix in ("", *files.ONTOLOGY_SUFFIXES):
        assert len(read("o" + suffix, text).content.assertions) == 1


@pytest.mark.parametrize(
    ("name", "text", "count"),
    [
        ("o.ttl", "", 0),
        ("o.NT.gz", "\n", 0),
        ("o.owl", "# nothing asserted yet\n", 0),
        ("o.obo", "", 0),
        ("o.jsonld", "[]", 0),
        ("o.obo", "my-tag: x\n[Instance]\nid: a\ninstance_of: A", 1),
        ("o.rdf", f"<A {NAMESPACES}/>", 1),
        ("o.rdf", f"<owl:Ontology {NAMESPACES}><rdfs:label>x</rdfs:label></owl:Ontology>", 0),
        ("o.owx", f'<Ontology xmlns="{OWL}" xmlns:rdf="{RDF}"/>', 0),
    ],
)
def test_the_extension_breaks_ties(name, text, count):
    assert len(read(name, text).content.assertions) == count


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("o.ttl", "<ann> <age> 31", "middle of a statement"),
        ("o.owl", "<ann> <age> 31", "middle of a statement"),
        ("o.ttl", "<ann smith> <age> 31 .", "Write a space as %20"),
        ("o.ttl", ":a a :A .", "prefix : is not declared"),
        ("o.ttl", "<!DOCTYPE html>\n<html></html>", "outermost element is <html>"),
        ("o.rdf", '<html xmlns="urn:h"></html>', "outermost element is <html>"),
        ("o.ofn", "SubClassOf(:A :B)", "There should be Ontology"),
        ("o.owl", "!DOCTYPE rdf:RDF>\n<rdf:RDF/>", "not an ontology in any"),
        ("o.owl", "", "empty"),
        ("o.jsonld", "", "empty"),
    ],
)
def test_an_error_speaks_of_the_likeliest_format(name, text, message):
    with pytest.raises(MalformedFileError, match=message):
        read(name, text)


@pytest.mark.parametrize("suffix", ["owl", "owx", "ofn", "omn"])
@pytest.mark.parametrize("ending", ["", ".gz"])
def test_a_gzipped_file_says_the_same_at_the_same_places(suffix, ending, tmp_path):
    plain, packed = SAMPLES / f"whole.{suffix}", tmp_path / f"o.{suffix}{ending}"
    data = plain.read_bytes()
    packed.write_bytes(gzip.compress(data[:100]) + gzip.compress(data[100:]))
    first, second = (read_document(read_source(path)) for path in (plain, packed))
    assert first.content.assertions == second.content.assertions
    assertion = first.content.assertions[0]
    assert first.locate(assertion) == second.locate(assertion)
    with pytest.raises(EditError, match="gzipped files are not edited"):
        second.delete([assertion])


def test_a_gzipped_file_is_never_overwritten(tmp_path):
    path, data = tmp_path / "o.ttl.gz", gzip.compress(TURTLE.encode())
    path.write_bytes(data)
    with pytest.raises(EditError, match="gzipped"):
        write_changes([FileChange(read_source(path), (Edit(Span(0, 1)),))])
    assert path.read_bytes() == data


def test_a_file_that_is_only_called_gzipped_can_be_edited(tmp_path):
    (path := tmp_path / "o.ttl.gz").write_text(TURTLE)
    assert read_document(read_source(path)).delete([fact("A a")]).new_text == ""


def test_every_damage_to_an_archive_is_noticed_or_harmless(tmp_path):
    path, data = tmp_path / "o.ttl.gz", gzip.compress(TURTLE.encode())
    for length in range(2, len(data)):
        path.write_bytes(data[:length])
        with pytest.raises(UnreadableFileError, match="cut short"):
            read_source(path)
    for at in (2, *range(10, len(data) - 9), *range(len(data) - 8, len(data))):
        path.write_bytes(data[:at] + bytes([data[at] ^ 0x10]) + data[at + 1 :])
        with pytest.raises(UnreadableFileError, match="the gzip archive is"):
            read_source(path)


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_the_size_limit_holds_after_unpacking(pack, tmp_path, monkeypatch):
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 2**20)
    (path := tmp_path / "o.ttl").write_bytes(pack(b" " * 2**20))
    assert len(read_source(path).text) == 2**20
    path.write_bytes(pack(b" " * (2**20 + 1)))
    with pytest.raises(LimitError, match="limit of 1 MiB"):
        read_source(path)


@pytest.mark.parametrize("codec", ["idna", "hex", "undefined"])
def test_a_codec_that_is_no_character_set_is_refused(codec):
    with pytest.raises(UnreadableFileError, match="is unknown"):
        files.decode(Path("o.owl"), f'<?xml version="1.0" encoding="{codec}"?><a/>'.encode())


def test_other_archives_are_named(tmp_path):
    with zipfile.ZipFile(tmp_path / "zip.owl", "w") as archive:
        archive.writestr("o.ttl", TURTLE)
    with tarfile.open(tmp_path / "tar.gz", "w:gz") as archive:
        archive.add(SAMPLES / "whole.ofn", "o.ofn")
    for name in ("zip.owl", "tar.gz"):
        with pytest.raises(UnreadableFileError, match=f"a {name[:3]} archive"):
            read_source(tmp_path / name)


def test_an_edit_leaves_no_file_that_cannot_be_recognised():
    with pytest.raises(EditError, match="empty"):
        read("o.owl", TURTLE).delete([fact("A a")])
