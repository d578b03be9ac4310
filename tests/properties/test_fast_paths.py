"""No shortcut changes a result."""

from random import Random
from unittest.mock import patch

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from dlprograms.analysis.workspace import Workspace
from dlprograms.api import Program
from dlprograms.ide.fixes import quick_fixes
from dlprograms.ide.fixes.repair_all import repair_all
from dlprograms.repair import batches, search
from dlprograms.solving.splitting.split_program import SplitProgram
from oracle.repairs import minimal_repairs
from programs import analyse
from properties.harness import always_split, examples, for_each_logic, load, never_split
from properties.programs import troubled_programs
from properties.test_repairs import compare
from samples import EXAMPLES


@for_each_logic
@examples(25)
@given(data=st.data(), widenings=st.sampled_from([0, 3]))
def test_the_search_in_parts_finds_the_repairs_of_brute_force(logic, data, widenings):
    program = data.draw(troubled_programs(logic))
    with always_split():
        loaded = load(program, logic)
        assume(loaded.exact and isinstance(loaded._repair_search().search.program, SplitProgram))
        with (
            patch.object(batches, "BATCH_SIZE", 1),
            patch.object(search, "MAX_WIDENINGS", widenings),
        ):
            compare(program, list(loaded.repairs()), minimal_repairs(program))


RULES = [
    "p(X) :- DL[; A](X), not DL[; B](X).",
    "p(X) :- link(X,Y), DL[; C](Y), X < Y.",
    "q(X) :- DL[A += p; C](X).",
    "q(Y) :- q(X), DL[r += link; r](X,Y).",
    "q(X) :- link(X,X), Y = X, not p(Y).",
    ":- q(X), DL[; B](X).",
    ":- p(X), link(X,_).",
    ":- DL[; r](X,Y), DL[; A](Y), not q(X).",
    ":- DL[; C](X), not DL[; A](X), X != a.",
    ":- DL[; B](X), DL[; A](a).",
    ":- link(a,X), not DL[; C](X).",
]


def stratified_program(random):
    names = ["a", "b", "c", '"D"', "7"]
    concepts = {f"{random.choice('ABC')}({random.choice(names)})." for _ in range(7)}
    pairs = [f"({random.choice(names)},{random.choice(names)})." for _ in range(6)]
    return "\n".join(
        [
            "#tbox { r some B subClassOf C. A and C subClassOf D. }",
            f"#abox {{ {' '.join(sorted(concepts))} {' '.join('r' + p for p in pairs[:3])} }}",
            *("link" + pair for pair in pairs[3:]),
            *random.sample(RULES, 7),
        ]
    )


def outcome(analysis):
    """All that a user sees, but for the order of equally good results."""
    program = Program(analysis)
    findings = [
        (found.diagnostic.location.span, found.diagnostic.message, fix_keys(analysis, found))
        for found in analysis.findings
    ]
    if analysis.has_errors:
        return findings
    everything = repair_all(analysis)
    return (
        findings,
        {fix.change.size for fix in everything},
        sorted(program.answer_sets()),
        sorted(repair.delete for repair in program.repairs()),
        program.supports(),
    )


def fix_keys(analysis, finding):
    fixes = quick_fixes(analysis, finding)
    is_cut = finding.conflict and fixes and not analysis.verdict.fixes_for(finding.conflict).whole
    return len(fixes) if is_cut else sorted(fix.key for fix in fixes)


@pytest.mark.parametrize("seed", range(30))
def test_direct_evaluation_agrees_with_clingo(seed):
    text = stratified_program(Random(seed))
    analysis = analyse(text)
    assert isinstance(analysis.verdict.search.program, SplitProgram)
    with patch.object(batches, "BATCH_SIZE", 2):
        direct = outcome(analysis)
    with never_split():
        assert outcome(analyse(text)) == direct


PROGRAM = (EXAMPLES / "policy" / "policy.dlp").read_text()
ONTOLOGY = (EXAMPLES / "policy" / "policy.owl").read_text()
LINES = {
    "main.dlp": [
        *("hasowner(p1,john).", "hasowner(p2,ann).", "% a comment", "", "broken(", "a v b."),
        *(
            "grant(X) :- DL[; Staff](X).",
            ":- DL[; Action](X), chief(john).",
            "#abox { Staff(ann). }",
        ),
        *("#tbox { Staff disjointWith Action. }", "#abox { Action(john). }"),
    ],
    "policy.owl": [
        '<Blacklisted rdf:about="#ann"/>',
        '<StaffRequest rdf:about="#r2"><hasSubject rdf:resource="#ann"/></StaffRequest>',
        '<rdf:Description rdf:about="#r2"><hasTarget rdf:resource="#p2"/></rdf:Description>',
        '<owl:Class rdf:about="#Staff"><rdfs:subClassOf rdf:resource="#Blacklisted"/></owl:Class>',
        "<!-- a comment -->",
    ],
}


@pytest.mark.parametrize("seed", range(4))
def test_after_any_edits_a_warm_workspace_agrees_with_a_cold_one(seed):
    random, warm = Random(seed), Workspace()
    added = {name: [] for name in LINES}
    for _ in range(12):
        name = random.choice(list(LINES))
        line = random.choice(LINES[name])
        if line in added[name] or (added[name] and random.random() < 0.3):
            added[name].pop(random.randrange(len(added[name])))
        else:
            added[name].insert(random.randint(0, len(added[name])), line)
        text = "\n".join([*added["main.dlp"], PROGRAM])
        files = {"policy.owl": ONTOLOGY.replace("<!-- ABox -->", "\n".join(added["policy.owl"]))}
        assert outcome(analyse(text, files, warm)) == outcome(analyse(text, files))


@pytest.mark.parametrize(
    ("old", "new", "reasonings"),
    [
        ("% Whoever", "%* Anybody *%\n\n% Whoever", 0),
        ("projfile(p1).\nhasowner(p1,john).", "projfile( p1 ). hasowner(p1,\n john) .", 0),
        (":- hasowner(Y,Z), not", ":-hasowner( Y, Z ), % why\n   not", 0),
        ("<!-- ABox -->", "<!-- The data -->\n", 0),
        ("hasowner(p1,john).", "hasowner(p1,john). hasowner(p1,ann).", 1),
    ],
)
def test_a_comment_or_layout_edit_needs_no_reasoning(old, new, reasonings):
    workspace = Workspace()
    assert not analyse(PROGRAM, {"policy.owl": ONTOLOGY}, workspace).consistent
    text, files = PROGRAM.replace(old, new), {"policy.owl": ONTOLOGY.replace(old, new)}
    assert (text, files["policy.owl"]) != (PROGRAM, ONTOLOGY)
    assert outcome(analyse(text, files, workspace)) == outcome(analyse(text, files))
    assert (workspace.rewritings.computed, workspace.verdicts.computed) == (1, 1 + reasonings)
