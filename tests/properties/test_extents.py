"""What is said of a family without listing it, against a plain unfolding of its slice."""

from itertools import combinations, product
from random import Random
from unittest.mock import patch

from hypothesis import event, given, note
from hypothesis import strategies as st

from dlprograms.algorithms.effort import Effort
from dlprograms.supports import shared_atoms
from dlprograms.supports.families import list_family, list_small_sets
from dlprograms.supports.hypergraph import Hypergraph
from dlprograms.supports.recursion import recursion
from dlprograms.supports.size_bounds import bound
from dlprograms.supports.unfolding import Target, unfold_all
from programs import analyse, family
from properties.harness import examples

CONCEPTS, ROLES = "ABCDEFGH", "rst"
seeds = st.integers(0, 2**32)


def random_program(random, cycles):
    """Axioms lead from later letters to earlier ones, but for a share of `cycles`."""

    def role():
        return random.choice(["", "", "", "inverse "]) + random.choice(ROLES)

    def concept(names, depth=2):
        match random.choice(["name"] * 3 + ["some", "some", "and"] * bool(depth)):
            case "some":
                filler = "Thing" if random.random() < 0.15 else concept(names, depth - 1)
                return f"({role()} some {filler})"
            case "and":
                return f"({concept(names, depth - 1)} and {concept(names, depth - 1)})"
        return random.choice(names)

    def axiom():
        at = random.randrange(4)
        upper, lower = CONCEPTS[at], CONCEPTS if random.random() < cycles else CONCEPTS[at + 1 :]
        rare = [
            f"{random.choice(lower)} subClassOf {role()} some {upper}",
            f"{random.choice(lower)} subClassOf {role()} only {upper}",
            f"{upper} equivalentTo {concept(lower)}",
            f"{upper} disjointWith {concept(lower)}",
            f"{role()} subPropertyOf {random.choice(ROLES)}",
            f"{role()} o {role()} subPropertyOf u",
            f"u some {random.choice(lower)} subClassOf {upper}",
            f"{role()} value a subClassOf {upper}",
            f"{random.choice(lower)} subClassOf {role()} value a",
            f"{random.choice(ROLES)} some Self subClassOf {upper}",
            f"Thing subClassOf {random.choice(lower)}",
            f"functional {role()}",
            *[f"transitive {random.choice(ROLES)}"] * (3 if cycles else 0),
        ]
        common = f"{concept(lower)} subClassOf {upper}"
        return random.choice(rare) if random.random() < 0.3 else common

    axioms = " ".join(f"{axiom()}." for _ in range(random.randint(2, 8)))
    if random.random() < cycles:  # Small sets that may subsume all that a cycle gives.
        axioms += "".join(f" {name} domain A. {name} range A." for name in random.sample(ROLES, 2))
    inputs = random.choice(["", "", f"{random.choice(CONCEPTS)} += q"])
    query = random.choice(["A](X)"] * 6 + ["A](a)", "-E](X)", "r](X,Y)", "u](X,Y)", "r](X,X)"])
    return f"#tbox {{ {axioms} }} q(a). p(X) :- q(X), DL[{inputs}; {query}."


def hypergraph(text):
    """With the arguments of its slice's goal."""
    occurrence = analyse(text).occurrences()[0]
    rewriting, question = occurrence.base.rewriting, occurrence.question
    cut = rewriting.for_any_abox().slice(question, rewriting.deniable(question))
    arguments = {"(X).": (0,), "(a).": ("urn:dlp:local#a",), "(X,Y).": (0, 1), "(X,X).": (0, 0)}
    return Hypergraph(cut.rules, cut.goal, arguments[text[text.rindex("(") :]])


def unfolded(graph, size=None):
    return unfold_all(graph, Target(400, 400, size, steps=60_000))


def covers(general, special):
    effort = Effort(10**8)
    return all(any(one.subsumes(other, effort) for one in general) for other in special)


def draw_program(data, cycles, accepts=lambda _: True):
    random = Random(data.draw(seeds, label="seed"))
    while not accepts(text := random_program(random, cycles)):
        continue
    note(text)
    return text


@examples(150)
@given(data=st.data())
def test_bounds_are_never_below_the_truth_and_equal_where_exact(data):
    graph = hypergraph(draw_program(data, cycles=data.draw(st.sampled_from([0, 0.2]))))
    if (extent := bound(graph)) is None or not (truth := unfolded(graph)).whole:
        return
    sets, max_size = len(truth.sets), max((found.size for found in truth.sets), default=0)
    event("exact, tree-acyclic", f"{extent.exact}, {graph.is_tree_acyclic}")
    assert sets <= extent.sets
    assert max_size <= extent.max_size
    assert not extent.exact or (sets, max_size) == (extent.sets, extent.max_size)


def random_conjunctions(random, cycles):
    """Pairs of a head and a body, over so few concepts that many paths meet."""
    found = set()
    for at in random.choices(range(len(CONCEPTS) - 2), [4, 3, 3, 2, 2, 1], k=random.randint(4, 10)):
        lower = CONCEPTS if random.random() < cycles else CONCEPTS[at + 1 : at + 5]
        found.add((CONCEPTS[at], tuple(sorted(random.sample(lower, 2)))))
    return sorted(found)


def asking_for_a(conjunctions, more=""):
    axioms = " ".join(f"{' and '.join(body)} subClassOf {head}." for head, body in conjunctions)
    note(text := f"#tbox {{ {axioms} {more} A subClassOf Z. }} p(X) :- DL[; A](X).")
    return text


def largest_minimal_set(conjunctions):
    """Try every set of concepts, smallest first."""
    minimal = []
    for size in range(1, len(CONCEPTS) + 1):
        for chosen in map(set, combinations(CONCEPTS, size)):
            closure = set(chosen)
            for _ in conjunctions:
                closure |= {head for head, body in conjunctions if closure.issuperset(body)}
            if "A" in closure and not any(smaller < chosen for smaller in minimal):
                minimal.append(chosen)
    return len(minimal[-1])


def s_max(conjunctions):
    """The largest n − m + 1 of the report, over the paths with at most one edge into each node."""
    options = [[None, *(body for head, body in conjunctions if head == c)] for c in CONCEPTS]
    sizes = []
    for bodies in product(*options):
        edges, tails = 0, []
        for concept, body in zip(CONCEPTS, bodies, strict=True):
            if body and concept in ("A", *tails):
                edges, tails = edges + 1, [*tails, *body]
        sizes.append(edges - sum(tails.count(node) - 1 for node in set(tails)) + 1)
    return max(sizes)


@examples(100)
@given(seed=seeds)
def test_the_size_lies_between_the_truth_and_the_bound_of_proposition_50(seed):
    conjunctions = random_conjunctions(Random(seed), cycles=0)
    size = bound(hypergraph(asking_for_a(conjunctions))).max_size
    assert largest_minimal_set(conjunctions) <= size <= s_max(conjunctions)


@examples(100)
@given(seed=seeds)
def test_the_size_is_a_bound_despite_cycles_and_wherever_its_search_stops(seed):
    conjunctions = random_conjunctions(Random(seed), cycles=0.3)
    graph, truth = hypergraph(asking_for_a(conjunctions)), largest_minimal_set(conjunctions)
    for steps in (0, 5, 10, 20, 40, 80, shared_atoms.STEPS):
        with patch.object(shared_atoms, "STEPS", steps):
            assert truth <= bound(graph).max_size


@examples(60)
@given(seed=seeds)
def test_a_concept_is_counted_once_for_each_individual_that_needs_it(seed):
    random = Random(seed)
    steps = (
        f"{role} some {random.choice(CONCEPTS[at + 1 :])} subClassOf {CONCEPTS[at]}."
        for role, at in zip(ROLES, random.sample(range(5), 3), strict=True)
    )
    graph = hypergraph(asking_for_a(random_conjunctions(random, cycles=0), " ".join(steps)))
    truth = unfolded(graph)
    event("whole", truth.whole)
    assert not truth.whole or max(found.size for found in truth.sets) <= bound(graph).max_size


@examples(16)
@given(data=st.data())
def test_a_recursive_family_is_called_infinite_or_complete_only_if_it_is(data):
    text = draw_program(data, 0.5, accepts=lambda text: bound(hypergraph(text)) is None)
    graph = hypergraph(text)
    truth, is_infinite = unfolded(graph), recursion(graph).is_infinite
    listed = list_family(graph.edges, graph.goal, graph.query.head.terms, 5)
    event("infinite" if is_infinite else "complete" if listed.whole else "open")
    assert not (is_infinite and truth.whole)
    assert not listed.whole or covers(listed.sets, truth.sets)
    if is_infinite:
        assert family(text, max_count=1, max_size=1).recursive_axiom


@examples(40)
@given(data=st.data())
def test_a_limit_on_size_loses_no_small_set(data):
    graph = hypergraph(draw_program(data, cycles=0.3))
    size = data.draw(st.integers(1, 4), label="size")
    truth = unfolded(graph)
    small = [found for found in truth.sets if found.size <= size]
    pruned, listed = unfolded(graph, size), list_small_sets(graph, 400, size)
    event("finished", pruned.finished)
    for found, has_all in ((pruned, pruned.finished), (listed, not listed.cut_short)):
        assert all(one.size <= size for one in found.sets)
        assert not truth.whole or covers(truth.sets, found.sets)
        assert not found.whole or covers(found.sets, truth.sets)
        assert not (has_all and (truth.whole or not found.whole)) or covers(found.sets, small)
