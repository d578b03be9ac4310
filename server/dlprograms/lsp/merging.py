"""The diagnostics that several checks have for one file, with nothing shown twice.

An open ontology is checked by itself, and again with each program or ontology that uses it.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from lsprotocol import types

from dlprograms.lsp.buffers import Buffers
from dlprograms.lsp.messages import CheckResult

_OF_CONFLICTS = ("inconsistent", "behind-conflict")


class Shown(NamedTuple):
    diagnostic: types.Diagnostic
    checked: Path
    """The program or ontology whose check it comes from."""


def merged(path: Path, results: Mapping[Path, CheckResult], buffers: Buffers) -> list[Shown]:
    """Return a file's diagnostics.

    Those of programs come first, then the file's own, and then those of the ontologies that import
    it. An ontology's check adds only what the earlier ones do not show.
    """

    def in_file(checked: Path) -> Iterator[types.Diagnostic]:
        for uri, group in results[checked].diagnostics.items():
            yield from group if buffers.path_of(uri) == path else ()

    ontologies = [checked for checked in results if buffers.is_ontology(checked)]
    programs = [checked for checked in results if checked not in ontologies]
    shown: list[Shown] = []
    for program in programs:
        earlier = [one.diagnostic for one in shown]
        shown += [Shown(found, program) for found in in_file(program) if found not in earlier]
    for ontology in sorted(ontologies, key=lambda checked: checked != path):
        underlined = {_underline(one.diagnostic) for one in shown}
        users = [results[one] for one in programs if ontology in results[one].ontologies]
        shown += [
            Shown(found, ontology)
            for found in _left_to_say(in_file(ontology), users)
            if _underline(found) not in underlined
        ]
    return shown


def _left_to_say(
    own: Iterable[types.Diagnostic], users: Sequence[CheckResult]
) -> Iterator[types.Diagnostic]:
    """Yield those of an ontology's diagnostics that the programs which use it do not report."""
    groups = (group for user in users for group in user.diagnostics.values())
    said = {(found.code, found.message) for group in groups for found in group}
    has_verdict = any(user.state in ("consistent", "inconsistent") for user in users)
    for found in own:
        if not (
            has_verdict if found.code in _OF_CONFLICTS else (found.code, found.message) in said
        ):
            yield found


def _underline(found: types.Diagnostic) -> tuple[object, ...]:
    """Return a diagnostic's place and kind. A conflict and the mark of one are of the same kind."""
    start, end = found.range.start, found.range.end
    kind = _OF_CONFLICTS if found.code in _OF_CONFLICTS else found.code
    return start.line, start.character, end.line, end.character, kind
