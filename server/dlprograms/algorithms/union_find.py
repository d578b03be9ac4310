"""Disjoint sets, and the connected parts of a collection."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import Generic, TypeVar

_T = TypeVar("_T")
_H = TypeVar("_H", bound=Hashable)


class UnionFind(Generic[_H]):
    """A partition in which each member is alone until `union` joins it to others."""

    def __init__(self, joined: Iterable[Iterable[_H]] = ()) -> None:
        self._parents: dict[_H, _H] = {}
        for members in joined:
            self.union(members)

    def find(self, member: _H) -> _H:
        """Return the representative of a member's set."""
        parents = self._parents
        while (parent := parents.get(member, member)) != member:
            parents[member] = parents[parent]
            member = parents[member]
        return member

    def union(self, members: Iterable[_H]) -> None:
        """Merge the sets of some members. The representative of the first stands for them all."""
        roots = list(map(self.find, members))
        for root in roots:
            self._parents[root] = roots[0]

    def sets(self) -> list[list[_H]]:
        """Return the sets of the members that `union` has seen, in the order that it saw them."""
        found = defaultdict(list)
        for member in self._parents:
            found[self.find(member)].append(member)
        return list(found.values())


def connected_parts(
    items: Iterable[_T], keys: Callable[[_T], Iterable[Hashable]]
) -> list[list[_T]]:
    """Split items into the smallest parts that share no key. The items keep their order."""
    listed = list(items)
    first_with: dict[Hashable, int] = {}
    places = UnionFind(
        (at, *(first_with.setdefault(key, at) for key in keys(item)))
        for at, item in enumerate(listed)
    )
    return [[listed[at] for at in part] for part in places.sets()]
