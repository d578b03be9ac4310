"""Resolve the names in the repair options, which gives one program's repair policy."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any

from dlprograms.loading.includes import with_slashes
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.loading.options import option_key
from dlprograms.loading.substitution import with_constants
from dlprograms.ontology.blocks import Blocks
from dlprograms.ontology.model import Assertion, Value
from dlprograms.ontology.name_suggestions import question, suggestions
from dlprograms.ontology.names import Names, UnresolvedNameError
from dlprograms.repair.policy import RepairPolicy, SignedPredicate, Weights
from dlprograms.rewriting.datalog import predicate_of
from dlprograms.syntax.labels import name_in
from dlprograms.syntax.parser import parse
from dlprograms.text.diagnostics import Diagnostic, Severity
from dlprograms.text.source import Source


class ResolvedOptions:
    """A program's repair policy, and the problems in its options.

    A name that the ontology lacks is only a warning, since one `dlp.toml` can serve many programs.
    """

    def __init__(self, linked: LinkedProgram) -> None:
        self._linked, self._program = linked, linked.program
        self.problems: list[Diagnostic] = []
        options = linked.options
        given = {n: self._resolve(n, v) for n, v in options.repair_options.items()}
        is_open = options.max_additions is None and options.max_opposite is not None
        self.policy = RepairPolicy(adds=bool(options.max_additions) or is_open, **given)

    def _resolve(self, option: str, value: Any) -> Any:
        match option.partition("_")[2]:
            case _ if option.startswith("max_"):
                return value
            case "predicates":
                return frozenset(found for text in value for found in self._signed(option, text))
            case "constants":
                return frozenset(found for text in value for found in self._constants(option, text))
            case "assertions":
                return frozenset(found for text in value for found in self._assertions(text))
        return self._weights(value)

    def _signed(self, option: str, text: str) -> Iterator[SignedPredicate]:
        """Yield the signed predicates that an item of an option names.

        `-A` means the negative assertions. `A` means both signs, but only the positive one for
        additions.
        """
        signs = [True] if option == "add_predicates" else [True, False]
        for name in self._predicates(option, text.removeprefix("-")):
            yield from ((name, sign) for sign in ([False] if text.startswith("-") else signs))

    def _predicates(self, option: str, text: str) -> list[str]:
        names = [base.display.entities for base in self._program.bases]
        return self._look_up(option, text, names, "concept or role")

    def _constants(self, option: str, text: str) -> list[Value]:
        text = with_constants(text, self._linked)
        return list(self._look_up(option, text, [self._program.individuals], "individual"))

    def _look_up(self, option: str, text: str, names: Sequence[Names], sort: str) -> list[str]:
        try:
            found = [(space, space.resolve(name_in(text))) for space in names]
        except UnresolvedNameError as error:
            self._report(option, text, str(error), Severity.ERROR)
            return []
        if known := [iri for space, iri in found if space.has(iri)]:
            return known
        hint = question([close for space in names for close in suggestions(space, name_in(text))])
        self._report(option, text, f"The ontology has no {sort} {text}.{hint}", Severity.WARNING)
        return [iri for _, iri in found]

    def _assertions(self, text: str) -> Iterator[Assertion]:
        """Yield the assertions that a text names.

        They are compared as they are shown, so that two spellings of a literal are one.
        """
        written = with_constants(text.strip().removesuffix("."), self._linked)
        source = Source(self._linked.source.path, f"#abox {{ {written}. }}")
        parsed, is_held = parse(source, None), False
        for base, documents in self._linked.documents.items():
            contents, show = [d.content for d in documents], base.display.assertion
            names = base.display.entities
            block = Blocks(parsed, contents, names.namespaces, labels=names.labels)
            if parsed.broken or len(parsed.statements) != 1:
                self._report(
                    "keep_assertions", text, f"{text} is not an assertion.", Severity.ERROR
                )
                return
            for wanted in block.content.assertions:
                group = base.abox.get(predicate_of(wanted), ())
                for found in (a for a in group if a.arguments[0] == wanted.arguments[0]):
                    if show(found) == show(wanted):
                        is_held = True
                        yield found
        if not is_held:
            self._report("keep_assertions", text, f"{text} is not asserted.", Severity.WARNING)

    def _weights(self, weights: Mapping[str, int]) -> Weights:
        """Return the weights by predicate and by assertion.

        An assertion that stands in several files has the greatest of their weights.
        """
        of_predicates: dict[Hashable, int] = {}
        by_file: dict[Assertion, int] = {}
        for name, weight in sorted(weights.items(), key=lambda pair: pair[1]):
            tail = "/" + with_slashes(name).removeprefix("./")
            files = [
                d for d in self._linked.all_documents if d.source.path.as_posix().endswith(tail)
            ]
            by_file |= {found: weight for file in files for found in file.content.assertions}
            of_predicates |= dict.fromkeys(
                () if files else self._predicates("weights", name), weight
            )
        return Weights(of_predicates, by_file)

    def _report(self, option: str, text: str, message: str, severity: Severity) -> None:
        if self._linked.has_ontology and self._linked.all_documents:
            where = self._linked.project.place_of(text) or self._linked.start
            self.problems.append(
                Diagnostic(where, "option", f"In {option_key(option)}: {message}", severity)
            )
