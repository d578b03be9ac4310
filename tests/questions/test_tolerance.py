"""Queries, and answers despite conflicts. The examples are those of Xiao (2020)."""

import pytest

from dlprograms import InconsistentError
from dlprograms.api import Program
from dlprograms.ide.hovers import ground_instances
from dlprograms.ide.hovers.repair_statuses import repair_statuses
from programs import analyse
from samples import EXAMPLES

PETS = (EXAMPLES / "tolerance/pets.dlp").read_text()
TOLERANCES = ("iar", "ar", "icar", "car", "brave")


def answers(text, query, tolerate=None):
    return " ".join(Program(analyse(text)).query(query, tolerate).atoms)


def tolerating(text, assertion):
    return [tolerance for tolerance in TOLERANCES if answers(text, assertion, tolerance)]


def consequences(text, tolerate, **options):
    return " ".join(Program(analyse(text, **options)).consequences(tolerate).atoms)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("Pet(X)", "Pet(tom)"),
        ("Pet(ann)", ""),
        ("owns(X,tom).", "owns(ann,tom)"),
        ("(inverse owns)(X,Y)", "owns(ann,tom)"),
        ("owns(X,X)", ""),
        ("-Dog(X)", "-Dog(tom)"),
        ("(owns some Pet)(_)", "(owns some Pet)(ann)"),
        ("age(X,7)", "age(tom,7)"),
        ("owns(X,Y), Cat(Y)", "owns(ann,tom), Cat(tom)"),
        ("Cat subClassOf Pet", "Cat subClassOf Pet"),
        ("Pet subClassOf (Cat)", ""),
        ("(age some rdfs:Literal)(X)", "(age some Thing)(tom)"),
        ("not (Cat subClassOf Dog)", "not (Cat subClassOf Dog)"),
        ("Thing(stranger)", "Thing(stranger)"),
    ],
)
def test_any_query_of_a_dl_atom(query, expected):
    text = """
        #tbox { Cat subClassOf Pet. Cat disjointWith Dog. }
        #abox { Cat(tom). owns(ann,tom). owns(ann,_:stray). Cat(_:stray). age(tom,7). }
        broken :- .
    """
    assert answers(text, query) == answers(text, query, "ar") == expected


def test_a_plain_query_refuses_an_inconsistent_ontology():
    with pytest.raises(InconsistentError, match="--tolerate"):
        answers(PETS, "Pet(X)")
    with pytest.raises(InconsistentError, match="axioms contradict each other"):
        answers("#tbox { Thing subClassOf A. A subClassOf Nothing. }", "A(X)", "ar")


def test_example_2_6():
    text = """
        #tbox { A subClassOf D and C and not B. R some Thing subClassOf B. B subClassOf C. }
        #abox { A(a). R(a,c). A(b). }
    """
    assert tolerating(text, "C(a)") == ["ar", "icar", "car", "brave"]
    assert tolerating(text, "D(a)") == ["icar", "car", "brave"]
    assert tolerating(text, "A(a)") == ["brave"]
    assert tolerating(text, "D(b)") == list(TOLERANCES)


def test_example_5_2():
    assert tolerating(PETS, "Pet(kiki)") == ["ar", "icar", "car", "brave"]
    assert tolerating(PETS, "Fluffy(kiki)") == ["icar", "car", "brave"]
    assert answers(PETS, "Pet(X)", "iar") == "Pet(polly)"


def test_an_assertion_in_no_minimal_clash_is_safe():
    text = """
        #tbox { A disjointWith B. A and B and C subClassOf Nothing. } #abox { A(a). B(a). C(a). }
    """
    assert tolerating(text, "C(a)") == list(TOLERANCES)


def test_the_atoms_of_an_inconsistent_program():
    assert consequences(PETS, "iar") == "feed(polly)"
    assert consequences(PETS, "ar") == "feed(kiki) feed(polly)"
    assert consequences(PETS, "brave") == "brush(kiki) feed(kiki) feed(polly)"
    assert "brush(kiki)" in consequences(PETS, "ar", keep_predicates="Cat")


def test_only_minimal_repairs_count():
    text = "#abox { A(a). B(a). } :- DL[; A](a). gone :- not DL[; B](a)."
    assert consequences(text, "brave") == ""


def test_the_safe_assertions_may_leave_no_answer_set():
    text = "#abox { A(a). B(a). } :- DL[; A](a), DL[; B](a). :- not DL[; A](a), not DL[; B](a)."
    with pytest.raises(InconsistentError, match="no minimal repair deletes"):
        consequences(text, "iar")


@pytest.mark.parametrize(
    "choice",
    [
        "",
        "left(X) v right(X) :- feed(X).",
        "up(X) :- feed(X), not down(X). down(X) :- feed(X), not up(X).",
    ],
)
def test_sixty_conflicts_around_one_assertion_have_too_many_repairs_to_list(choice):
    pets = " ".join(f"Cat(p{n}). Parrot(p{n}). lives(p{n},zoo)." for n in range(60))
    text = f"""
        #tbox {{ Cat subClassOf Pet. Parrot subClassOf Pet. }} #abox {{ Open(zoo). {pets} }}
        :- DL[; Cat](X), DL[; Parrot](X), DL[; lives](X,Y), DL[; Open](Y).
        feed(X) :- DL[; Pet](X). {choice}
    """
    assert len(consequences(text, "ar").split()) == 60
    assert consequences(text, "iar") == ""


def test_the_hover_marks_each_assertion_of_a_support():
    analysis = analyse("""
        #tbox { A and B and C subClassOf Q. } #abox { A(a). B(a). C(a). D(a). }
        q(X) :- DL[; Q](X). :- DL[; B](a), DL[; D](a). :- DL[; C](a).
    """)
    now = ground_instances.holding_now(analysis, analysis.occurrences()[0])
    assert repair_statuses(analysis, now.assertions).split("\n\n") == [
        "**Deleted by every repair:** `C(a)`.",
        "**Deleted by some minimal repairs, kept by others:** `B(a)`.",
        "**Kept by every minimal repair:** `A(a)`.",
    ]
