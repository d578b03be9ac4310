"""Data ranges as DL-clauses."""

from collections.abc import Mapping

from dlprograms.hermit.data.literal_values import value_of
from dlprograms.hermit.data.restrictions import restriction_of
from dlprograms.hermit.dl_clauses import (
    Atom,
    Clause,
    ClauseSet,
    InexpressibleError,
    Mark,
    Term,
    X,
    short,
)
from dlprograms.ontology.concepts import conjuncts_of, disjuncts_of, negated, normal
from dlprograms.ontology.literals.values import DATATYPES
from dlprograms.ontology.model import (
    NOTHING,
    THING,
    And,
    Concept,
    Datatype,
    Named,
    Not,
    OneOf,
    Or,
    Value,
)


class RangeClausifier:
    def __init__(self, out: ClauseSet, definitions: Mapping[str, Concept]) -> None:
        self._out = out
        self.definitions = definitions
        self._names: dict[Concept, Mark] = {}

    def resolve(self, data_range: Concept, within: tuple[str, ...] = ()) -> Concept:
        """Expand definitions and approximate the unknown, in a range in negation normal form."""
        try:
            match data_range:
                case And(operands) | Or(operands):
                    parts = tuple(self.resolve(operand, within) for operand in operands)
                    return normal(type(data_range)(parts))
                case Not(Datatype() as datatype):
                    return self._datatype(datatype, False, within)
                case Datatype():
                    return self._datatype(data_range, True, within)
                case Not(OneOf(())):
                    return THING
                case OneOf(values) | Not(OneOf(values)):
                    for value in values:
                        self.require_value(value)
                    return data_range
                case Named() if data_range in (THING, NOTHING):
                    return data_range
            raise InexpressibleError("A class stands where a data range belongs.")
        except InexpressibleError as error:
            return THING if self._out.weakens(error) else NOTHING

    def require_value(self, literal: Value) -> None:
        """Raise `InexpressibleError` unless it is known which data value a literal is.

        One of an unknown datatype is a value of its own in the strong approximation only.
        """
        if (datatype := value_of(literal).space) in self.definitions:
            raise InexpressibleError(f"The defined datatype {short(datatype)} has no literals.")
        if datatype not in DATATYPES:
            unknown = InexpressibleError(f"The datatype {short(datatype)} has no definition.")
            if self._out.weakens(unknown, is_mild=True):
                raise unknown

    def allow(self, clause: Clause, resolved: Concept, term: Term) -> None:
        """Add a way to satisfy a clause: that the term is in a range that is not `THING`."""
        parts = disjuncts_of(resolved)
        clause.head += [Atom(self.name(part), (term,)) for part in parts if part != NOTHING]

    def name(self, resolved: Concept) -> Concept | Mark:
        """Return a predicate that holds only of values in the range."""
        if isinstance(resolved, Datatype | OneOf | Not):
            return resolved
        if resolved not in self._names:
            mark = self._names[resolved] = Mark(self._out.new_name())
            for part in conjuncts_of(resolved):
                if part != THING:
                    clause = Clause([Atom(mark, (X,))])
                    self.allow(clause, part, X)
                    self._out.clauses.append(clause)
        return self._names[resolved]

    def _datatype(self, datatype: Datatype, positive: bool, within: tuple[str, ...]) -> Concept:
        name, signed = datatype.name, normal if positive else negated
        try:
            restriction_of(datatype)
        except InexpressibleError as error:
            # Whatever its facets mean, it lies between nothing and the whole datatype.
            if self._out.weakens(error) == positive:
                return self._datatype(Datatype(name), positive, within)
            return signed(NOTHING)
        if name in within:
            raise InexpressibleError(f"The datatype {short(name)} is defined by itself.")
        if name in self.definitions:
            return self.resolve(signed(self.definitions[name]), (*within, name))
        # One thing that an unknown datatype can be is a value space of its own.
        unknown = InexpressibleError(f"The datatype {short(name)} has no definition.")
        if name not in DATATYPES and self._out.weakens(unknown, is_mild=True):
            return THING
        return signed(datatype)
