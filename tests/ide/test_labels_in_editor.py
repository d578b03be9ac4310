"""Completion, hints, colours, navigation and formatting, with labels."""

import pytest

from cursors import with_cursor
from dlprograms.analysis.workspace import Workspace
from dlprograms.ide.completion.suggestions import complete
from dlprograms.ide.label_hints import label_hints
from dlprograms.ide.navigation.colouring import colour
from dlprograms.ide.navigation.occurrences import definitions, references, use_at
from dlprograms.ide.navigation.renaming import rename
from dlprograms.syntax.formatting import format_file
from dlprograms.text.errors import EditError
from dlprograms.text.source import Span
from marina import LINK, MARINA, TEXT
from programs import FOLDER, MAIN, analyse

EVERYTHING = Span(0, 10_000)


def completed(text):
    """The line after each suggestion, the best first."""
    workspace = Workspace()
    analysis, source, offset = with_cursor(LINK + text, MARINA, workspace)
    found = complete(analysis, workspace.files, source, offset)
    before, after = source.text[len(LINK) : found.span.start], source.text[found.span.end :]
    return [before + suggestion.text + after for suggestion in found.suggestions]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("p :- DL[; sail$0", "p :- DL[; 'sailing boat'"),
        ("p :- DL[; sailing_b$0", "p :- DL[; 'sailing boat'"),
        ("p :- DL[; M_03$0", "p :- DL[; 'yawl'"),
        ('p :- DL[; "M_03$0"](a).', 'p :- DL[; "M_03"](a).'),
        ("p :- DL[; autom$0", "p :- DL[; 'car'"),
        ("p :- DL[; 'Segel$0", "p :- DL[; 'sailing boat'"),
        ("p :- DL[; 'sailing b$0'](a).", "p :- DL[; 'sailing boat'](a)."),
        ("p :- DL[; 'sai$0ling ship'](a).", "p :- DL[; 'sailing boat'](a)."),
        ("p :- DL[; 'has p$0 some 'car'](a).", "p :- DL[; 'has part' some 'car'](a)."),
        (r"p :- DL[; 'crow\'s nest, 50%$0", r"""p :- DL[; 'crow\'s nest, 50% "a. b"'"""),
        ("p :- DL[; 'por$0", "p :- DL[; 'port'"),
        ("p :- DL[; por$0", "p :- DL[; Harbour"),
        ("p :- DL[; 'has part' so$0", "p :- DL[; 'has part' some"),
        ("#abox { 'yawl'('Sea$0') }", "#abox { 'yawl'('Sea Gull') }"),
        ("p :- DL[; 'yawl']('Sea$0", "p :- DL[; 'yawl']('Sea Gull'"),
    ],
)
def test_completion_inserts_labels(text, expected):
    assert completed(text) == [expected]


def test_completion_tells_namesakes_apart():
    assert completed("#tbox { mas$0") == ["#tbox { 'mast (M_04)'", "#tbox { 'mast (M_05)'"]


@pytest.mark.parametrize("text", ["p :- DL[; 'car'$0", "% it's $0", "p. % DL[; 'ca$0"])
def test_nothing_is_offered(text):
    assert completed(text) == []


def hinted(text, linked, path):
    for offset, label in reversed(label_hints(linked, path, EVERYTHING)):
        text = f"{text[:offset]}«{label}»{text[offset:]}"
    return text


def test_hints_in_a_program():
    text = LINK + """f("M_20"). p(X) :- DL[Harbour += f; M_10 some 'car'](X)."""
    assert hinted(text, analyse(text, MARINA).linked, MAIN).endswith(
        """f("M_20"«Sea Gull»). p(X) :- DL[Harbour += f; M_10«has part» some 'car'](X)."""
    )


def test_hints_in_an_ontology_leave_out_what_the_line_says():
    lines = hinted(TEXT, analyse(LINK, MARINA).linked, FOLDER / "marina.ttl").splitlines()
    assert (
        ':M_03 a owl:Class ; skos:prefLabel "yawl" ; rdfs:subClassOf :M_01«sailing boat» .' in lines
    )


def test_a_label_is_one_token():
    text = LINK + "p :- DL['has part' += 'q; 'sailing boat' or 'a % b']('Sea Gull')."
    linked = analyse(text, MARINA).linked
    words = colour(linked, linked.text.files[0], EVERYTHING)
    assert {text[a:b]: kind.name for (a, b), kind in words if text[a] == "'"} == {
        "'has part'": "ROLE",
        "'q": "PREDICATE",
        "'sailing boat'": "CONCEPT",
        "'a % b'": "CONCEPT",
        "'Sea Gull'": "INDIVIDUAL",
    }


def test_a_label_leads_to_its_name():
    analysis, _, offset = with_cursor(LINK + "p :- DL[; 'sailing $0boat' or M_01](a).", MARINA)
    linked, use = analysis.linked, use_at(analysis.linked, MAIN, offset)
    assert [place.text for place in definitions(linked, use.symbol)] == [":M_01"]
    found = [one.location.text for one in references(linked, use.symbol)]
    assert found == ["'sailing boat'", "M_01", ":M_01", ":M_01"]
    with pytest.raises(EditError, match=r"belongs to marina\.ttl"):
        rename(linked, use, "Sloop")


def test_formatting_leaves_a_label_as_it_is():
    text = "p:-DL[ ;'a  %b.' some'c,d' ]( 'e  f' ).\n#abox{ 'g (h)' ( a , 'i' ). }\n"
    assert format_file(analyse(text).linked.text.files[0]).new_text == (
        "p :- DL[; 'a  %b.' some 'c,d']('e  f').\n#abox { 'g (h)'(a,'i'). }\n"
    )
