"""Replacing the literal of an assertion where it stands."""

from pathlib import Path

import pytest

from dlprograms.ontology.formats import read_document
from dlprograms.ontology.model import OWL, RDF, XSD, Literal
from dlprograms.text.errors import EditError
from dlprograms.text.source import Source
from programs import analyse

NS = "http://example.org/t#"
TEN, TEXT = Literal("10", XSD + "double"), Literal("10")
FRAMES = {
    "ttl": f"@prefix : <{NS}> . @prefix xsd: <{XSD}> . @prefix owl: <{OWL}> .\n"
    ":len a owl:DatatypeProperty . :note a owl:AnnotationProperty .\n%s\n",
    "nt": f"<{NS}len> <{RDF}type> <{OWL}DatatypeProperty> .\n<{NS}v> <{NS}len> %s .\n",
    "rdf": f'<!DOCTYPE rdf:RDF [<!ENTITY xsd "{XSD}">]>\n<rdf:RDF xmlns="{NS}" xmlns:t="{NS}" '
    f'xmlns:rdf="{RDF}" xmlns:owl="{OWL}" xml:base="{NS[:-1]}">\n'
    '<owl:DatatypeProperty rdf:about="#len"/><owl:AnnotationProperty rdf:about="#note"/>\n'
    "%s\n</rdf:RDF>\n",
    "owx": f'<Ontology xmlns="{OWL}" xml:base="{NS[:-1]}"><DataPropertyAssertion>\n'
    '<Annotation><AnnotationProperty IRI="#note"/><Literal>10</Literal></Annotation>\n'
    '<DataProperty IRI="#len"/><NamedIndividual IRI="#v"/>%s</DataPropertyAssertion></Ontology>',
    "ofn": f"Prefix(:=<{NS}>) Prefix(xsd:=<{XSD}>) Ontology(\nDataPropertyAssertion(%s)\n)",
    "omn": f"Prefix: : <{NS}>\nPrefix: xsd: <{XSD}>\nOntology:\nDataProperty: len\n"
    "Individual: v\n  Facts: %s\n",
}
ANNOTATED_TURTLE = (
    ":v :len {0} . [] a owl:Axiom ; owl:annotatedSource :v ; owl:annotatedProperty :len ;\n"
    "  owl:annotatedTarget {0} ; :note 10 ."
)
ANNOTATED_XML = (
    '<owl:Thing rdf:about="#v"><len{0}>10</len></owl:Thing>\n'
    '<owl:Axiom><owl:annotatedSource rdf:resource="#v"/><note>10</note>\n'
    '<owl:annotatedProperty rdf:resource="#len"/>\n'
    "<owl:annotatedTarget{0}>10</owl:annotatedTarget></owl:Axiom>"
)


def boat(content):
    return f'<owl:Thing rdf:about="#v">{content}</owl:Thing>'


def retyped(document, literal):
    [old] = [
        found
        for found in document.content.assertions
        if found.predicate.endswith("len") and found.positive
    ]
    return document.retype({old: literal}).new_text


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("suffix", "before", "literal", "after"),
    [
        ("ttl", ":v :len  10 ; :note 10. # 10", TEN, ':v :len  "10"^^xsd:double ; :note 10. # 10'),
        ("ttl", ":v :len '''1\\u0030'''@en .", TEN, ":v :len '''1\\u0030'''^^xsd:double ."),
        ("ttl", ':v :len "10"@en .', TEXT, ':v :len "10" .'),
        ("ttl", ":v :len 1.0, 1.0.", Literal("1", XSD + "integer"), ":v :len 1, 1."),
        ("ttl", "[ :len 10 ] a :Boat .", TEN, '[ :len "10"^^xsd:double ] a :Boat .'),
        ("ttl", ANNOTATED_TURTLE.format(10), TEN, ANNOTATED_TURTLE.format('"10"^^xsd:double')),
        ("nt", '"10"', Literal("10", XSD + "integer"), f'"10"^^<{XSD}integer>'),
        ("rdf", boat("<len>10</len>"), TEN, boat('<len rdf:datatype="&xsd;double">10</len>')),
        (
            "rdf",
            boat("<len rdf:datatype = '&xsd;decimal' >10.0</len>"),
            TEN,
            boat("<len rdf:datatype = '&xsd;double' >10</len>"),
        ),
        (
            "rdf",
            boat('<len xml:lang="en"><![CDATA[10]]></len>'),
            TEXT,
            boat('<len rdf:datatype="&xsd;string"><![CDATA[10]]></len>'),
        ),
        (
            "rdf",
            '<owl:Thing rdf:about="#v" xml:lang="en"><len>10</len></owl:Thing>',
            TEXT,
            '<owl:Thing rdf:about="#v" xml:lang="en"><len rdf:datatype="&xsd;string">10</len>'
            "</owl:Thing>",
        ),
        (
            "rdf",
            '<owl:Thing rdf:about="#v" t:len="10">\n  <note>x</note>\n</owl:Thing>',
            Literal("10", XSD + "int"),
            f'<owl:Thing rdf:about="#v">\n  <note>x</note>\n  <len rdf:datatype="{XSD}int">10</len>'
            "\n</owl:Thing>",
        ),
        ("rdf", ANNOTATED_XML.format(""), TEN, ANNOTATED_XML.format(' rdf:datatype="&xsd;double"')),
        ("owx", "<Literal>10</Literal>", TEN, f'<Literal datatypeIRI="{XSD}double">10</Literal>'),
        (
            "owx",
            f'<Literal xml:lang="en" datatypeIRI="{RDF}PlainLiteral">10</Literal>',
            TEXT,
            f'<Literal datatypeIRI="{XSD}string">10</Literal>',
        ),
        (
            "ofn",
            'Annotation(:note "10") :len :v "10" # "10"\n',
            TEN,
            'Annotation(:note "10") :len :v "10"^^xsd:double # "10"\n',
        ),
        (
            "omn",
            "Annotations: note 10 len 10, not len 11",
            TEN,
            'Annotations: note 10 len "10"^^xsd:double, not len 11',
        ),
        ("omn", "len 10f", TEXT, 'len "10"'),
    ],
)
def test_only_the_literal_changes(suffix, before, literal, after, line_end):
    def text(middle):
        return (FRAMES[suffix] % middle).replace("\n", line_end)

    document = read_document(Source(Path(f"/o.{suffix}"), text(before)))
    assert retyped(document, literal) == text(after)


@pytest.mark.parametrize(
    ("before", "literal", "after"),
    [
        ("len(v, 10). % 10", TEN, 'len(v, "10"^^xsd:double). % 10'),
        ('len(v,"10"^^xsd:string).', Literal("10", XSD + "integer"), "len(v,10)."),
        ('len(v,"10"@en).', TEXT, 'len(v,"10"^^xsd:string).'),
    ],
)
def test_in_a_block(before, literal, after):
    [block] = analyse(f"#abox {{ A(v). {before}\n}}").linked.all_documents
    assert retyped(block, literal) == f"#abox {{ A(v). {after}\n}}"


def test_a_literal_that_comes_from_an_entity_is_refused():
    text = (FRAMES["rdf"] % boat("&ten;")).replace("[", '[<!ENTITY ten "<len>10</len>">', 1)
    with pytest.raises(EditError, match="comes from an entity"):
        retyped(read_document(Source(Path("/o.rdf"), text)), TEN)


def test_an_edit_that_does_not_read_back_is_refused():
    text = FRAMES["rdf"] % boat('<len rdf:parseType="Literal">10</len>')
    with pytest.raises(EditError, match="cannot be edited safely"):
        retyped(read_document(Source(Path("/o.rdf"), text)), TEN)
