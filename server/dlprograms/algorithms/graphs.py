"""Reachability and strongly connected components, without recursion."""

from collections.abc import Hashable, Iterable, Mapping
from typing import TypeVar

_T = TypeVar("_T", bound=Hashable)


def reachable(starts: Iterable[_T], edges: Mapping[_T, Iterable[_T]]) -> set[_T]:
    """Return the starts and all that they lead to."""
    seen = set(starts)
    pending = list(seen)
    while pending:
        for node in edges.get(pending.pop(), ()):
            if node not in seen:
                seen.add(node)
                pending.append(node)
    return seen


def components(edges: Mapping[_T, Iterable[_T]]) -> list[list[_T]]:
    """Return the strongly connected components, each after those that it leads to (Tarjan)."""
    found: list[list[_T]] = []
    open_nodes: list[_T] = []
    low: dict[_T, float] = {}
    for root in edges:
        if root in low:
            continue
        low[root] = 0
        open_nodes.append(root)
        path = [(root, 0, iter(edges[root]))]
        while path:
            node, depth, successors = path[-1]
            for successor in successors:
                if successor not in low:
                    low[successor] = len(open_nodes)
                    path.append((successor, len(open_nodes), iter(edges.get(successor, ()))))
                    open_nodes.append(successor)
                    break
                low[node] = min(low[node], low[successor])
            else:
                path.pop()
                if low[node] == depth:
                    found.append(open_nodes[depth:])
                    low.update(dict.fromkeys(found[-1], float("inf")))
                    del open_nodes[depth:]
                else:
                    low[path[-1][0]] = min(low[path[-1][0]], low[node])
    return found
