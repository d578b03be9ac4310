"""A kind of hard input, and one input of that kind with its right answer."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum

from benchmarks.generators.instance import Instance
from benchmarks.generators.owl import Assertion, Axiom


class Data(StrEnum):
    """How much of the TBox the assertions and the queries reach."""

    SPARSE = "sparse"
    """There are a few assertions and a plain query, so most axioms never fire."""
    WAKING = "waking"
    """The hard axioms fire, and the answer set depends on them."""
    CLASHING = "clashing"
    """The hard axioms fire, and lead to a contradiction."""


@dataclass(frozen=True)
class Case:
    instance: Instance
    answer_set: frozenset[str] | None
    """The atoms of the only answer set, or None if the program is inconsistent."""

    @property
    def consistent(self) -> bool:
        return self.answer_set is not None


@dataclass(frozen=True)
class Shape:
    generate: Callable[[int, Data], Case]
    size: int
    """The size that the benchmarks call 1×."""
    variants: tuple[Data, ...] = tuple(Data)

    def case(self, data: Data, size: int | None = None) -> Case:
        """Make the case of a size, by default 1×. A size under 2 counts as 2."""
        return self.generate(max(2, self.size if size is None else size), data)


def case(
    rules: Iterable[str],
    axioms: Sequence[Axiom],
    assertions: Sequence[Assertion],
    answer_set: Iterable[str] | None,
) -> Case:
    """Make a case whose program has the given rules and no facts."""
    instance = Instance("".join(f"{rule}\n" for rule in rules), [], axioms, assertions)
    return Case(instance, None if answer_set is None else frozenset(answer_set))
