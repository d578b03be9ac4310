"""Why and why not. The examples are those of Xiao (2020)."""

import pytest

from dlprograms import InconsistentError
from dlprograms.api import Program
from dlprograms.ide.hovers import missing_facts
from dlprograms.questions.why.missing import lack_in_words
from programs import analyse, fix_titles
from samples import EXAMPLES

RISK = (EXAMPLES / "why/risk.dlp").read_text()


def why(text, assertion, **options):
    return Program(analyse(text)).why(assertion, **options)


def missing(text, assertion, **options):
    return {", ".join(one) for one in why(text, assertion, **options).missing}


def hover(text):
    analysis = analyse(text)
    return missing_facts.lacking(analysis, analysis.occurrences()[0])


def test_what_follows_has_its_minimal_supports():
    found = why(f"{RISK} #abox {{ Risk(alice). parent(john,bob). Risk(bob). }}", "Risk(john)")
    assert found.holds and found.exact
    assert found.supports == (
        ("Diagnosed(bob)", "parent(john,bob)"),
        ("Risk(alice)", "contact(john,alice)"),
    )


def test_example_2_4_an_infinite_family_is_cut_at_a_stated_bound():
    text = "#tbox { parent o ancestor subPropertyOf ancestor. }"
    found = why(text, "ancestor(john,ben)", max_missing=2)
    assert found.missing == (("ancestor(john,ben)",), ("parent(john,_:x1)", "ancestor(_:x1,ben)"))
    assert not found.exact
    assert "add at most 2 assertions" in found.limits[0]


def test_example_2_5_one_representative_explanation():
    text = """
        #tbox { Employee subClassOf memberOf some Department. worksFor domain Employee. }
        #abox { Department(dev). Person(john). Person(tom). }
    """
    found = why(text, "(memberOf some Thing)(john)", abducible=["worksFor"])
    assert (found.missing, found.exact) == ((("worksFor(john,_:x1)",),), True)


def test_example_4_1_cases_and_patterns():
    assert missing(RISK, "Risk(john)") >= {
        "Risk(alice)",
        "parent(john,bob)",
        "parent(john,_:x1), Diagnosed(_:x1)",
        "contact(john,_:x1), contact(_:x1,_:x2), Risk(_:x2)",
    }


def test_example_4_2_the_preferred_ones():
    found = missing(RISK, "Risk(john)", case="Risk,contact", pattern="parent,Diagnosed")
    assert found >= {"Risk(alice)", "parent(john,_:x1), Diagnosed(_:x1)"}
    assert found.isdisjoint({"parent(john,bob)", "contact(john,_:x1), Risk(_:x1)"})


def test_the_compact_form_has_one_rule_for_many_cases():
    text = f"{RISK} #tbox {{ Immune disjointWith Risk. }}"
    text += "#abox { contact(john,adam). contact(john,ida). Immune(ida). }"
    [rule] = [rule for rule in why(text, "Risk(john)").rules if rule.missing == ("Risk(X)",)]
    assert (rule.given, rule.variables) == (("contact(john,X)",), ("X",))
    assert (rule.values, rule.exceptions) == ((("adam",), ("alice",)), (("ida",),))


def test_what_holds_already_is_not_asked_for_again():
    text = """
        #tbox { (r some A) and (s some B) subClassOf Q. C subClassOf A. }
        #abox { r(a,b). C(b). A(c). }
    """
    assert missing(text, "Q(a)") == {"Q(a)", "s(a,_:x1), B(_:x1)"}


def test_a_negative_query():
    text = "#tbox { Female disjointWith Male. } #abox { Person(pat). }"
    assert missing(text, "-Male(pat)") == {"-Male(pat)", "Female(pat)"}


def test_unknowns_that_must_differ_or_lie_in_a_range_say_so():
    text = "#tbox { child min 2 Thing subClassOf Busy. } #abox { child(a,b). }"
    assert "child(a,_:x1), b != _:x1" in missing(text, "Busy(a)")
    text = "#tbox { age some xsd:integer subClassOf Aged. }"
    assert missing(text, "Aged(a)") == {"Aged(a)", "age(a,_:x1), _:x1 in xsd:integer"}


def test_an_unknown_is_not_named_like_an_unnamed_individual():
    text = "#tbox { r some A subClassOf Q. } #abox { B(_:x1). }"
    assert missing(text, "Q(a)") == {"Q(a)", "r(a,_:x2), A(_:x2)"}


@pytest.mark.parametrize(
    ("assertion", "options", "message"),
    [
        ("Risk(X)", {}, "has a variable"),
        ("Risk(john", {}, "is not a query"),
        ("Risk](a). p :- DL[; Risk(a)", {}, "is not a query"),
        ("contact(john)", {}, "takes 2 arguments"),
        ("Risk(john)", {"case": ["Rsk"]}, "Did you mean Risk"),
        ("Risk(john)", {"case": ["Risk"], "pattern": ["Risk"]}, "both a case and a pattern"),
    ],
)
def test_a_wrong_question_is_refused(assertion, options, message):
    with pytest.raises(ValueError, match=message):
        why(RISK, assertion, **options)


def test_an_inconsistent_ontology_explains_nothing():
    with pytest.raises(InconsistentError, match="contradicts itself"):
        why("#abox { A(a). -A(a). }", "A(b)")


def test_the_hover_says_what_the_violated_instance_lacks():
    now = hover(RISK)
    assert "`Risk(john)` **would hold with**, among others:" in now
    assert "- `Risk(alice)  (given contact(john,alice))`" in now


def test_the_hover_counts_inputs_as_asserted():
    now = hover("#tbox { A and B subClassOf Q. } p(a). q :- DL[A += p; Q](a).")
    assert now.endswith("**would hold with**:\n\n- `Q(a)`\n- `B(a)`")


def test_the_concrete_explanations_are_quick_fixes():
    added = ["Risk(alice)", "Risk(john)", "parent(alice,bob)", "parent(john,bob)"]
    assert fix_titles(analyse(RISK)) == [[f"Add {text} to main.dlp" for text in added]]


def test_among_many_individuals_too():
    crowd = " ".join(f"Person(p{number})." for number in range(60))
    [titles] = fix_titles(analyse(f"{RISK} #abox {{ {crowd} }}"))
    assert "Add parent(john,bob) to main.dlp" in titles


def test_every_pair_of_counted_individuals_must_differ():
    text = "#tbox { r min 3 Thing subClassOf Big. } #abox { r(a,b). }"
    for subject, unknowns in (("z", 3), ("a", 2)):
        found = why(text, f"Big({subject})", abducible=["r"]).missing[0]
        assert sum(atom.startswith("r(") for atom in found) == unknowns
        assert sum("!=" in atom for atom in found) == 3


def test_a_single_value_is_put_into_comparisons_too():
    [rule] = why("#abox { r(a,b). }", "(r min 2 Thing)(a)").rules[:1]
    assert lack_in_words(rule, analyse("").linked) == "r(a,_:x1), b != _:x1  (given r(a,b))"


def test_a_const_name_stands_for_its_value():
    program = Program(analyse("#const chief = boss. #const boss = ann. #abox { Staff(ann). }"))
    assert program.why("Staff(chief)").supports == (("Staff(ann)",),)
    assert program.query("Staff(boss)").atoms == ("Staff(ann)",)
    assert [found.delete for found in program.retract(["Staff(boss)"])] == [("Staff(ann)",)]


def test_one_of_several_ontologies_has_to_be_chosen():
    files = {f"{n}.ttl": f"<http://e.org/#{n}> a <http://e.org/#B> ." for n in "xy"}
    text = " ".join(f'p(X) :- &dlC["{name}",i,j,k,l,"B"](X).' for name in files)
    with pytest.raises(ValueError, match="several ontologies"):
        Program(analyse(text, files)).query("B(X)")
