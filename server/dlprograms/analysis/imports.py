"""Find the local file for an ontology's IRI. Nothing is ever fetched."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote, urlsplit

from dlprograms.analysis.files import Reading
from dlprograms.ontology.catalog import CATALOG_NAME, look_up
from dlprograms.text.errors import DlpError
from dlprograms.text.files import ONTOLOGY_SUFFIXES, canonical, path_of_uri


def ontologies_in(reading: Reading, folder: Path) -> list[Path]:
    """The files of a folder that are named like ontologies."""
    names = (name for name in reading.listing(folder) if name != CATALOG_NAME)
    return [folder / name for name in names if name.lower().endswith(ONTOLOGY_SUFFIXES)]


def find_local_file(reading: Reading, iri: str, folders: Sequence[Path]) -> Path | None:
    """By a catalog, else as a file's URI, else among the files nearby. Raises DlpError."""
    stated = [*_catalogued(reading, iri, folders), *filter(None, [path_of_uri(iri)])]
    if found := next(filter(reading.exists, map(canonical, stated)), None):
        return found
    nearby = [p for f in folders for sub in (f, f / "imports") for p in ontologies_in(reading, sub)]
    name = unquote(urlsplit(iri).path.rstrip("/").rpartition("/")[2])
    namesakes = [path for path in nearby if name in (path.name, path.stem)]
    for path in map(canonical, dict.fromkeys([*namesakes, *nearby])):
        if _is(reading, path, iri, is_namesake=path in map(canonical, namesakes)):
            return path
    return None


def _catalogued(reading: Reading, iri: str, folders: Sequence[Path]) -> Iterator[Path]:
    for catalog in (folder / CATALOG_NAME for folder in folders):
        if reading.exists(catalog):
            yield from filter(None, map(path_of_uri, look_up(reading.read(catalog), iri)))


def _is(reading: Reading, path: Path, iri: str, is_namesake: bool) -> bool:
    """A file says which ontology it is. If it does not, or is broken, its name must do."""
    wanted = iri.rstrip("#/")
    with suppress(DlpError):
        source = reading.read(path)
        if is_namesake or wanted in source.text:
            content = reading.files.ontology(source).content
            own = content.iri.rstrip("#/")
            if own and not own.startswith("file:") and not iri.startswith("file:"):
                is_version = is_namesake and wanted in source.text and iri not in content.imports
                return own == wanted or is_version
    return is_namesake
