"""Every kind of nesting passes at the documented limit, and is refused one level past it."""

import pytest

from dlprograms.ide.navigation.occurrences import references, use_at
from programs import MAIN, analyse, answer_sets

# The text around, and what opens, stands inside and closes each level.
KINDS = {
    "functions": ("p(@).", "f(", "a", ")"),
    "in a body": ("{ q(a) }. :- not -q(a), 1 < #count { X : q(X), X != @ }.", "f(", "a", ")"),
    "sums": ("p(@).", "(1+", "1", ")"),
    "tuples": ("p(@).", "(a,", "a", ")"),
    "pools": ("p(@).", "(1;", "a", ")"),
    "signs": ("p(@).", "-", "1", ""),
    "bars": ("p(@).", "|", "1", "|"),
    "const": ("#const n = @. p(n).", "f(", "a", ")"),
    "some": ("#tbox { A subClassOf @. } #abox { A(a). }", "r some (", "B", ")"),
    "symbols": ("#tbox { @ ⊑ B. } #abox { A(a). }", "∃r.", "A", ""),
    "and": ("#abox { (@)(a). }", "A and (", "B", ")"),
    "query": ("#abox { A(a). } p(X) :- DL[; @](X).", "not ", "A", ""),
}


def nested(kind, levels):
    around, opening, inside, closing = KINDS[kind]
    return around.replace("@", opening * levels + inside + closing * levels)


@pytest.mark.parametrize("kind", KINDS)
def test_the_limit_passes(kind):
    text = nested(kind, 100)
    analysis = analyse(text)
    assert not analysis.findings
    assert answer_sets(text)
    use = use_at(analysis.linked, MAIN, max(text.rfind("p("), text.rfind("a")))
    assert references(analysis.linked, use.symbol)


@pytest.mark.slow
@pytest.mark.parametrize("levels", [101, 2000])
@pytest.mark.parametrize("kind", KINDS)
def test_more_is_refused(kind, levels):
    errors = [f.diagnostic for f in analyse(nested(kind, levels)).findings]
    assert [(error.code, "100 levels" in error.message) for error in errors] == [("limit", True)]


@pytest.mark.parametrize(("depth", "codes"), [(100, []), (101, ["limit"])])
def test_includes(depth, codes):
    files = {f"{at}.dlp": f'#include "{at + 1}.dlp".' for at in range(1, depth)}
    analysis = analyse('#include "1.dlp".', {**files, f"{depth}.dlp": "a."})
    assert [finding.diagnostic.code for finding in analysis.findings] == codes
