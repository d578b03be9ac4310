"""The warnings that mark, in an ontology file, the assertions behind a conflict."""

from collections.abc import Iterable, Iterator

from dlprograms.analysis.diagnostics.conflict_messages import MAX_ASSERTIONS
from dlprograms.analysis.finding import Finding
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.text.diagnostics import Diagnostic, Related, Severity


def assertion_marks(linked: LinkedProgram, findings: Iterable[Finding]) -> Iterator[Finding]:
    """Yield each conflict again, on the assertions behind it. Only an editor shows these."""
    for finding in findings:
        conflict = finding.diagnostic
        assertions = finding.conflict.assertions[:MAX_ASSERTIONS] if finding.conflict else ()
        for location in (place for one in assertions for place in linked.locate(one)[:3]):
            is_in_ontology = linked.is_ontology_alone or location.source.path in linked.origins
            if is_in_ontology and location != conflict.location:
                place = f"{conflict.location.source.path.name}, line {conflict.location.line}"
                message = f"This assertion is behind a conflict in {place}."
                back = (Related(conflict.location, conflict.message),)
                mark = Diagnostic(location, "behind-conflict", message, Severity.WARNING, back)
                yield Finding(mark, finding.conflict)
