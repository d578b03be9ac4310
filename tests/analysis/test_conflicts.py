"""Each kind of inconsistency: where it is underlined, what it says, and its fixes."""

from programs import analyse, check, fix_titles


def deletions(analysis):
    return [
        [title.removeprefix("Delete ").removesuffix(" from main.dlp") for title in titles]
        for titles in fix_titles(analysis)
    ]


def behind(analysis):
    related = (finding.diagnostic.related for finding in analysis.findings)
    return [{r.location.text for r in own if r.message.startswith("Assertion")} for own in related]


def test_a_violated_constraint():
    analysis = check("""
        #tbox { A subClassOf B. } #abox { A(a). C(a). C(b). }
        p(X) :- DL[; B](X). ok(X) :- DL[; C](X), not p(X).
        :- DL[; C](X), not ok(X).
        ^^^^^^^^^^^^^^^^^^^^^^^^^ inconsistent: X = a: DL[C](a) holds, and ok(a) does not, because p(a) does.
    """)
    assert behind(analysis) == [{"A(a).", "C(a)."}]
    assert deletions(analysis) == [["A(a)", "C(a)"]]


def test_each_conflict_has_its_own_fixes_beside_repair_all():
    analysis = check("""
        #abox { A(a). A(b). B(c). }
        :- DL[; A](X), DL[; B](c).
        ^^^^^^^^^^^^^^^^^^^^^^^^^^ inconsistent: X = a
        ^^^^^^^^^^^^^^^^^^^^^^^^^^ inconsistent: X = b
    """)
    assert deletions(analysis) == [
        ["A(a)", "B(c)", "A(X) for both like conflicts: A(a) and 1 more in main.dlp"],
        ["A(b)", "B(c)", "A(X) for both like conflicts: A(a) and 1 more in main.dlp"],
        ["Repair all conflicts: delete B(c)"],
    ]


def test_like_instances_are_shown_once_and_counted():
    analysis = analyse(f"#abox {{ {' '.join(f'A(a{n}).' for n in range(1209))} }} :- DL[; A](X).")
    [finding] = analysis.findings
    assert "It is one of 1,209 like conflicts" in finding.diagnostic.message
    assert deletions(analysis)[-1] == ["Repair all conflicts: delete 1,209 assertions of A"]


def test_a_fix_makes_no_new_conflict():
    analysis = check("""
        #abox { A(a). B(a). }
        :- DL[; A](a).
        ^^^^^^^^^^^^^^ inconsistent
        :- DL[; B](a), not DL[; A](a).
    """)
    assert deletions(analysis) == [["A(a) and B(a)"]]


def test_a_fix_can_be_completed_to_a_repair():
    # Deleting A(a) or B(a) ends the first conflict. Without A(a), C(a) is needed for good.
    analysis = check("""
        #abox { A(a). B(a). C(a). }
        :- DL[; A](a), DL[; B](a).
        ^^^^^^^^^^^^^^^^^^^^^^^^^^ inconsistent
        :- DL[; C](a).
        ^^^^^^^^^^^^^^ inconsistent
        :- not DL[; A](a), not DL[; C](a).
    """)
    assert deletions(analysis)[:2] == [["B(a)"], ["C(a)"]]


def test_an_ontology_that_contradicts_itself():
    analysis = check("""
        #tbox { Cat subClassOf Mammal. Mammal disjointWith Bird. }
        #abox { Cat(a). Bird(a). Bird(b). }
                        ^^^^^^^^ inconsistent: Bird(a) and Cat(a) cannot both hold
    """)
    assert behind(analysis) == [{"Cat(a).", "Bird(a)."}]
    assert deletions(analysis) == [["Bird(a)", "Cat(a)"]]


def test_a_tbox_that_contradicts_itself():
    check("""
        #tbox { Thing subClassOf A. A subClassOf Nothing. }
                                    ^^^^^^^^^^^^^^^^^^^^^ inconsistent: its axioms cannot all hold, whatever is asserted. No deletion
    """)


def test_an_odd_loop():
    analysis = check("""
        #abox { A(a). }
        x :- not y. y :- not x.
        p(X) :- DL[; A](X), not p(X).
        ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ inconsistent: This rule defeats itself for X = a
    """)
    assert deletions(analysis) == [["A(a)"]]


def test_an_odd_loop_through_the_input_of_a_dl_atom():
    check("""
        #abox { A(b). }
        p(a) :- not DL[A += p; A](a).
        ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ inconsistent: loop through `not` over p. No deletion
    """)


def test_strong_negation():
    analysis = check("""
        #abox { A(a). }
        p(X) :- DL[; A](X). -p(b). -p(a).
                                   ^^^^^^ inconsistent: p(a) and -p(a) are both derived
    """)
    assert deletions(analysis) == [["A(a)"]]


def test_a_choice_that_cannot_be_made():
    check("""
        #abox { A(a). }
        2 { p(X) : DL[; A](X) }.
        ^^^^^^^^^^^^^^^^^^^^^^^^ inconsistent: The head of this rule cannot be satisfied
    """)


def test_a_conflict_that_depends_on_a_choice_says_so():
    [finding] = analyse("#abox { A(a). } p v q. :- p. :- q, DL[; A](a).").findings
    assert "Other choices avoid this conflict" in finding.diagnostic.message


def test_when_no_deletion_helps():
    analysis = check("""
        #abox { A(b). }
        :- not DL[; A](a).
        ^^^^^^^^^^^^^^^^^^ inconsistent: No deletion of assertions can repair this.
        :- DL[; A](b).
        ^^^^^^^^^^^^^^ inconsistent: another conflict would remain. A repair that adds assertions exists.
    """)
    assert fix_titles(analysis) == [
        ["Add A(a) to main.dlp"],
        ["Delete A(b) from main.dlp"],
        ["Repair all conflicts: delete A(b) from main.dlp, and add A(a) to main.dlp"],
    ]


def test_when_no_change_helps():
    analysis = check("""
        #tbox { A subClassOf Nothing. }
        :- not DL[; A](a).
        ^^^^^^^^^^^^^^^^^^ inconsistent: No deletion of assertions can repair this.
    """)
    assert fix_titles(analysis) == [[]]


def test_a_broken_statement_does_not_hide_a_conflict_that_it_cannot_affect():
    analysis = check("""
        #abox { A(a). }
        ok(X) :- DL[; A](X), .
                             ^ syntax
        :- DL[; A](X), not ok(X).
        :- DL[; A](a).
        ^^^^^^^^^^^^^^ inconsistent: once the other errors are mended
    """)
    assert deletions(analysis) == [[], []]


def test_a_deletion_that_ends_two_clashes_is_offered_first():
    analysis = analyse("#tbox { Z disjointWith A. Z disjointWith B. } #abox { A(a). B(a). Z(a). }")
    assert [titles[0] for titles in fix_titles(analysis)[:2]] == ["Delete Z(a) from main.dlp"] * 2
