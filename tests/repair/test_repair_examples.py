"""The worked examples on semantics and repair: Eiter, Fink and Stepanova, 2013 and 2015."""

from dlprograms import Listing
from dlprograms.api import Program
from programs import analyse, answer_sets, changes, fix_titles, repairs
from samples import EXAMPLES

FAMILY = (EXAMPLES / "family/family.dlp").read_text()
FAMILY_ONTOLOGY = FAMILY[: FAMILY.index("ischildof")]
POLICY = (EXAMPLES / "policy/policy.dlp").read_text()
POLICY_FILES = {"policy.owl": (EXAMPLES / "policy/policy.owl").read_text()}
JOHN = "boy(john) ischildof(john,alex)"


def holds(atom, text, files=()):
    [atoms] = answer_sets(f"{text} yes :- {atom}. #show yes/0.", files)
    return atoms == "yes"


def test_2013_example_1_is_inconsistent():
    assert answer_sets(FAMILY) == answer_sets(FAMILY, semantics="weak") == set()


def test_2013_example_3_the_values_of_two_atoms():
    """The paper takes the first to hold. But john is male, and no axiom says that a child is not."""
    text = f"{FAMILY_ONTOLOGY} boy(john)."
    assert not holds("DL[Child += boy; -Male](john)", text)
    assert not holds("DL[; Adopted](john)", text)


def test_2013_example_4_without_the_sex_of_pat():
    text = FAMILY.replace("Male(pat).", "")
    expected = {"boy(john) contact(john,pat) ischildof(john,alex)"}
    assert answer_sets(text) == answer_sets(text, semantics="weak") == expected


def test_2013_examples_6_and_21_the_deletion_repairs():
    found = Program(analyse(FAMILY)).repairs()
    assert {(repair.delete, " ".join(repair.answer_set)) for repair in found} == {
        (("hasParent(john,pat)",), JOHN),
        (("Male(pat)",), "boy(john) contact(john,pat) ischildof(john,alex)"),
    }


def test_2013_the_editor_offers_additions_after_the_deletions():
    assert fix_titles(analyse(FAMILY)) == [
        [
            "Delete Male(pat) from main.dlp",
            "Delete hasParent(john,pat) from main.dlp",
            "Add -Male(alex) to main.dlp",
            "Add Adopted(john) to main.dlp",
            "Add Female(alex) to main.dlp",
            "Retract Male(pat) and keep its other consequences: (hasParent some Male)(john)",
        ]
    ]


def test_2013_example_16_the_problem_of_an_interpretation():
    ontology = "#tbox { D subClassOf Thing. E disjointWith C. } #abox { E(c). }"
    rules = "p(c). r(c). q(c) :- DL[C -= r; D](c). :- DL[D += p, E -= r; -C](c). :- not q(c)."
    options = {"max_additions": 1, "add_predicates": ["D"]}
    problem = Program(analyse(ontology, **options)).ontology_repair_problem(
        entailed=[(["-C(c)"], "D(c)")], not_entailed=[(["D(c)", "-E(c)"], "-C(c)")]
    )
    assert changes(problem.repairs()) == repairs(ontology + rules, **options) == ["E(c) +D(c)"]


def test_2013_example_20_a_problem_as_a_program():
    ontology = "#tbox { S disjointWith E. } #abox { C(d). D(c). S(c). }"
    problem = Program(analyse(ontology)).ontology_repair_problem(
        entailed=[(["C(c)", "-D(c)"], "-E(c)")], not_entailed=[(["D(d)", "-S(d)"], "C(d)")]
    )
    assert changes(problem.repairs()) == ["C(d)"]


def test_2013_example_24_deletion_followed_by_addition():
    known = ":- DL[; hasParent](X,Y), not DL[; Male](Y), not DL[; Female](Y)."
    text = FAMILY.replace("Male(pat).", "") + known
    assert repairs(text, max_deletions=0, max_additions=1) == ["+Female(pat)"]
    options = {"delete_predicates": ["Male"], "max_additions": 1, "add_predicates": ["Female"]}
    assert repairs(FAMILY + known, **options) == ["+Female(alex)", "Male(pat) +Female(pat)"]


def test_2015_examples_4_and_6_the_request_stays_a_staff_request():
    facts, atom = (
        '#ontology "policy.owl". projfile(p1).',
        "DL[Project += projfile; StaffRequest](r1)",
    )
    without = POLICY_FILES["policy.owl"].replace('<rdf:type rdf:resource="#StaffRequest"/>', "")
    assert holds(atom, facts, POLICY_FILES)
    assert holds(atom, facts, {"policy.owl": without})
    assert not holds("DL[; StaffRequest](r1)", facts, {"policy.owl": without})


def test_2015_examples_1_and_9_a_weak_and_flp_repair_answer_set():
    """The report writes grant(john) for grant(r1)."""
    expected = ("chief(john)", "grant(r1)", "hasowner(p1,john)", "projfile(p1)")
    for semantics in ("flp", "weak"):
        program = Program(analyse(POLICY, POLICY_FILES, semantics=semantics))
        assert list(program.answer_sets()) == []
        assert {r.delete: r.answer_set for r in program.repairs()}["Blacklisted(john)",] == expected


def test_2015_example_61_a_hitting_set_that_fails_the_post_check():
    """Without StaffRequest(r1), the request is still a staff request once p1 is a project."""
    text = """
        #tbox {
          Blacklisted subClassOf Staff.
          (hasAction some Action) and (hasSubject some Staff) and (hasTarget some Project)
            subClassOf StaffRequest.
          StaffRequest and (hasSubject some Blacklisted) subClassOf BlacklistedStaffRequest.
        }
        #abox {
          StaffRequest(r1). hasAction(r1,read). Action(read). hasSubject(r1,john).
          Blacklisted(john). hasTarget(r1,p1). Project(p1). BlacklistedStaffRequest(r1).
        }
    """ + POLICY.replace('#ontology "policy.owl".', "")
    program = Program(analyse(text))
    found = changes(program.repairs(strategy="supports", listing=Listing(size=3)))
    assert "Blacklisted(john) BlacklistedStaffRequest(r1)" in found
    assert "BlacklistedStaffRequest(r1) StaffRequest(r1)" not in found


def test_2015_example_65_a_partial_family_gives_a_repair_answer_set():
    text = """
        #ontology "policy.owl".
        projfile(p1). hasowner(p1,john). issued(john,r1).
        chief(john) :- hasowner(p1,john), projfile(p1).
        deny(r1) :- DL[Staff += chief; BlacklistedStaffRequest](r1).
        :- hasowner(p1,john), issued(john,r1), deny(r1).
    """
    program = Program(analyse(text, POLICY_FILES))
    [found] = program.repair_answer_sets(strategy="supports", listing=Listing(count=2))
    assert found.answer_set == (
        "chief(john)",
        "hasowner(p1,john)",
        "issued(john,r1)",
        "projfile(p1)",
    )
    assert not found.exact
    assert changes([found])[0] in changes(program.repairs())
