"""Read RDF/XML with owlready2's low-level parser: the compiled one, where it is installed."""

from pathlib import Path
from typing import Any

from owlready2.driver import owlready2_optimized
from owlready2.rdfxml_2_ntriples import parse

Link = tuple[str, str, str]

PARSER = "compiled" if owlready2_optimized else "pure Python"

_BATCH_SIZE = 800_000


def read_links(path: Path) -> list[Link]:
    """The triples whose object is no literal."""
    links = _Links()
    with path.open("rb") as file:
        if owlready2_optimized:
            owlready2_optimized.parse_rdfxml(file, links, "", _BATCH_SIZE)
        else:
            parse(file, lambda *link: links.append(link), lambda *literal: None)
    return links


class _Links(list[Link]):
    """Stands in for the queue that the compiled parser fills."""

    def put(self, message: tuple[str, Any]) -> None:
        kind, batch = message
        if kind == "objs":
            self.extend(batch)
