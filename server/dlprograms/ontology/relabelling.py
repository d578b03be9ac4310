"""Put labels into atoms that are already written with names, as those of results are."""

import re
from collections.abc import Collection

from dlprograms.ontology.display import Display
from dlprograms.ontology.names import Names, UnresolvedNameError
from dlprograms.syntax.labels import LABEL

_TOKEN = re.compile(
    rf"""(?P<name>"(?:[^"\\]|\\.)*"|\w[\w']*(?:[-:]\w+)*) | {LABEL} | (?P<mark>[(){{}},])""",
    re.VERBOSE,
)
_ESCAPE = re.compile(r"\\(.)")


class Relabelling:
    """Replaces the opaque names in a text of atoms by their labels.

    `predicates` are the names that the rules use, which are no concepts or roles.
    """

    def __init__(self, display: Display, predicates: Collection[str] = ()) -> None:
        self._entities, self._individuals = display.entities, display.individuals
        self._predicates = predicates
        self._known: dict[tuple[Names, str], str] = {}

    def atoms(self, text: str) -> str:
        """Return assertions or a support set with labels for concepts, roles and individuals."""
        is_needed = self._entities.shows_labels or self._individuals.shows_labels
        return self._relabelled(text, has_entities=True) if is_needed else text

    def terms(self, text: str) -> str:
        """Return the terms or atoms of rules with labels for individuals."""
        return (
            self._relabelled(text, has_entities=False) if self._individuals.shows_labels else text
        )

    def _relabelled(self, text: str, has_entities: bool) -> str:
        brackets: list[bool] = []  # For each open bracket, whether it holds values.
        last, takes_data, is_literal = "", False, False

        def replaced(token: re.Match[str]) -> str:
            nonlocal last, takes_data, is_literal
            written, before, last = token[0], last, token[0]
            is_attached = text.endswith(before, 0, token.start()) and before not in ("", "(", ",")
            if written in ("(", "{"):
                brackets.append(written == "{" or is_attached)
            elif token["mark"]:
                is_literal = takes_data and written == "," and any(brackets)
                del brackets[len(brackets) - (written != ",") :]
            if not token["name"]:
                return written
            is_called = text.startswith("(", token.end())
            if any(brackets) or before == "value" or not has_entities:
                is_literal |= takes_data and before == "value"
                is_kept, is_literal = is_literal or is_called, False
                return written if is_kept else self._label(self._individuals, written)
            if is_called and written in self._predicates:
                takes_data = False
                return written
            if written != "value":
                takes_data = self._iri(self._entities, written) in self._entities.data_properties
            label = self._label(self._entities, written)
            return label if is_called or label != written else self._label(self._individuals, label)

        return _TOKEN.sub(replaced, text)

    def _label(self, names: Names, written: str) -> str:
        if (names, written) not in self._known:
            iri = self._iri(names, written)
            is_name = (
                iri and names.shown_label(iri) and (names.is_bare(written) or not _is_word(written))
            )
            self._known[names, written] = names.labelled(iri) if is_name else written
        return self._known[names, written]

    def _iri(self, names: Names, written: str) -> str:
        is_quoted = written.startswith('"')
        try:
            return names.resolve(_ESCAPE.sub(r"\1", written[1:-1]) if is_quoted else written)
        except UnresolvedNameError:
            return ""


def _is_word(written: str) -> bool:
    """Return whether a token has neither quotes nor a prefix, as a variable or a number has not."""
    return not written.startswith('"') and ":" not in written
