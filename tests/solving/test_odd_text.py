"""Any character can stand in a value or a name, and comes back unchanged."""

import pytest

from ontology.turtle_texts import HEADING
from programs import analyse, answer_sets

CODES = [0, 1, 2, 9, 13, 26, 27, 127, 0x85, 0x2028, 0xFEFF, 0xFFFF]


@pytest.mark.parametrize("rules", ["", "{c}. :- c."], ids=["stratified", "general"])
def test_control_characters_in_values_and_names(rules):
    facts = "".join(f':a :v "x\\u{c:04x}y" . <#b\\u{c:04x}-> a :B .\n' for c in CODES)
    text = f'#ontology "o.ttl". v(V) :- DL[; v](a,V). b(X) :- DL[; B](X). {rules}'
    [found] = answer_sets(text, {"o.ttl": HEADING + facts})
    expected = [atom for c in CODES for atom in (f'v("x{chr(c)}y")', f'b("b{chr(c)}-")')]
    assert sorted(found.split(" ")) == sorted(expected)


def test_nul_does_not_make_two_values_one_or_change_their_order():
    facts = r':a :v "x", "x\u0000", "x\u0001", "x\u0001\u0001", "x\u0001\u0002" .'
    text = """#ontology "o.ttl". v(V) :- DL[; v](a,V). n(N) :- N = #count { V : v(V) }.
        first(M) :- M = #min { V : v(V), V != x }. #show n/1. #show first/1."""
    assert answer_sets(text, {"o.ttl": HEADING + facts}) == {'first("x\0") n(5)'}


@pytest.mark.parametrize(
    "iri", ["http://[server]/core", r"file:///a\u0000b", "http://a:b/%zz", "x:"]
)
def test_an_odd_import_is_a_warning(iri):
    analysis = analyse('#ontology "o.ttl".', {"o.ttl": f"{HEADING}<> owl:imports <{iri}> ."})
    assert [found.diagnostic.code for found in analysis.findings] == ["import"]
