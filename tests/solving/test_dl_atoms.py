"""What DL-atoms are true of."""

from programs import answer_sets, exact_answer


def test_variables_range_over_individuals_and_constants():
    program = "#abox { A(a). Thing(b). } c(d). p(X) :- DL[; Thing](X). #show p/1."
    assert exact_answer(program) == "p(a) p(b) p(d)"


def test_unnamed_individuals_count_and_are_never_answers():
    program = """
        #tbox { r some B subClassOf C. } #abox { r(a,_:x). B(_:x). }
        b(X) :- DL[; B](X). c(X) :- DL[; C](X). t(X) :- DL[; Thing](X).
    """
    assert exact_answer(program) == "c(a) t(a)"


def test_computed_values_are_individuals_too():
    program = """
        #tbox { Thing subClassOf A. } #abox { B(a). }
        w(f(X)) :- DL[; A](X). q(X) :- w(X), DL[; A](X).
    """
    assert exact_answer(program) == "q(f(a)) w(f(a))"


def test_a_clashing_input_makes_its_atom_true_of_whatever_is_asked():
    program = """
        #abox { -A(a). r(a,b). } p(a). n(1).
        far(Y) :- n(X), Y = X+10, DL[A += p; r](Y,Y). other(X,Y) :- DL[; r](X,Y).
        #show far/1. #show other/2.
    """
    assert exact_answer(program) == "far(11) other(a,b)"


def test_dl_atoms_in_aggregates_and_conditions():
    program = """
        #abox { A(a). A(b). -B(a). }
        n(N) :- N = #count { X : DL[; A](X) }.
        1 { pick(X) : DL[; A](X), not DL[; -B](X) } 1.
        any :- DL[; -B](_).
    """
    assert exact_answer(program) == "any n(2) pick(b)"


def test_negative_role_queries():
    program = """
        #tbox { functional r. s subPropertyOf r. } #abox { r(a,b). -r(b,a). }
        no(X,Y) :- DL[; -s](X,Y).
    """
    assert exact_answer(program) == "no(a,a) no(b,a)"


def test_a_range_does_not_leak_between_unnamed_individuals():
    program = """
        #tbox { A subClassOf r some B. C subClassOf s some B. r range D. s some D subClassOf E. }
        #abox { A(a). C(c). }
        e(X) :- DL[; E](X). d(X) :- DL[; r some D](X).
    """
    assert exact_answer(program) == "d(a)"


def test_class_expressions_and_axioms_as_queries():
    program = """
        #tbox { A subClassOf r only B. B disjointWith C. r subPropertyOf s. }
        #abox { A(a). r(a,b). C(c). }
        only(X) :- DL[; r only (not C)](X).
        either(X) :- DL[; (s some B) or C](X).
        yes :- DL[; A and (r some C) subClassOf Nothing], DL[; r subPropertyOf s].
        no :- DL[; s subPropertyOf r]. no :- DL[; A disjointWith B].
    """
    assert exact_answer(program) == "either(a) either(c) only(a) yes"


def test_a_tbox_without_a_model_is_inconsistent_without_individuals():
    assert answer_sets("#tbox { Thing subClassOf r some A. A subClassOf Nothing. }") == set()


def test_the_papers_symbols():
    program = """
        #tbox { A ⊓ ∃r.⊤ ⊑ B. ∃r⁻.B ≡ C. C ⊓ D ⊑ ⊥. } #abox { r(a,b). }
        p(a). q(X) ← DL[A ⊎ p; ¬D](X).
    """
    assert exact_answer(program) == "p(a) q(b)"
