"""Data values and restrictions as HermiT's objects, and the callbacks that answer for them.

To HermiT, a value is a numbered constant, and a restriction is a numbered facet, of one datatype.
The methods in camel case implement its interfaces `DatatypeHandler` and `ValueSpaceSubset`.
"""

from functools import cache, lru_cache
from itertools import islice
from typing import Any

from dlprograms.hermit.data.literal_values import DataValue
from dlprograms.hermit.data.members import members
from dlprograms.hermit.data.restrictions import Restriction
from dlprograms.hermit.jvm import hermit, implement, java, java_set

_DATATYPE = "urn:values"

_values: list[DataValue] = []
_restrictions: list[Restriction] = []


@cache
def java_constant(value: DataValue) -> Any:
    _register()
    _values.append(value)
    return hermit("model.Constant").create(str(len(_values) - 1), _DATATYPE)


@cache
def java_restriction(restriction: Restriction) -> Any:
    _restrictions.append(restriction)
    facet, unused = str(len(_restrictions) - 1), java_constant(DataValue(""))
    return hermit("model.DatatypeRestriction").create(_DATATYPE, [facet], [unused])


@cache
def _register() -> None:
    handler = implement("datatypes.DatatypeHandler", _Handler())
    hermit("datatypes.DatatypeRegistry").registerDatatypeHandler(handler)


def _number(restriction: Any) -> frozenset[int]:
    return frozenset({int(str(restriction.getFacetURI(0)))})


class _Handler:
    def __init__(self) -> None:
        self._datatypes = java_set([_DATATYPE])

    def getManagedDatatypeURIs(self) -> Any:
        return self._datatypes

    def parseLiteral(self, number: Any, datatype: Any) -> Any:
        return java("java.lang.Integer").valueOf(number)

    def createValueSpaceSubset(self, restriction: Any) -> Any:
        return _subset(_number(restriction), frozenset())

    def conjoinWithDR(self, subset: "_Subset", restriction: Any) -> Any:
        return _subset(subset.inside | _number(restriction), subset.outside)

    def conjoinWithDRNegation(self, subset: "_Subset", restriction: Any) -> Any:
        return _subset(subset.inside, subset.outside | _number(restriction))

    def isSubsetOf(self, first: Any, second: Any) -> bool:
        return True

    def isDisjointWith(self, first: Any, second: Any) -> bool:
        return False


class _Subset:
    """The values that are in some numbered restrictions and outside others."""

    def __init__(self, inside: frozenset[int], outside: frozenset[int]) -> None:
        self.inside, self.outside = inside, outside
        self._inside = [_restrictions[number] for number in inside]
        self._outside = [_restrictions[number] for number in outside]
        self._has_at_least = cache(self._count_to)
        self._has = cache(self._test)

    def hasCardinalityAtLeast(self, number: int) -> bool:
        return self._has_at_least(int(number))

    def containsDataValue(self, value: Any) -> bool:
        return self._has(int(value))

    def enumerateDataValues(self, values: Any) -> None:
        """Add all values to a Java collection. HermiT asks only once it knows that they are few."""
        for value in members(self._inside, self._outside):
            values.add(java_constant(value).getDataValue())

    def _count_to(self, number: int) -> bool:
        return sum(1 for _ in islice(members(self._inside, self._outside), number)) == number

    def _test(self, number: int) -> bool:
        value = _values[number]
        is_excluded = any(restriction.contains(value) for restriction in self._outside)
        return not is_excluded and all(restriction.contains(value) for restriction in self._inside)


@lru_cache(10_000)
def _subset(inside: frozenset[int], outside: frozenset[int]) -> Any:
    return implement("datatypes.ValueSpaceSubset", _Subset(inside, outside))
