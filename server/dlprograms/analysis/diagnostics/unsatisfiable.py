"""The warnings about the classes that can have no member, root causes first."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache

from dlprograms.analysis.diagnostics.justification_notes import notes, remarks
from dlprograms.analysis.diagnostics.undecided import REMEDIES, SUMMARY_CODE
from dlprograms.analysis.empty_classes import ExplainedClasses
from dlprograms.analysis.finding import Finding
from dlprograms.cases.undecided_goals import Limit
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.ontology import model
from dlprograms.ontology.signature import entities_in
from dlprograms.text.diagnostics import Diagnostic, Related, Severity
from dlprograms.text.source import Location
from dlprograms.text.words import counted, listing
from dlprograms.unsatisfiable.roots import Cause
from dlprograms.unsatisfiable.search import EmptyClasses

CODE = "unsatisfiable"
MAX_LINKS = 10
"""Through how many derived classes the way to a root is spelled out."""


def class_warnings(linked: LinkedProgram, explained: ExplainedClasses) -> list[Finding]:
    """Return the warnings: the roots that empty most, the other roots, and then the derived."""
    causes, wording = explained.causes, _Wording(linked, explained.causes)
    roots = [name for name, cause in causes.items() if not cause.roots]
    roots.sort(key=lambda name: (-wording.dependents[name], wording.order(name)))
    rank = {name: at for at, name in enumerate(roots)}
    derived = [name for name in causes if name not in rank]
    derived.sort(key=lambda name: rank[causes[name].roots[0]])
    return [
        *(Finding(wording.warning(name)) for name in roots),
        *(Finding(wording.warning(name), is_derived=True) for name in derived),
        *map(Finding, wording.doubts(explained.found)),
    ]


class _Wording:
    def __init__(self, linked: LinkedProgram, causes: Mapping[str, Cause]) -> None:
        self._linked, self._causes = linked, causes
        self._display = linked.program.bases[0].display.labelled
        self.dependents = Counter(root for cause in causes.values() for root in cause.roots)
        self._place = cache(self._find_place)
        self._notes = cache(lambda name: notes(linked, causes[name].justification))

    def order(self, name: str) -> tuple[bool, str, int]:
        place = self._place(name)
        return place.source is not self._linked.source, str(place.source.path), place.span.start

    def warning(self, name: str) -> Diagnostic:
        cause, shown = self._causes[name], self._display.entity
        sentences = [f"{shown(name)} can have no member."]
        if cause.roots:
            roots = listing(map(shown, cause.roots), most=3)
            kind = "class" if len(cause.roots) == 1 else "classes"
            sentences.append(f"That follows from the root {kind} {roots}, which can have none.")
        elif number := self.dependents[name]:
            others = "1 other class has" if number == 1 else f"{number:,} other classes have"
            sentences.append(f"It is a root cause: {others} none because of it.")
        sentences += remarks(self._display, cause.justification)
        related = tuple(self._way_to_the_roots(name))
        return Diagnostic(self._place(name), CODE, " ".join(sentences), Severity.WARNING, related)

    def doubts(self, found: EmptyClasses) -> Iterator[Diagnostic]:
        """Yield a warning if the list may lack a class."""
        sentences, related = [], list[Related]()
        if found.undecided:
            names = sorted(found.undecided.keys() - {model.THING.name}) or [model.THING.name]
            error = found.undecided[names[0]]
            sentences.append(f"Undecided: {listing(map(self._display.entity, names), most=3)}.")
            if error.limit is not Limit.TOO_MANY:
                sentences.append(REMEDIES[error.limit])
            sentences += [str(error)] if error.limit is Limit.REFUSED else []
        if found.unread:
            sentences.append(f"{counted(len(found.unread), 'axiom')} cannot be used.")
            places = (place for axiom in found.unread for place in self._linked.locate(axiom)[:1])
            ordered = sorted(places, key=lambda place: (place.source.path, place.span))
            related += (Related(place, "This is not used.") for place in ordered)
        if sentences:
            message = " ".join(["More classes may be unable to have a member.", *sentences])
            start = self._linked.start
            yield Diagnostic(start, SUMMARY_CODE, message, Severity.WARNING, tuple(related))

    def _way_to_the_roots(self, name: str) -> Iterator[Related]:
        """Yield a class's own steps, those of the classes between, and then where it ends."""
        yield from self._notes(name)
        pending, ends = list(self._causes[name].on), []
        for at, other in enumerate(pending):
            cause = self._causes[other]
            if cause.on and at < MAX_LINKS and cause.justification.is_sufficient:
                yield from self._notes(other)
                pending += (further for further in cause.on if further not in pending)
            else:
                ends.append(other)
        for other in ends:
            kind = "Derived class" if self._causes[other].on else "Root class"
            message = f"{kind}: {self._display.entity(other)} can have no member"
            yield Related(self._place(other), message)

    def _find_place(self, name: str) -> Location:
        """Return where a class is declared, if possible in a file that has axioms about it."""
        linked, steps = self._linked, self._causes[name].justification.axioms
        documents = [d for d in linked.all_documents if name in d.content.concepts]
        if len(documents) > 1:
            own = [a for a in steps if next(entities_in(a), None) == name] or steps
            stating = {place.source.path for axiom in own[:1] for place in linked.locate(axiom)}
            documents.sort(key=lambda document: document.source.path not in stating)
        mentions = [(m, d.source) for d in documents for m in d.mentions.get(name, ())]
        if mentions:
            mention, source = min(mentions, key=lambda pair: not pair[0].declares)
            return Location(source, mention.span)
        return next((place for axiom in steps for place in linked.locate(axiom)), linked.start)
