"""`why` gives the minimal supports, or else the selective explanations, of the definitions."""

import re
from itertools import product

from hypothesis import assume, event, given
from hypothesis import strategies as st

from oracle.concepts import Name
from oracle.entailment import Reasoner
from oracle.explanations import asserted, explanations, is_as_good, subsumes
from oracle.ontologies import Axiom, assertion
from oracle.programs import Program
from oracle.subsets import subsets
from properties.harness import examples, for_each_logic, load
from properties.logics import CONCEPT_NAMES
from properties.ontologies import aboxes, tboxes

NAMES = (*CONCEPT_NAMES, "r", "s")
QUERY = Name("A")


def pairs(texts):
    found = (re.fullmatch(r"(.+)\((.*)\)", text) for text in texts if "!=" not in text)
    return frozenset((match[1], tuple(match[2].split(","))) for match in found)


def atoms_over(names, terms):
    arities = ((name, 1 if name.isupper() else 2) for name in names)
    return [(name, row) for name, arity in arities for row in product(terms, repeat=arity)]


@st.composite
def ontologies(draw, logic):
    """Each has a way to conclude the query, and declares every name."""
    leading = (Axiom(draw(logic.left), "subClassOf", QUERY) for _ in range(2))
    tbox = (*draw(tboxes(logic, max_size=4)), *leading)
    assume(Reasoner(tbox).is_consistent(()))
    facts = st.sampled_from([assertion(*atom) for atom in atoms_over(NAMES[1:], "ab")])
    return Program(tbox, draw(aboxes(tbox, facts, max_size=4)), ())


@for_each_logic
@examples(20)
@given(data=st.data())
def test_why(logic, data):
    program = data.draw(ontologies(logic))
    reasoner, loaded = Reasoner(program.tbox), load(program, logic)
    assume(loaded.query("A(a)").exact)
    known = [name for name in NAMES if re.search(rf"\b{name}\b", str(program))]
    names = data.draw(st.lists(st.sampled_from(known), min_size=1, max_size=4, unique=True))
    found = loaded.why("A(a)", abducible=names, max_count=0)
    event("holds", found.holds)
    assert found.holds == reasoner.entails(program.abox, QUERY, "a")
    if found.holds:
        enough = [part for part in subsets(program.abox) if reasoner.entails(part, QUERY, "a")]
        minimal = (part for part in enough if not any(other < part for other in enough))
        assert sorted(found.supports) == sorted(tuple(sorted(map(str, part))) for part in minimal)
        return

    listed = list(map(pairs, found.missing))
    event("explanations", min(len(listed), 4))
    for one in listed:
        extended = frozenset(program.abox) | asserted(one)
        assert {name for name, _ in one} <= set(names)
        assert reasoner.is_consistent(extended)
        assert reasoner.entails(extended, QUERY, "a")
    assume(all(one_text.count("_:x") < 6 for one_text in map(str, found.missing)))
    assume(not any("!=" in text for one in found.missing for text in one))
    assert not any(subsumes(one, other) for one, other in product(listed, listed) if one != other)
    event("exact", found.exact)
    if found.exact:
        atoms = atoms_over(names, ("a", "b", "_u"))
        for small in explanations(reasoner, program.abox, QUERY, "a", atoms, 2):
            assert any(subsumes(one, small) for one in listed), small

    roles = {name: data.draw(st.sampled_from(["case", "pattern", "abducible"])) for name in names}
    parts = {role: [n for n in names if roles[n] == role] for role in ("case", "pattern")}
    ranking = (parts["case"], parts["pattern"], pairs(map(str, program.abox)))
    expected = {
        one
        for one in listed
        if all(is_as_good(one, o, *ranking) for o in listed if is_as_good(o, one, *ranking))
    }
    selected = loaded.why("A(a)", abducible=names, max_count=0, **parts)
    assert set(map(pairs, selected.missing)) == expected
