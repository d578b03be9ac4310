from dlprograms.ontology.isomorphism import same_up_to_renaming
from dlprograms.ontology.model import Assertion, OneOf, SubClassOf
from ontology.rdfxml_texts import NS, A, fact


def facts(written):
    return {fact(each) for each in written.split(",")}


def test_labels_do_not_matter():
    assert same_up_to_renaming(facts("r _:x _:y, A _:y"), facts("r _:2 _:1, A _:1"))


def test_which_individual_is_meant_does():
    assert not same_up_to_renaming(facts("r _:x _:y, A _:y"), facts("r _:x _:y, A _:x"))
    assert not same_up_to_renaming(facts("r _:x _:x"), facts("r _:x _:y"))
    assert not same_up_to_renaming(facts("r a '_:x'"), facts("r a '_:y'"))


def test_labels_in_axioms_are_renamed_too():
    def items(in_axiom, in_assertion):
        return {SubClassOf(A, OneOf((in_axiom,))), Assertion(NS + "B", (in_assertion,))}

    assert same_up_to_renaming(items("_:x", "_:x"), items("_:y", "_:y"))
    assert not same_up_to_renaming(items("_:x", "_:x"), items("_:x", "_:y"))
