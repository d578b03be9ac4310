"""The XML catalog in which Protégé notes the local file of each import."""

from collections.abc import Iterator
from urllib.parse import urljoin
from xml.etree import ElementTree

from dlprograms.text.errors import MalformedFileError
from dlprograms.text.source import Source

CATALOG_NAME = "catalog-v001.xml"
_BASE = "{http://www.w3.org/XML/1998/namespace}base"


def look_up(catalog: Source, iri: str) -> list[str]:
    """The URIs that a catalog gives for an IRI. Raises MalformedFileError."""
    if "<!ENTITY" in catalog.text:
        raise MalformedFileError(f"{CATALOG_NAME} declares entities, which a catalog may not.")
    try:
        root = ElementTree.fromstring(catalog.text)
    except (ElementTree.ParseError, ValueError) as error:
        raise MalformedFileError(f"{CATALOG_NAME} is not well-formed: {error}.") from None
    return list(_entries(root, catalog.path.as_uri(), iri))


def _entries(root: ElementTree.Element, base: str, iri: str) -> Iterator[str]:
    pending = [(root, base)]
    for element, outer in pending:
        here, given = urljoin(outer, element.get(_BASE, "")), element.attrib
        match element.tag.rpartition("}")[2]:
            case "uri" if given.get("name", "").rstrip("#/") == iri.rstrip("#/"):
                yield urljoin(here, given.get("uri", ""))
            case "rewriteURI" if iri.startswith(start := given.get("uriStartString", iri + "?")):
                yield urljoin(here, given.get("rewritePrefix", "") + iri[len(start) :])
        pending += ((child, here) for child in element)
