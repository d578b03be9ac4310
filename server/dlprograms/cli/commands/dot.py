"""Derivations in Graphviz's DOT language."""

from collections.abc import Iterable, Iterator

from dlprograms.ontology.names import quote
from dlprograms.questions.derivations import Graph

_STYLES = {
    "assertion": "shape=box",
    "input": "shape=box, style=dashed",
    "axiom": "shape=box, style=rounded",
    "query": "shape=box, peripheries=2",
}


def dot(graphs: Iterable[Graph]) -> str:
    """Return one picture, with a frame for each DL-atom."""
    frames = (line for number, graph in enumerate(graphs) for line in _frame(graph, f"a{number}"))
    return "\n".join(["digraph derivations {", "  rankdir=LR", *frames, "}"])


def _frame(graph: Graph, prefix: str) -> Iterator[str]:
    yield f"  subgraph cluster_{prefix} {{"
    yield f"    label={quote(graph.title + (' (not all derivations)' if graph.truncated else ''))}"
    if not graph.nodes:
        yield f'    {prefix} [label="Holds for nothing now", shape=plaintext]'
    for node in graph.nodes.values():
        yield f"    {prefix}{node.id} [label={quote(node.label)}, {_STYLES[node.kind]}]"
    yield from (f"    {prefix}{source} -> {prefix}{target}" for source, target in graph.edges)
    yield "  }"
