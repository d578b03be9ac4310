"""Hovers and derivations."""

import re
from itertools import product
from random import Random

import pytest

from dlprograms.analysis.families.alternatives import fold
from dlprograms.analysis.workspace import Workspace
from dlprograms.ide.hovers import ground_instances, support_families
from dlprograms.questions.derivations import derivations
from programs import analyse


def hover_text(text):
    """That of the first DL-atom, without its links."""
    analysis = analyse(text)
    atom = analysis.occurrences()[0]
    now = ground_instances.holding_now(analysis, atom)
    halves = (support_families.family(analysis, atom), now.text)
    return re.sub(r"\[(`.*?`)\]\(file:.*?\)", r"\1", "\n".join(halves))


def test_hundreds_of_supports_are_folded():
    axioms = " ".join(f"A{n} subClassOf A. B{n} subClassOf B." for n in range(19))
    text = hover_text(f"#tbox {{ A and B subClassOf Q. {axioms} }} p(X) :- DL[; Q](X).")
    summary, lines = text.split("\n")[0], re.findall(r"(?m)^{.*", text)
    assert summary.startswith("**401 support sets**, complete.")
    assert lines[0] == "{Q(X)}"
    assert re.fullmatch(r"{\(A( \| A\d+){5} \| 14 more\)\(X\), \(B.* 14 more\)\(X\)}", lines[1])
    assert len(lines) == 2
    assert "**The axioms behind these sets**, among others" in text


@pytest.mark.parametrize("seed", range(20))
def test_folding_keeps_the_sets(seed):
    everything = list(product(["A(X)", "B(X)", "C(X)"], ["D(X)", "E(X)"], ["F(Y)", "G(Y)", "H(Y)"]))
    sets = Random(seed).sample(everything, 12)
    unfolded = []
    for line in fold(sets, most=9):
        factors = re.findall(r"\(?([A-H |]+)\)?(\([XY]\))", line.replace(", ", ","))
        unfolded += product(*([name + at for name in names.split(" | ")] for names, at in factors))
    assert sorted(map(sorted, unfolded)) == sorted(map(sorted, sets))


def test_the_hover_names_the_axioms_that_are_used_and_who_satisfies_the_atom():
    text = hover_text("""
        #tbox { A subClassOf r some B. B subClassOf C. r some C subClassOf Q. Q subClassOf Other. }
        #abox { A(a). Q(b). }
        p(X) :- DL[; Q](X).
    """)
    assert set(re.findall(r"- `(.* subClassOf .*)`", text)) == {
        "A subClassOf r some B",
        "B subClassOf C",
        "r some C subClassOf Q",
    }
    assert "Holds now** for `a` and `b`, through:\n\n- `a`: `A(a)`\n- `b`: `Q(b)`" in text


def test_names_stay_text_in_a_hover():
    text = hover_text('#abox { A("`` [x](y) <b>"). } p(X) :- DL[; A](X).')
    assert 'for ``` "`` [x](y) <b>" ```,' in text
    assert r'- [A("\`\` \[x\]\(y) \<b\>")](file:' in text


def edges(text):
    analysis = analyse(text)
    graph = derivations(analysis, analysis.occurrences()[0])
    labels = {node.id: f"{node.kind} {node.label}" for node in graph.nodes.values()}
    assert all(node.location for node in graph.nodes.values())
    return {f"{labels[source]} -> {labels[target]}" for source, target in graph.edges}


def test_derivations_lead_from_assertions_through_axioms_to_the_query():
    assert edges("""
        #tbox { A subClassOf B. r some B subClassOf Q. A subClassOf Other. } #abox { r(a,b). }
        p(b). q(X) :- DL[A += p; Q](X).
    """) == {
        "input p(b) -> axiom A subClassOf B",
        "axiom A subClassOf B -> axiom r some B subClassOf Q",
        "assertion r(a,b) -> axiom r some B subClassOf Q",
        "axiom r some B subClassOf Q -> query Q(a)",
    }


def test_the_derivation_of_a_negative_query():
    assert edges("#tbox { A disjointWith B. } #abox { B(a). } q(X) :- DL[; -A](X).") == {
        "assertion B(a) -> axiom A disjointWith B",
        "axiom A disjointWith B -> query DL[; -A](a)",
    }


def test_in_a_large_tbox_the_hover_lists_true_sets_without_rewriting_it_all():
    axioms = "".join(f":A{n} rdfs:subClassOf :A{n // 3} .\n" for n in range(1, 5002))
    prefixes = (
        "@prefix : <http://e.org/#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> ."
    )
    workspace, files = Workspace(), {"main.ttl": prefixes + axioms}
    analysis = analyse("p(X) :- DL[; A1](X). q(X) :- DL[; A1000](X).", files, workspace)
    large, small = analysis.occurrences()
    found = support_families.quick_family(analysis, large)
    assert (found.complete, found.count, workspace.rewritings.computed) == (False, None, 0)
    assert {("A1(X)",), ("A3(X)",), ("A17(X)",)} < set(found.supports)
    assert ("A2(X)",) not in found.supports
    assert support_families.quick_family(analysis, small).summary == "4 support sets, complete"
