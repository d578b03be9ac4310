"""Replace a program's rules, which is how a question is put to its ontology."""

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.caches import Caches
from dlprograms.loading.file_cache import FileView
from dlprograms.loading.includes import ProgramText
from dlprograms.loading.linking import FOR_SOLVING, link
from dlprograms.syntax.parser import parse
from dlprograms.text.source import QUESTION, Source


def with_rules(analysis: Analysis, rules: str) -> Analysis:
    """Return the analysis of other rules, with the same ontology, names and options.

    Raises ValueError if it is not clear which ontology that is.
    """
    linked, own = analysis.linked, analysis.caches
    caches = Caches(own.files, own.rewritings, own.cases)
    caches.families = own.families
    parsed = parse(Source(analysis.request.path.with_name(QUESTION), rules), None)
    text = ProgramText(
        linked.text.files,
        [s for s in linked.text.statements if not isinstance(s.node, FOR_SOLVING)],
        [broken for broken in linked.text.broken if broken.rule_text is None],
        linked.is_ontology_alone,
    )
    text.statements += parsed.statements
    text.broken += parsed.broken
    view = FileView(caches.files, analysis.versions.program)
    view.versions |= {**analysis.versions, parsed.source.path: parsed.source}
    # With dlvhex's atoms alone, the program's ontology is the one that they name.
    ontology = analysis.request.ontology or next(iter(linked.origins), None)
    is_external = not linked.documents[linked.program.bases[0]]
    if is_external and linked.has_several_ontologies and not analysis.request.ontology:
        raise ValueError(
            "This program's atoms name several ontologies. Choose one with --ontology."
        )
    request = analysis.request._replace(ontology=ontology) if is_external else analysis.request
    return Analysis(request, link(view, request, text, caches.rewritings), view.versions, caches)
