"""Random literals and data ranges, with bounds that lie close together."""

from against_hermit.signature import INTEGERS, LITERALS
from dlprograms.ontology import model
from dlprograms.ontology.model import XSD, Datatype, Literal

_NUMERIC = ["integer", "integer", "decimal", "nonNegativeInteger", "positiveInteger", "byte"]


class Spelled:
    """Those that a DL-atom can spell."""

    def __init__(self, random):
        self._random = random

    def literal(self):
        return self._random.choice(INTEGERS)

    def range(self):
        return self._random.choice([self._datatype, self._datatype, self._listed])()

    def _datatype(self):
        return Datatype(XSD + self._random.choice([*_NUMERIC, "string", "boolean"]))

    def _listed(self):
        literals = [self.literal() for _ in range(self._random.randint(1, 3))]
        return model.OneOf(tuple(dict.fromkeys(literals)))


class Any(Spelled):
    def literal(self):
        return self._random.choice([*LITERALS.values(), *INTEGERS, *INTEGERS])

    def range(self):
        makers = [super().range, self._interval, self._lengths, self._combination]
        return self._random.choices(makers, [8, 6, 1, 3])[0]()

    def _interval(self):
        sides = self._random.choice([["min"], ["max"], ["min", "max"]])
        limits = sorted(self._random.choices(INTEGERS, k=len(sides)))
        facets = [XSD + side + self._random.choice(["Inclusive", "Exclusive"]) for side in sides]
        name = XSD + self._random.choice(_NUMERIC)
        return Datatype(name, tuple(zip(facets, limits, strict=True)))

    def _lengths(self):
        facet = XSD + self._random.choice(["length", "minLength", "maxLength"])
        limit = Literal(str(self._random.randint(1, 2)), XSD + "integer")
        return Datatype(XSD + "string", ((facet, limit),))

    def _combination(self):
        first, second = self.range(), self.range()
        kind = self._random.choice([model.And, model.Or, model.Not])
        return model.Not(first) if kind is model.Not or first == second else kind((first, second))
