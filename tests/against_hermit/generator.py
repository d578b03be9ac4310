"""Random OWL 2 DL ontologies. A profile chooses among the public methods by name."""

from against_hermit import data_ranges
from against_hermit.signature import (
    CHAINED_ROLES,
    CONCEPTS,
    DATA_ROLES,
    INDIVIDUALS,
    SIMPLE_ROLES,
    UNNAMED,
)
from dlprograms.ontology import model
from dlprograms.ontology.model import (
    NOTHING,
    THING,
    Assertion,
    Role,
    SubClassOf,
    SubPropertyOf,
    SwrlAtom,
    Variable,
)


class Generator:
    """With `for_queries`, it keeps to the data ranges that a DL-atom can spell."""

    def __init__(self, random, profile, for_queries=False):
        self._random, self._profile = random, profile
        self._roles = profile.roles.split()
        self._data = data_ranges.Spelled(random) if for_queries else data_ranges.Any(random)

    def ontology(self):
        profile, number = self._profile, self._random.randint
        statements = [self.inclusion() for _ in range(number(3, 9))]
        statements += [self._one_of(profile.axioms) for _ in range(number(1, 5))]
        assertions = f"member member member edge edge {profile.assertions}"
        statements += [self._one_of(assertions) for _ in range(number(3, 7))]
        return list(dict.fromkeys(statements))

    def _one_of(self, methods, *arguments):
        return getattr(self, self._random.choice(methods.split()))(*arguments)

    def _chance(self, probability):
        return self._random.random() < probability

    # ---- Names

    def name(self):
        return model.Named(self._random.choices(CONCEPTS, weights=[4, 4, 2, 1])[0])

    def individual(self):
        return self._random.choice(INDIVIDUALS)

    def role(self, among=SIMPLE_ROLES + CHAINED_ROLES):
        name = self._random.choice([name for name in self._roles if name in among])
        return Role(name, self._chance(0.3))

    def data_role(self):
        return Role(DATA_ROLES[self._chance(0.25)])

    # ---- Class expressions. Each takes a function that makes its parts.

    def left(self, depth=2):
        return self._expression(self._profile.left, depth)

    def right(self, depth=2):
        return self._expression(self._profile.right, depth)

    def _expression(self, methods, depth):
        def part():
            return self._expression(methods, depth - 1 if self._chance(0.4) else 0)

        return self._one_of(methods, part) if depth else self.name()

    def _filler(self, part):
        return THING if self._chance(0.3) else part()

    def both(self, part):
        return model.And(self._two(part))

    def either(self, part):
        return model.Or(self._two(part))

    def _two(self, part):
        first, second = part(), part()
        return (first, second) if first != second else self._two(part)

    def complement(self, _):
        return model.Not(self.left(self._random.randint(0, 1)))

    def some(self, part):
        return model.Some(self.role(), self._filler(part))

    def only(self, part):
        return model.Only(self.role(), part())

    def value(self, _):
        return model.Some(self.role(), model.OneOf((self.individual(),)))

    def listed(self, _):
        return model.OneOf(tuple(self._random.sample(INDIVIDUALS, self._random.randint(1, 2))))

    def loop(self, _):
        return model.HasSelf(self.role(SIMPLE_ROLES))

    def at_least(self, part):
        return model.AtLeast(2 + self._chance(0.2), self.role(SIMPLE_ROLES), self._filler(part))

    def at_most(self, _):
        return model.AtMost(2, self.role(SIMPLE_ROLES), self._filler(self.name))

    def at_most_one(self, _):
        return model.AtMost(1, self.role(SIMPLE_ROLES), self._filler(self.name))

    def exactly(self, _):
        parts = (self._random.randint(1, 2), *self._counted())
        return model.And((model.AtLeast(*parts), model.AtMost(*parts)))

    def at_least_alike(self, _):
        return model.AtLeast(self._random.randint(2, 3), *self._counted())

    def _counted(self):
        """A role is nearly always counted with the same filler, as it is in real ontologies."""
        role = self.role(SIMPLE_ROLES)
        usual = THING if role.name == SIMPLE_ROLES[0] else model.Named(CONCEPTS[0])
        return role, usual if self._chance(0.95) else self.name()

    def somewhere(self, part):
        return model.Some(Role(model.TOP_ROLES[0]), part())

    def everywhere(self, part):
        return model.Only(Role(model.TOP_ROLES[0]), part())

    def impossible(self, part):
        return self._random.choice([model.Some, model.Only])(Role(model.BOTTOM_ROLES[0]), part())

    def data_some(self, _):
        return model.Some(self.data_role(), self._filler(self._data.range))

    def data_only(self, _):
        return model.Only(self.data_role(), self._data.range())

    def data_value(self, _):
        return model.Some(self.data_role(), model.OneOf((self._data.literal(),)))

    def data_at_least(self, _):
        number = self._random.randint(2, 3)
        return model.AtLeast(number, self.data_role(), self._filler(self._data.range))

    def data_at_most(self, _):
        number = self._random.randint(1, 2)
        return model.AtMost(number, self.data_role(), self._filler(self._data.range))

    # ---- Axioms

    def inclusion(self):
        left, right = self._random.choice([(0, 2), (0, 2), (0, 2), (2, 0), (2, 0), (1, 1), (0, 0)])
        return SubClassOf(THING if self._chance(0.03) else self.left(left), self.right(right))

    def disjoint_classes(self):
        return SubClassOf(self.both(self.name), NOTHING)

    def cases(self):
        return SubClassOf(self.name(), self.either(lambda: self.right(self._random.randint(0, 1))))

    def covering(self):
        return SubClassOf(THING, self.either(lambda: self.right(self._random.randint(0, 1))))

    def closed_class(self):
        return SubClassOf(THING if self._chance(0.2) else self.name(), self.listed(None))

    def domain(self):
        return SubClassOf(model.Some(self.role(), THING), self.right(self._random.randint(0, 1)))

    def range(self):
        return SubClassOf(THING, model.Only(self.role(), self.name()))

    def subrole(self):
        sub, sup = self._two(self.role)
        return SubPropertyOf((sub,), sup) if _rank(sub) <= _rank(sup) else self.subrole()

    def chain(self):
        sup = self.role(CHAINED_ROLES)
        lower = [name for name in self._roles if _rank(Role(name)) < _rank(sup)]
        path = [self.role(lower) for _ in range(2 + self._chance(0.2))]
        if self._chance(0.4):
            path[self._random.choice([0, -1])] = sup
        return SubPropertyOf(tuple(path), sup)

    def transitive(self):
        role = self.role(CHAINED_ROLES)
        return SubPropertyOf((role, role), role)

    def symmetric(self):
        role = self.role()
        return SubPropertyOf((role.inverse,), role)

    def asymmetric(self):
        role = self.role(SIMPLE_ROLES)
        return model.DisjointProperties(role, role.inverse)

    def disjoint(self):
        return model.DisjointProperties(*self._two(lambda: self.role(SIMPLE_ROLES)))

    def reflexive(self):
        return SubClassOf(THING, self.loop(None))

    def irreflexive(self):
        return SubClassOf(self.loop(None), NOTHING)

    def functional(self):
        return SubClassOf(THING, model.AtMost(1, self.role(SIMPLE_ROLES), THING))

    def empty_role(self):
        return SubPropertyOf((self.role(),), Role(model.BOTTOM_ROLES[0]))

    def universal_role(self):
        return SubPropertyOf((Role(model.TOP_ROLES[0]),), self.role(CHAINED_ROLES))

    def key(self):
        roles = dict.fromkeys(self.role() for _ in range(self._random.randint(1, 2)))
        return model.HasKey(self._filler(lambda: self.left(self._chance(0.3))), tuple(roles))

    def data_key(self):
        return model.HasKey(self._filler(self.name), (self.data_role(),))

    def rule(self):
        body = self.conjunction([Variable(name) for name in "XYZ"])
        terms = [term for atom in body for term in atom.arguments]
        body += (self._equation(terms),) * self._chance(0.2)
        head = self._equation(terms) if self._chance(0.2) else self._atom(terms, self.right)
        return model.SwrlRule(body, () if self._chance(0.1) else (head,))

    def conjunction(self, variables, has_expressions=True):
        terms = [*variables, *variables, self.individual()]
        concept = self.left if has_expressions else lambda _: self.name()
        return tuple(self._atom(terms, concept) for _ in range(self._random.randint(1, 3)))

    def _atom(self, terms, concept):
        if self._chance(0.5):
            return SwrlAtom(concept(self._chance(0.3)), (self._random.choice(terms),))
        return SwrlAtom(Role(self.role().name), tuple(self._random.choices(terms, k=2)))

    def _equation(self, terms):
        name = self._random.choice([model.SAME_AS, model.DIFFERENT_FROM])
        return SwrlAtom(Role(name), tuple(self._random.choices(terms, k=2)))

    def different(self):
        return model.DifferentIndividuals(self._two(self.individual))

    def data_range(self):
        return SubClassOf(THING, self.data_only(None))

    def data_subrole(self):
        sub, sup = self._two(self.data_role)
        return SubPropertyOf((sub,), sup)

    def data_functional(self):
        return SubClassOf(THING, model.AtMost(1, self.data_role(), THING))

    def data_disjoint(self):
        return model.DisjointProperties(*self._two(self.data_role))

    # ---- Assertions

    def member(self):
        return Assertion(self.name().name, (self.individual(),))

    def edge(self):
        return Assertion(self.role().name, (self.individual(), self.individual()))

    def complex(self):
        return Assertion(self.right(), (self.individual(),))

    def denial(self):
        return self._one_of("member edge")._replace(positive=False)

    def same(self):
        return Assertion(model.SAME_AS, tuple(sorted(self._two(self.individual))))

    def unnamed(self):
        assertion = self._one_of("member edge complex")
        arguments = list(assertion.arguments)
        arguments[self._random.randrange(len(arguments))] = self._random.choice(UNNAMED)
        return assertion._replace(arguments=tuple(arguments))

    def datum(self):
        return Assertion(self.data_role().name, (self.individual(), self._data.literal()))

    def data_denial(self):
        return self.datum()._replace(positive=False)


def _rank(role):
    """A role implies none of a lower rank, which keeps the hierarchy regular."""
    return 1 + CHAINED_ROLES.index(role.name) if role.name in CHAINED_ROLES else 0
