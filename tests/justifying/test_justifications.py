"""What a conflict's justification lists, and in which order."""

from textwrap import dedent

from dlprograms.justifying import justifier, rule_arguments
from programs import analyse, fix_titles

XSD = "http://www.w3.org/2001/XMLSchema#"
TURTLE = f"""
    @prefix : <http://example.org/t#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <{XSD}> .
"""


def conflict(text, files=(), **options):
    [found] = [f.diagnostic for f in analyse(text, files, **options).findings if f.conflict]
    return found


def justified(text, steps, files=(), **options):
    """The program's one conflict has these notes. Its message is returned."""
    found = conflict(text, files, **options)
    assert [related.message for related in found.related] == dedent(steps).strip().splitlines()
    return found.message


def test_a_clash_goes_from_each_assertion_to_the_axiom_that_it_breaks():
    justified(
        """
        #tbox { Staff disjointWith Banned. Admin subClassOf Staff. Admin subClassOf Person. }
        #abox { Admin(e). Banned(e). Person(e). }
        """,
        """
        Assertion: Admin(e)
        Axiom: Admin subClassOf Staff
        Assertion: Banned(e)
        Axiom: Staff disjointWith Banned
        """,
    )


def test_each_step_is_linked_to_its_own_text():
    found = conflict("""
        #tbox { A subClassOf B. } #abox { A(b). A(a). }
        q(b). q("q(a)."). seq(a). q( a ). p(X) :- q(X), DL[; B](X).
        :- p(a).
    """)
    texts = [related.location.text for related in found.related]
    assert texts == ["q( a ).", "A(a).", "A subClassOf B.", "p(X) :- q(X), DL[; B](X)."]


def test_a_class_that_can_have_no_member():
    message = justified(
        """
        #tbox { Boat disjointWith Car. tows range Boat. Tug subClassOf tows some Car. }
        #abox { Tug(v). }
        """,
        """
        Assertion: Tug(v)
        Axiom: Tug subClassOf tows some Car
        Axiom: tows range Boat
        Axiom: Boat disjointWith Car
        """,
    )
    assert "The class Tug can have no member." in message


def test_a_class_that_only_this_individual_cannot_be_in():
    assert "no member" not in conflict("#tbox { A subClassOf not {v}. } #abox { A(v). }").message
    assert "no member" not in conflict("#tbox { A subClassOf {w}. } #abox { A(v). }").message


def test_axioms_that_contradict_each_other():
    justified(
        "#tbox { A disjointWith B. r range B. reflexive r. r domain A. C subClassOf A. }",
        """
        Axiom: reflexive r
        Axiom: r range B
        Axiom: r domain A
        Axiom: A disjointWith B
        """,
    )


def test_reasoning_by_cases():
    justified(
        """
        #tbox { Pet subClassOf Cat or Dog. Cat subClassOf Mammal. Dog subClassOf Mammal or Toy.
                Toy subClassOf Nothing. Cat subClassOf Hunter. }
        #abox { Pet(rex). }
        :- DL[; Mammal](rex).
        """,
        """
        Assertion: Pet(rex)
        Axiom: Pet subClassOf Cat or Dog
        Axiom: Cat subClassOf Mammal
        Axiom: Dog subClassOf Mammal or Toy
        Axiom: Toy subClassOf Nothing
        """,
    )


def test_both_datatypes_are_shown():
    message = justified(
        '#ontology "o.ttl".',
        """
        Assertion: len(v,"10"^^xsd:integer)
        Axiom: len range xsd:double
        """,
        {"o.ttl": TURTLE + ":len a owl:DatatypeProperty ; rdfs:range xsd:double . :v :len 10 ."},
    )
    assert "datatype xsd:integer, where the axioms ask for xsd:double" in message


def test_two_values_that_differ_only_in_their_datatypes():
    text = ':len a owl:DatatypeProperty, owl:FunctionalProperty . :v :len 1, "1"^^xsd:double .'
    message = conflict('#ontology "o.ttl".', {"o.ttl": TURTLE + text}).message
    assert 'len(v,"1"^^xsd:double) and len(v,"1"^^xsd:integer) cannot both hold' in message
    assert "unique names" not in message


def test_a_conflict_that_rests_on_unique_names_says_so():
    text = "#tbox { functional owner. } #abox { owner(v,ann). owner(v,bob). %s }"
    assert "unique names, by which ann and bob are different" in conflict(text % "").message
    stated = conflict(text % "-sameAs(ann,bob).", unique_names=False)
    assert "unique names" not in stated.message
    assert stated.related[-1].message == "Axiom: different ann, bob"


def test_linked_names_are_not_taken_to_be_distinct():
    found = conflict("""
        #tbox { functional r. A subClassOf r value x. B subClassOf r value y.
                A subClassOf C. C subClassOf D. D disjointWith B. }
        #abox { A(a). B(a). sameAs(x,y). }
    """)
    assert found.related[-1].message == "Axiom: D disjointWith B"


def test_an_atom_that_is_defeated():
    message = justified(
        """
        #abox { A(a). C(a). }
        bad(X) :- DL[; A](X).
        ok(X) :- DL[; C](X), not bad(X).
        ok(X) :- DL[; K](X).
        fine :- ok(a).
        :- not fine.
        """,
        """
        Assertion: A(a)
        Rule: bad(a) follows from DL[A](a)
        Rule: ok(a) does not follow, because bad(a) holds
        Rule: ok(a) does not follow, because DL[K](a) does not hold
        Rule: fine does not follow, because ok(a) does not hold
        """,
    )
    assert "fine does not hold, because bad(a) does." in message


def test_a_recursive_rule_gets_a_derivation_that_is_not_circular():
    justified(
        """
        #abox { r(a,b). r(b,a). r(b,c). }
        in(Y) :- in(X), DL[; r](X,Y). in(a).
        :- in(c).
        """,
        """
        Fact: in(a)
        Assertion: r(a,b)
        Rule: in(b) follows from in(a) and DL[r](a,b)
        Assertion: r(b,c)
        Rule: in(c) follows from in(b) and DL[r](b,c)
        """,
    )


def test_an_aggregate_lists_only_as_many_elements_as_it_needs():
    message = justified(
        "#abox { A(a). A(b). A(c). } :- #count { X : DL[; A](X) } >= 2.",
        """
        Assertion: A(a)
        Assertion: A(b)
        """,
    )
    assert "Others may use 1 more assertion." in message


def test_arithmetic():
    justified(
        "n(1..3). g(f(2*Y)) :- n(Y). :- g(f(4)).",
        """
        Fact: n(2)
        Rule: g(f(4)) follows from n(2)
        """,
    )


def test_an_input():
    justified(
        "#tbox { A and K subClassOf W. } #abox { A(a). } k(a). k(b). :- DL[K += k; W](a).",
        """
        Fact: k(a)
        Assertion: A(a)
        Input: k(a) feeds in K(a)
        Axiom: A and K subClassOf W
        """,
    )


def test_an_input_that_contradicts_the_ontology():
    justified(
        "#abox { A(a). W(c). } k(a). :- DL[A -= k; W](b).",
        """
        Fact: k(a)
        Assertion: A(a)
        Input: k(a) feeds in -A(a)
        DL-atom: DL[A -= k; W](b) holds, because its input contradicts the ontology
        """,
    )


def test_two_dl_atoms_share_what_one_of_them_needs_anyway():
    justified(
        """
        #tbox { B subClassOf A. } #abox { A(a). B(a). }
        :- DL[; A](a), DL[; B](a), DL[; B subClassOf A].
        """,
        """
        Assertion: B(a)
        Axiom: B subClassOf A
        """,
    )


def test_like_conflicts_are_searched_for_once():
    analysis = analyse("#tbox { A disjointWith B. } #abox { A(a). B(a). A(b). B(b). }")
    assert [len(finding.diagnostic.related) for finding in analysis.findings] == [3, 3]
    assert analysis.caches.justifications.computed == 1


def test_a_search_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr(justifier, "MAX_EFFORT", 0)
    found = conflict("#tbox { A subClassOf Nothing. } #abox { A(a). }")
    assert [related.message for related in found.related] == ["Assertion: A(a)"]
    assert "The search for the axioms behind it was cut short." in found.message


def test_a_long_argument_is_cut_short_and_says_so():
    most = rule_arguments.MAX_STEPS
    found = conflict(f"n(0). n(X+1) :- n(X), X < {2 * most}. :- n({2 * most}).")
    assert len(found.related) == most
    assert "only a part is listed" in found.message


def test_a_conflict_that_a_choice_avoids_lists_the_one_that_it_runs_into():
    found = conflict("""
        #abox { A(a). B(a). }
        p(X) v q(X) :- DL[; A](X).
        :- p(X).
        :- q(X), DL[; B](X).
    """)
    notes = [related.message for related in found.related]
    assert {found.location.line, found.related[-1].location.line} == {4, 5}
    assert notes[-1].startswith("With other choices: This constraint is violated for X = a")
    assert sorted(notes[:-1]) == [
        "Assertion: A(a)",
        "Assertion: B(a)",
        "Choice: p(a) is chosen, given DL[A](a)",
        "Choice: q(a) is chosen, given DL[A](a)",
    ]


def test_counting_by_cases_needs_no_search_of_the_whole_module(monkeypatch):
    monkeypatch.setattr(justifier, "likeliest_first", None)
    found = conflict("""
        #tbox { P subClassOf r some A. P subClassOf r some B. P subClassOf r some C. A subClassOf D.
                A disjointWith B. A disjointWith C. B disjointWith C. r min 3 Thing subClassOf I. }
        #abox { P(a). }
        :- DL[; I](a).
    """)
    assert len(found.related) == 8


def test_axioms_that_leave_no_room_for_a_name_that_they_do_not_mention():
    message = justified(
        "#tbox { Thing subClassOf {a}. } #abox { Thing(b). }", "Axiom: Thing subClassOf {a}"
    )
    assert "b and a are different individuals" in message or "a and b are different" in message


def test_names_that_are_declared_different_are_not_blamed_on_unique_names():
    text = "#tbox { functional r. } #abox { r(v,ann). r(v,bob). -sameAs(ann,bob). }"
    message = conflict(text).message
    assert "ann and bob are different individuals, as the ontology declares" in message
    assert "unique names" not in message


def test_a_value_out_of_range_is_not_blamed_on_its_datatype():
    text = """:age a owl:DatatypeProperty ; rdfs:range [ a rdfs:Datatype ;
        owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:maxInclusive 150 ] ) ] .
        :x :age 200 ."""
    message = conflict('#ontology "o.ttl".', {"o.ttl": TURTLE + text}).message
    assert "a value in xsd:integer[<= 150], and this one is 200" in message


def test_without_rules_literals_with_one_text_are_told_apart():
    text = ':len a owl:DatatypeProperty ; rdfs:range xsd:double . :y :len "1.5"^^xsd:double .'
    analysis = analyse('#ontology "o.ttl".', {"o.ttl": f"{TURTLE} {text} :z :len 1.5 ."})
    [finding] = analysis.findings
    assert analysis.is_exact
    assert 'len(z,"1.5"^^xsd:decimal) cannot hold' in finding.diagnostic.message


def test_a_fix_spells_a_literal_as_its_file_does():
    text = ':len a owl:DatatypeProperty, owl:FunctionalProperty . :z :len 1.0, "1"^^xsd:float .'
    titles = fix_titles(analyse('#ontology "o.ttl".', {"o.ttl": TURTLE + text}))[0]
    assert titles[:2] == [
        'Delete len(z,"1"^^xsd:float) from o.ttl',
        'Delete len(z,"1.0"^^xsd:decimal) from o.ttl',
    ]


def test_a_negative_assertion_comes_after_what_it_denies():
    justified(
        "#tbox { transitive r. } #abox { -r(a,c). r(b,c). r(a,b). }",
        """
        Assertion: r(a,b)
        Assertion: r(b,c)
        Axiom: transitive r
        Assertion: -r(a,c)
        """,
    )


def test_a_choice_with_too_few_candidates_lists_them():
    justified("#abox { A(a). } 2 { p(X) : DL[; A](X) }.", "Assertion: A(a)")


def test_a_conditional_literal_that_fails_gets_a_counterexample():
    justified(
        "#abox { A(a). A(b). } p(a). all :- p(X) : DL[; A](X). :- not all.",
        """
        Assertion: A(b)
        Rule: all does not follow, because the body does not hold
        """,
    )
