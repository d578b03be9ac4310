"""Random files: py-horned-owl, given them whole, confirms our edits, and damage is only refused."""

import re
from random import Random

import pyhornedowl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dlprograms.ontology.model import XSD
from dlprograms.text.errors import MalformedFileError
from dlprograms.text.files import read_source
from ontology.rdfxml_texts import read_text
from ontology.structural_generator import REMARK, Writer, random_assertions
from ontology.structural_texts import SAMPLES, said

WRITERS = {"ofn": Writer.functional, "owx": Writer.owl_xml, "omn": Writer.manchester}


def axioms(text, syntax):
    parts = pyhornedowl.open_ontology_from_string(text, syntax).get_axioms()
    written = {str(part.component).replace(f"^^<{XSD}string>", "") for part in parts}
    return {axiom for axiom in written if not axiom.startswith("Declaration")}


@pytest.mark.parametrize("syntax", WRITERS)
@settings(derandomize=True, deadline=None, max_examples=100)
@given(random=st.randoms(use_true_random=True))
def test_the_library_reads_the_original_minus_the_deleted_plus_the_added(syntax, random):
    writer, stated = Writer(random), random_assertions(random, 12)
    text = WRITERS[syntax](writer, stated)
    document = read_text(text)
    assert set(document.content.assertions) == set(stated)

    deleted, added = (
        random.sample(stated, random.randint(0, len(stated))),
        random_assertions(random, 3),
    )
    change = document.change(deleted, added)
    expected = [assertion for assertion in stated if assertion not in deleted] + added
    assert axioms(change.new_text, syntax) == axioms(writer.functional(expected), "ofn")

    assert change.new_text.count(REMARK) == text.count(REMARK)
    assert set(re.findall(r"\r?\n", change.new_text)) == {writer.line_end}
    kept = [span for a in stated if a not in deleted for span in document.locate(a)]
    assert not any(
        s.start < e.span.end and e.span.start < s.end for s in kept for e in change.edits
    )


def damaged(text, random):
    tokens = re.findall(r'"[^"<\n]*"|<http[^>]*>|[\w:]+|\s+|.', text)
    extras = ["\0", "\ud800", "(", ")", ",", '"', "'", "<", "[", "{", "_:", "9" * 30, "not", "²"]
    for _ in range(random.randint(1, 2)):
        place = random.randrange(len(tokens))
        match random.randrange(5):
            case 0:
                del tokens[place + 1 : place + random.choice([2, 5, len(tokens)])]
            case 1:
                tokens.insert(place, random.choice(extras))
            case _:  # A word for one that begins alike, so the text may stay well formed.
                alike = [token for token in tokens if token[0] == tokens[place][0]]
                tokens[place] = random.choice(alike)
    return "".join(tokens)


@pytest.mark.slow
@pytest.mark.parametrize("syntax", WRITERS)
def test_damaged_files_are_refused_or_read_and_edited_correctly(syntax, capfd):
    random, readable = Random(0), 0
    original = read_source(SAMPLES / f"whole.{syntax}").text
    for _ in range(100):
        text = damaged(original, random)
        try:
            document = read_text(text)
        except MalformedFileError as refusal:
            assert 0 <= refusal.span.start <= refusal.span.end <= len(text)
            continue
        readable += 1
        content = document.content
        assert all(map(document.locate, content.assertions + content.axioms))
        edited = document.delete(content.assertions[::2]).new_text
        assert set(said(edited)) == {*content.axioms, *content.assertions[1::2]}
    assert readable > 15
    assert capfd.readouterr() == ("", "")
