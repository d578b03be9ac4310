"""Random DL-atoms, each with the assertions that would refute each of its possible answers."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise, product

from against_hermit.generator import Generator
from against_hermit.signature import DATA_ROLES, INDIVIDUALS, LITERALS, WITNESS
from against_hermit.writing import inline
from dlprograms.ontology import model
from dlprograms.ontology.model import Assertion, Role, SwrlAtom, SwrlRule, Variable


@dataclass(frozen=True)
class Question:
    query: str
    arity: int
    refutation: Callable[..., list]
    """A tuple is an answer if the ontology and the inputs are inconsistent with its refutation."""
    inputs: tuple[Assertion, ...] = ()

    def __str__(self):
        return self.query

    @property
    def arguments(self):
        return _arguments("XY"[: self.arity])

    @property
    def refutations(self):
        """The refutation of each atom that could be an answer."""
        names = {name: name for name in INDIVIDUALS}
        values = LITERALS if self.query in DATA_ROLES else names
        return {
            f"answer{_arguments(row)}": self.refutation(*map((names | values).get, row))
            for row in product(*[names, values][: self.arity])
        }

    @property
    def rules(self):
        facts, updates = [], []
        for at, (name, values, positive) in enumerate(self.inputs):
            facts.append(f"input{at}({','.join(map(inline, values))}).")
            updates.append(f"{inline(name)} {'+=' if positive else '-='} input{at}")
        atom = f"DL[{', '.join(updates)}; {self.query}]{self.arguments}"
        return " ".join([*facts, f"answer{self.arguments} :- {atom}."])


def questions(random, profile):
    make = Generator(random, profile, for_queries=True)
    has_data = "datum" in profile.assertions
    role = make.data_role if has_data else make.role

    def role_axiom():
        if has_data:
            return random.choice([make.data_subrole, make.data_disjoint])()
        chain = tuple(role() for _ in range(random.randint(1, 2)))
        return random.choice([make.disjoint(), *[model.SubPropertyOf(chain, role())] * 2])

    found = [
        _instances(make.name()),
        _instances(make.name()),
        _instances(model.Not(make.name())),
        _instances(random.choice([make.left, make.left, make.right])()),
        _pairs(role().name, positive=True),
        _pairs(make.role().name, positive=False),
        _axiom(model.SubClassOf(make.right(random.randint(0, 1)), make.left(random.randint(0, 2)))),
        _axiom(random.choice([role_axiom, role_axiom, make.disjoint_classes, make.inclusion])()),
    ]
    feeds = [make.member, make.member, make.datum if has_data else make.edge, make.denial]
    for question in found:
        # An input that clashes makes all values answers, and a variable does not range over those.
        count = 0 if question.query in DATA_ROLES else random.choice([0, 0, 0, 1, 2])
        yield replace(question, inputs=tuple(random.choice(feeds)() for _ in range(count)))


def further_questions(random, profile):
    """Yield a union of conjunctive queries, a negated axiom, and which names are one."""
    make = Generator(random, profile, for_queries=True)
    yield _union(make, random)
    denied = random.choice([make.inclusion, make.inclusion, make.disjoint_classes])()
    yield Question(f"not ({inline(denied)})", 0, lambda: [denied])
    if "same" in profile.assertions:
        yield replace(_pairs(model.SAME_AS, True), inputs=(make.same(),) * random.randint(0, 1))


def opposite_of(assertion):
    """Return the question with an answer that contradicts an assertion, if a DL-atom can ask it."""
    match assertion:
        case Assertion(str(name), (_,), positive):
            return _instances(model.Not(model.Named(name)) if positive else model.Named(name))
        case Assertion(str(name), (_, str()), positive) if name != model.SAME_AS:
            return _pairs(name, not positive)
    return None


def _arguments(terms):
    return f"({','.join(terms)})" if terms else ""


def _instances(concept):
    return Question(inline(concept), 1, lambda name: [Assertion(concept, (name,), False)])


def _pairs(role, positive):
    query = inline(role) if positive else f"-{inline(role)}"
    return Question(query, 2, lambda *pair: [Assertion(role, pair, not positive)])


def _axiom(axiom):
    return Question(inline(axiom), 0, lambda: _counterexample(axiom))


def _union(make, random):
    answer, hidden = Variable("X"), Variable("H")
    bodies = [
        (SwrlAtom(make.name(), (answer,)), *make.conjunction([answer, hidden], False)[:2])
        for _ in range(random.randint(1, 2))
    ]

    def refutation(name):
        is_the_answer = SwrlAtom(model.OneOf((name,)), (answer,))
        return [SwrlRule((is_the_answer, *body), ()) for body in bodies]

    return Question(" v ".join(", ".join(map(inline, body)) for body in bodies), 1, refutation)


def _counterexample(axiom):
    """It is about individuals whose names are not among the unique ones."""
    match axiom:
        case model.SubClassOf(sub, sup):
            return [Assertion(sub, ("w0",)), Assertion(sup, ("w0",), False)]
        case model.SubPropertyOf((sub,), sup) if sup.name in DATA_ROLES:
            return _with_any_value(sub, sup, positive=False)
        case model.DisjointProperties(first, second) if first.name in DATA_ROLES:
            return _with_any_value(first, second, positive=True)
        case model.SubPropertyOf(chain, sup):
            stops = [f"w{at}" for at in range(len(chain) + 1)]
            path = map(_edge, chain, pairwise(stops))
            return [*path, _edge(sup, (stops[0], stops[-1]))._replace(positive=False)]
        case model.DisjointProperties(first, second):
            return [_edge(first, ("w0", "w1")), _edge(second, ("w0", "w1"))]


def _with_any_value(first, second, positive):
    """Some value of `first` is, or is not, one of `second`."""
    witness = Role(WITNESS)
    related = (
        model.SubPropertyOf((witness,), second)
        if positive
        else model.DisjointProperties(witness, second)
    )
    exists = Assertion(model.Some(witness, model.THING), ("w0",))
    return [exists, model.SubPropertyOf((witness,), first), related]


def _edge(role, pair):
    return Assertion(role.name, pair[::-1] if role.inverted else pair)
