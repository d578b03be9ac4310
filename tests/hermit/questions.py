"""Random DL-atoms, each with the assertions that would refute each of its possible answers."""

from dataclasses import dataclass, replace
from itertools import pairwise, product

from dlprograms.ontology import model
from dlprograms.ontology.model import Assertion, Role
from hermit.generator import Generator
from hermit.signature import DATA_ROLES, INDIVIDUALS, LITERALS, WITNESS
from hermit.writing import inline


@dataclass(frozen=True)
class Question:
    query: str
    arguments: str
    refutations: dict[str, list[Assertion]]
    """An atom is an answer if the ontology and the inputs are inconsistent with its refutation."""
    inputs: tuple[Assertion, ...] = ()

    @property
    def rules(self):
        facts, updates = [], []
        for at, (name, values, positive) in enumerate(self.inputs):
            facts.append(f"input{at}({','.join(map(inline, values))}).")
            updates.append(f"{name} {'+=' if positive else '-='} input{at}")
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


def _instances(concept):
    refutations = {f"answer({a})": [Assertion(concept, (a,), False)] for a in INDIVIDUALS}
    return Question(inline(concept), "(X)", refutations)


def _pairs(role, positive):
    values = LITERALS if role in DATA_ROLES else {name: name for name in INDIVIDUALS}
    refutations = {
        f"answer({subject},{spelling})": [Assertion(role, (subject, value), not positive)]
        for subject, (spelling, value) in product(INDIVIDUALS, values.items())
    }
    return Question(role if positive else f"-{role}", "(X,Y)", refutations)


def _axiom(axiom):
    return Question(inline(axiom), "", {"answer": _counterexample(axiom)})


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
