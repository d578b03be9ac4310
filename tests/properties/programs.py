"""Random DL-programs, small enough for brute force."""

from dataclasses import replace
from itertools import cycle, product

from hypothesis import strategies as st

from oracle.concepts import Name, Not, Role, Some
from oracle.entailment import Reasoner
from oracle.programs import Atom, DLAtom, Program, RoleQuery, Rule
from properties.logics import CONCEPT_NAMES, ROLE_NAMES, weighted
from properties.ontologies import aboxes, assertions, atomic_assertions, tboxes
from properties.rules import (
    choices,
    dl_atoms,
    guarded,
    input_facts,
    input_lists,
    rules,
    terms,
    unary_atoms,
)


@st.composite
def query_programs(draw, logic):
    """A large ontology, fixed inputs, and rules that copy out the answers to many queries."""
    tbox = draw(tboxes(logic, max_size=9))
    abox = draw(aboxes(tbox, assertions("abc"), max_size=8))
    facts = draw(st.lists(input_facts("abcd"), max_size=4, unique=True))
    inputs = draw(input_lists)
    atoms = [DLAtom(inputs, query, variables) for query, variables in _atomic_queries()]
    atoms += draw(st.lists(dl_atoms(logic, *terms("ad")), min_size=1, max_size=4))
    copies = (Rule((Atom(f"ans{n}", atom.terms),), (atom,)) for n, atom in enumerate(atoms))
    return Program(tbox, abox, (*facts, *copies))


@st.composite
def support_programs(draw, logic):
    """A few DL-atoms over an ontology. Nothing else matters to their support families."""
    tbox = draw(tboxes(logic, max_size=6))
    abox = draw(aboxes(tbox, atomic_assertions("ab"), max_size=4))
    atoms = draw(st.lists(dl_atoms(logic, *terms("a")), min_size=1, max_size=3))
    facts = (
        Rule((atom,)) for atom in (Atom("p", ("a",)), Atom("q", ("b",)), Atom("link", ("a", "b")))
    )
    copies = (Rule((Atom(f"ans{n}", atom.terms),), (atom,)) for n, atom in enumerate(atoms))
    return Program(tbox, abox, (*facts, *copies))


@st.composite
def programs(draw, logic):
    """Rules of every kind over a small ontology, often with several answer sets."""
    constants = draw(st.sampled_from(["ab", "abc"]))
    tbox = draw(tboxes(logic, max_size=5))
    abox = draw(aboxes(tbox, assertions(constants), max_size=6, may_clash=True))
    return Program(
        tbox,
        abox,
        (
            *(Rule((Atom("dom", (constant,)),)) for constant in constants[:2]),
            *draw(st.lists(input_facts(constants), max_size=2, unique=True)),
            *draw(weighted((1, st.just(())), (3, choices(logic, constants)))),
            *draw(st.lists(rules(logic, constants), min_size=1, max_size=3)),
        ),
    )


@st.composite
def troubled_programs(draw, logic):
    """Programs with constraints and odd loops aimed at what their ABoxes entail.

    A constraint drawn blindly is nearly always idle, or beyond repair.
    """
    program = draw(programs(logic))
    if not (entailed := _entailed_by_abox(program)):
        return program
    count = draw(st.sampled_from([1, 1, 2, 2, 3]))
    objections = [draw(_objections(entailed)) for _ in range(count)]
    return replace(program, rules=(*program.rules, *objections))


@st.composite
def _objections(draw, entailed):
    """A rule that is unhappy while some entailments hold, or while only one of two does."""

    # Shuffled, so that two atoms of one rule seldom rest on the same assertions.
    targets = cycle(draw(st.permutations(entailed)))

    def dl_atom():
        query, individuals = next(targets)
        arguments = draw(st.sampled_from([individuals, ("X", "Y")[: len(individuals)]]))
        return DLAtom(draw(input_lists), query, arguments)

    trigger = dl_atom()
    other = draw(unary_atoms(st.just(trigger.terms[0])))
    shapes = ["together"] * 5 + ["alone", "unless", "with", "without", "odd loop"]
    match draw(st.sampled_from(shapes)):
        case "alone":
            return Rule((), (trigger,))
        case "together":
            others = [dl_atom() for _ in range(draw(st.integers(1, 2)))]
            return Rule((), (trigger, *others))
        case "unless":
            return guarded(Rule((), (trigger,), (dl_atom(),)))
        case "with":
            return Rule((), (trigger, other))
        case "without":
            return Rule((), (trigger,), (other,))
        case "odd loop":
            return Rule((other,), (trigger, dl_atom()), (other,))


def _atomic_queries():
    for name in CONCEPT_NAMES:
        yield from ((query, ("X",)) for query in (Name(name), Not(Name(name))))
    for name, positive in product(ROLE_NAMES, [True, False]):
        yield RoleQuery(name, positive), ("X", "Y")


def _entailed_by_abox(program):
    """The ground queries that follow from the ontology, and not from its TBox alone."""
    reasoner = Reasoner(program.tbox)
    existentials = [(Some(Role(name)), ("X",)) for name in ROLE_NAMES]
    return [
        (query, individuals)
        for query, variables in [*_atomic_queries(), *existentials]
        for individuals in product(program.domain, repeat=len(variables))
        if reasoner.entails(program.abox, query, individuals)
        and not reasoner.entails((), query, individuals)
    ]
