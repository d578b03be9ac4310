"""A small ontology whose names are opaque, for the tests of labels."""

from textwrap import dedent

PREFIXES = """
@prefix : <http://purl.obolibrary.org/obo/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix oio: <http://www.geneontology.org/formats/oboInOwl#> .
"""
TEXT = PREFIXES + dedent(r"""
    :M_01 a owl:Class ; rdfs:label "Segelboot"@de, "sailing boat"@en ; owl:disjointWith :M_02 .
    :M_02 a owl:Class ; rdfs:label "car" ; oio:hasExactSynonym "automobile" .
    :M_03 a owl:Class ; skos:prefLabel "yawl" ; rdfs:subClassOf :M_01 .
    :M_04 a owl:Class ; rdfs:label "mast" .
    :M_05 a owl:Class ; rdfs:label "mast" .
    :M_06 a owl:Class ; rdfs:label "crow's nest, 50% \"a. b\"" .
    :Harbour a owl:Class ; rdfs:label "port" .
    :M_10 a owl:ObjectProperty ; rdfs:label "has part" .
    :M_11 a owl:DatatypeProperty ; rdfs:label "call sign" .
    :M_20 a :M_03 ; rdfs:label "Sea Gull" ; :M_10 :M_21 ; :M_11 "M_21" .
    :M_21 a :M_06 ; rdfs:label "Top" .
""")
MARINA = {"marina.ttl": TEXT}
LINK = '#ontology "marina.ttl".\n'
