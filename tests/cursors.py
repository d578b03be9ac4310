"""Programs with a cursor, which is written `$0`."""

from textwrap import dedent

from dlprograms.analysis.workspace import Workspace
from programs import MAIN, analyse

ZOO = {
    "zoo.ttl": """
        @prefix : <http://e.org/zoo#> . @prefix vet: <http://e.org/vet#> .
        @prefix owl: <http://www.w3.org/2002/07/owl#> .
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        :tom a :Cat ; :eats :Jerry ; :name "thomas" .
        :Cat rdfs:subClassOf :Animal ; rdfs:label "house cat" ; rdfs:comment "It *purrs*." .
        vet:C17 a owl:Class ; rdfs:label "patient" .
    """
}
LINK = '#ontology "zoo.ttl".\n'


def with_cursor(text, files=ZOO, workspace=None):
    """The analysis of the text, its source, and the cursor's offset."""
    before, after = dedent(text).split("$0")
    workspace = workspace or Workspace()
    analyse("", files, workspace)
    workspace.files.buffers[MAIN] = before + after
    analysis = workspace.analyse(MAIN)
    return analysis, analysis.versions[MAIN], len(before)
