"""Hovers, definitions, references and symbols for the name at `$0`."""

import pytest

from cursors import LINK, ZOO, with_cursor
from dlprograms.ide.hovers.name_descriptions import describe
from dlprograms.ide.navigation.definitions import outline, search
from dlprograms.ide.navigation.occurrences import (
    MAX_HIGHLIGHTS_IN_RUN,
    definitions,
    highlights,
    references,
    use_at,
)
from programs import FOLDER, MAIN, analyse


def symbol_at(text, files=ZOO):
    analysis, _, offset = with_cursor(text, files)
    use = use_at(analysis.linked, MAIN, offset)
    return analysis.linked, use and use.symbol


def shown(places):
    return [f"{place.source.path.name}:{place.line} {place.text}".strip() for place in places]


def defined(text, files=ZOO):
    return shown(definitions(*symbol_at(text, files)))


def referred(text, files=ZOO):
    return shown(use.location for use in references(*symbol_at(text, files)))


def hover(text):
    return describe(*symbol_at(text)).split("\n\n")


def test_no_symbol_has_a_blank_name():
    assert [entry.name for entry in outline(analyse('#tbox { "" subClassOf " ". }').linked)] == [
        '""',
        '" "',
    ]


def test_a_predicate_is_defined_by_its_rules_and_the_first_of_its_facts():
    files = {"more.dlp": "p(1).\np(2).\np(1,2).\n{ p(3) }."}
    text = '#include "more.dlp".\n-p(4).\n:- $0p(X).'
    assert defined(text, files) == ["more.dlp:1 p", "more.dlp:4 p", "main.dlp:2 p"]


def test_a_name_of_the_ontology_is_defined_there():
    assert defined(LINK + "p(X) :- DL[C$0at](X).") == ["zoo.ttl:6 :Cat"]
    assert defined(LINK + "p(a). p(tom$0). p(b).") == ["zoo.ttl:5 :tom"]
    assert defined(LINK + "p(X) :- DL[$0eats](X,_).") == ["zoo.ttl:5 :eats"]


def test_other_definitions():
    assert defined("p(X) :- DL[$0Dog](X).\n#abox { Dog(rex). }") == ["main.dlp:2 Dog"]
    assert defined("p($0X) :-\n  q(X).") == ["main.dlp:2 X"]
    assert defined("p($0n).\n#const n = 1.") == ["main.dlp:2 n"]
    assert defined('#ontology "$0zoo.ttl".') == ["zoo.ttl:1"]
    assert defined('#include "$0more.dlp".', {"more.dlp": ""}) == ["more.dlp:1"]
    assert defined('#include "$0missing.dlp".') == []


def test_references_follow_every_spelling_into_the_ontology():
    text = LINK + '#namespace("z","http://e.org/zoo#").\np($0tom). p("z:tom"). p(atom).\nq(z:tom).'
    assert referred(text) == [
        *("main.dlp:3 tom", 'main.dlp:3 "z:tom"', "main.dlp:4 z:tom"),
        "zoo.ttl:5 :tom",
    ]


def test_references_in_the_strings_of_dlvhex():
    text = 'a("Cat",x).\np(X) :- &dlCQ["zoo.ttl",a,b,c,d,"C$0at(X), eats(X,Y)"](X).'
    assert referred(text)[:2] == ['main.dlp:1 "Cat"', "main.dlp:2 Cat"]


def test_a_name_is_found_from_the_ontology_file():
    analysis = analyse(LINK + "p(X) :- DL[Animal](X).", ZOO)
    offset = analysis.versions[FOLDER / "zoo.ttl"].text.index("Animal")
    use = use_at(analysis.linked, FOLDER / "zoo.ttl", offset)
    found = references(analysis.linked, use.symbol)
    assert shown(use.location for use in found) == ["main.dlp:2 Animal", "zoo.ttl:6 :Animal"]


@pytest.mark.parametrize(
    "text",
    ["p(a). % $0p\np(b).", "p(1$02).", "p :- q($0_).", LINK + 'p(X) :- DL[name](X,"th$0omas").'],
)
def test_no_name_is_here(text):
    assert symbol_at(text)[1] is None


def test_highlights_stay_in_the_file_and_reach_past_a_long_run_of_facts():
    text = '#include "more.dlp".' + "p(1)." * 2 * MAX_HIGHLIGHTS_IN_RUN + ":- $0p(2)."
    analysis, _, offset = with_cursor(text, {"more.dlp": "p(3)."})
    use = use_at(analysis.linked, MAIN, offset)
    found = highlights(analysis.linked, use)
    assert (len(found), found[-1]) == (MAX_HIGHLIGHTS_IN_RUN + 1, use)


def test_the_hover_of_a_concept():
    assert hover(LINK + "#tbox { Kitten subClassOf $0Cat. }") == [
        "`Cat` is a concept: **house cat**.",
        "It \\*purrs\\*.",
        "`http://e.org/zoo#Cat`",
        "```dlp\nCat subClassOf Animal\nKitten subClassOf Cat\n```",
        "It has 1 assertion.",
    ]


def test_the_hover_of_an_individual_is_capped():
    facts = " ".join(f"likes(rex,b{number})." for number in range(10))
    title, listed, more = hover(f"#abox {{ {facts} }} p($0rex).")
    assert (title, more) == ("`rex` is an individual.", "… and 2 more.")
    assert listed.count("likes(rex,") == 8


def test_the_hover_of_a_predicate():
    title, origin = hover("p(1). p(2). p(1,2).\np(X) :- q(X).\n:- $0p(3).")
    assert title == "`p/1` is a predicate."
    assert origin.startswith(f"Defined by 2 facts and 1 rule, at [main.dlp:1]({MAIN.as_uri()}#L1)")
    assert hover(":- $0q.")[1] == "No rule or fact defines it."


def test_a_label_stays_text():
    files = {"zoo.ttl": ZOO["zoo.ttl"].replace("house cat", "[x](command:run) <b>\\n# y")}
    text = describe(*symbol_at(LINK + "p(X) :- DL[$0Cat](X).", files), brief=True)
    assert text == r"`Cat` is a concept: \[x\]\(command:run) \<b\> \# y. It \*purrs\*."


def test_the_outline_has_what_the_file_defines():
    text = "#const n = 2. p(a). p(b). q(X) :- p(X), r(X). #abox { owns(ann,rex). }"
    entries = outline(analyse(text).linked, MAIN)
    assert [f"{entry.kind.value} {entry.name}" for entry in entries] == [
        *("constant n", "predicate p/1", "predicate q/1"),
        *("role owns", "individual ann", "individual rex"),
    ]


def test_the_search_looks_at_names_and_labels():
    linked = analyse(LINK + "patrol(tom).", ZOO).linked
    assert [entry.name for entry in search(linked, "pat")] == ["patrol/1", "C17 (patient)"]
