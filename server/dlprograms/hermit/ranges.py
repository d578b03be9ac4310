"""Data ranges as DL-clauses.

A datatype that HermiT does not know, such as xsd:date, is a `Mark` on values of no other datatype.
Its values are known only by equality, as they are in `ontology.data_ranges`.
"""

from collections import defaultdict
from collections.abc import Mapping

from dlprograms.hermit import datatypes
from dlprograms.hermit.clauses import (
    Atom,
    Clause,
    ClauseSet,
    InexpressibleError,
    Mark,
    Term,
    X,
    short,
)
from dlprograms.hermit.datatypes import NATIVE, PLAIN, PRIMITIVES, TAGGED
from dlprograms.ontology.concepts import negated, normal
from dlprograms.ontology.data_ranges import MEMBERS
from dlprograms.ontology.literals import STRING
from dlprograms.ontology.model import (
    NOTHING,
    THING,
    And,
    Concept,
    Datatype,
    Literal,
    Named,
    Not,
    OneOf,
    Or,
    Value,
)


class RangeClausifier:
    def __init__(self, out: ClauseSet, definitions: Mapping[str, Concept], marks: list[Mark]):
        self._out = out
        self.definitions = definitions
        self.marks = list(marks)
        """The datatypes in use that are not native."""
        self._names: dict[Concept, Mark] = {}

    def resolve(self, data_range: Concept, within: tuple[str, ...] = ()) -> Concept:
        """Return a range that is in negation normal form with only what HermiT can be given."""
        try:
            match data_range:
                case And(operands) | Or(operands):
                    parts = tuple(self.resolve(operand, within) for operand in operands)
                    return normal(type(data_range)(parts))
                case Not(Datatype() as datatype):
                    return self._datatype(datatype, False, within)
                case Datatype():
                    return self._datatype(data_range, True, within)
                case Not(OneOf(values)):
                    return Not(OneOf(tuple(map(self.constant, values)))) if values else THING
                case OneOf(values):
                    return self._enumeration(values)
                case Named() if data_range in (THING, NOTHING):
                    return data_range
            raise InexpressibleError("A class stands where a data range belongs.")
        except InexpressibleError as error:
            return THING if self._out.takes_as_true(error) else NOTHING

    def constant(self, value: Value) -> Literal:
        literal = datatypes.constant(value)
        if literal.datatype in self.definitions:
            name = short(literal.datatype)
            raise InexpressibleError(f"The defined datatype {name} cannot have literals.")
        return literal

    def allow(self, clause: Clause, resolved: Concept, term: Term) -> None:
        """Add a way to satisfy a clause: that the term is in a range that is not `THING`."""
        for part in resolved.operands if isinstance(resolved, Or) else (resolved,):
            match part:
                case Not(Datatype(name)) if name not in NATIVE:
                    clause.body.append(Atom(self._mark(name), (term,)))
                case _ if part != NOTHING:
                    clause.head.append(Atom(self.name(part), (term,)))

    def name(self, resolved: Concept) -> Concept | Mark:
        """Return a predicate that holds only of values in the range."""
        match resolved:
            case Datatype(name) if name not in NATIVE:
                return self._mark(name)
            case OneOf() | Not(OneOf()):
                return resolved
            case Datatype(name) | Not(Datatype(name)) if name in NATIVE:
                return resolved
        if resolved not in self._names:
            mark = self._names[resolved] = Mark(self._out.new_name())
            for part in resolved.operands if isinstance(resolved, And) else (resolved,):
                if part != THING:
                    clause = Clause([Atom(mark, (X,))])
                    self.allow(clause, part, X)
                    self._out.clauses.append(clause)
        return self._names[resolved]

    def _datatype(self, datatype: Datatype, positive: bool, within: tuple[str, ...]) -> Concept:
        name, facets = datatype.name, datatype.facets
        signed = normal if positive else negated
        if name in NATIVE:
            return signed(datatypes.restriction(datatype))
        if name == TAGGED:
            return self.resolve(signed(And((Datatype(PLAIN, facets), Not(Datatype(STRING))))))
        if facets:
            self._out.takes_as_true(datatypes.unknown_facet(name, facets[0][0]))
            if positive == self._out.is_weak:
                return self._datatype(Datatype(name), positive, within)
            return NOTHING if positive else THING
        if name in within:
            raise InexpressibleError(f"The datatype {short(name)} is defined by itself.")
        if name in self.definitions:
            return self.resolve(signed(self.definitions[name]), (*within, name))
        unknown = InexpressibleError(f"The datatype {short(name)} has no definition.")
        if name not in MEMBERS and self._out.takes_as_true(unknown):
            return THING
        return signed(datatype)

    def _enumeration(self, values: tuple[Value, ...]) -> Concept:
        """Return an enumeration in which each value that is not native has its mark."""
        groups: dict[Concept, list[Value]] = defaultdict(list)
        for literal in dict.fromkeys(map(self.constant, values)):
            is_native = literal.datatype in NATIVE
            groups[THING if is_native else Datatype(literal.datatype)].append(literal)
        return normal(Or(tuple(And((OneOf(tuple(groups[kind])), kind)) for kind in groups)))

    def _mark(self, datatype: str) -> Mark:
        mark = Mark(datatype)
        if mark not in self.marks:
            marked = Atom(mark, (X,))
            self._out.clauses += [Clause([marked, Atom(other, (X,))]) for other in self.marks]
            self._out.clauses += [
                Clause([marked], [Atom(Not(Datatype(name)), (X,))]) for name in PRIMITIVES
            ]
            self.marks.append(mark)
        return mark
