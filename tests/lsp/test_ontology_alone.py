"""An ontology that is open by itself, or beside the programs and ontologies that use it."""

import asyncio

import pytest
from lsprotocol import types

from samples import EXAMPLES

ZOO = (EXAMPLES / "zoo" / "zoo.ttl").read_text(encoding="utf-8")
OWL = "http://www.w3.org/2002/07/owl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
FORMATS = {
    "o.ttl": f"""@prefix : <http://e.org/o#> . @prefix owl: <{OWL}> .
:Cat a owl:Class ; owl:disjointWith :Dog .
:tom a :Cat .
:tom a :Dog .
""",
    "o.nt": f"""
<http://e.org/o#Cat> <{OWL}disjointWith> <http://e.org/o#Dog> .
<http://e.org/o#tom> <{RDF}type> <http://e.org/o#Cat> .
<http://e.org/o#tom> <{RDF}type> <http://e.org/o#Dog> .
""",
    "o.xml": f"""<rdf:RDF xmlns:rdf="{RDF}" xmlns:owl="{OWL}" xml:base="http://e.org/o">
<owl:Class rdf:about="#Cat"><owl:disjointWith rdf:resource="#Dog"/></owl:Class>
<rdf:Description rdf:about="#tom"><rdf:type rdf:resource="#Cat"/></rdf:Description>
<rdf:Description rdf:about="#tom"><rdf:type rdf:resource="#Dog"/></rdf:Description>
</rdf:RDF>
""",
    "o.owx": f"""<Ontology xmlns="{OWL}" xml:base="http://e.org/o" ontologyIRI="http://e.org/o">
<DisjointClasses><Class IRI="#Cat"/><Class IRI="#Dog"/></DisjointClasses>
<ClassAssertion><Class IRI="#Cat"/><NamedIndividual IRI="#tom"/></ClassAssertion>
<ClassAssertion><Class IRI="#Dog"/><NamedIndividual IRI="#tom"/></ClassAssertion>
</Ontology>
""",
    "o.ofn": """Prefix(:=<http://e.org/o#>) Ontology(<http://e.org/o>
DisjointClasses(:Cat :Dog)
ClassAssertion(:Cat :tom)
ClassAssertion(:Dog :tom)
)
""",
    "o.omn": """Prefix: : <http://e.org/o#> Ontology: <http://e.org/o>
Class: Cat DisjointWith: Dog
Individual: tom Types: Cat
    Types: Dog
Class: Dog
""",
}
HEAD = f"@prefix : <http://e.org/o#> . @prefix owl: <{OWL}> .\n"


def write(editor, files):
    for name, text in files.items():
        (editor.folder / name).write_text(text, encoding="utf-8")


async def shown(editor, name, condition):
    """Wait until a file's diagnostics meet a condition."""
    async with asyncio.timeout(60):
        while not condition(found := editor.client.diagnostics.get(editor.uri(name))):
            await asyncio.sleep(0.01)
    return found


def has(code):
    return lambda found: any(
        d.code == code and "being looked for" not in d.message for d in found or ()
    )


def lines(found, *codes):
    return sorted(d.range.start.line + 1 for d in found if d.code in codes)


def at(editor, name, part):
    return types.TextDocumentIdentifier(editor.uri(name)), editor.range_of(name, part).start


def places(locations):
    return [(one.uri.rpartition("/")[2], one.range.start.line + 1) for one in locations]


async def definitions(editor, name, part):
    params = types.DefinitionParams(*at(editor, name, part))
    return places(await editor.client.text_document_definition_async(params))


async def references(editor, name, part):
    params = types.ReferenceParams(types.ReferenceContext(True), *at(editor, name, part))
    return sorted(places(await editor.client.text_document_references_async(params)))


async def test_each_editable_format_has_its_conflict_fixes_and_names(editor):
    for name, text in FORMATS.items():
        write(editor, {name: text})
        editor.open(name)
        found = await shown(editor, name, has("inconsistent"))
        assert lines(found, "inconsistent") in ([3], [4]), name
        assert {3, 4} <= set(lines(found, "inconsistent", "behind-conflict")), name

        assert "Dog" in await editor.hover(name, "Cat"), name
        assert "Dog(tom)" in await editor.hover(name, "tom"), name
        assert await references(editor, name, "Cat") == [(name, 2), (name, 3)]
        assert await definitions(editor, name, "Cat") == [(name, 2)]

        fixes = await editor.fixes(name, text.splitlines()[3])
        editor.apply(fixes[f"Delete Dog(tom) from {name}"].edit)
        await editor.diagnostics(name)
        editor.close(name)


async def test_a_syntax_error_comes_and_goes_as_it_is_typed(vscode):
    vscode.open("zoo.ttl", ZOO)
    await shown(vscode, "zoo.ttl", has("inconsistent"))
    assert "lives on plants" in await vscode.hover("zoo.ttl", ":Herbivore")

    vscode.replace("zoo.ttl", ":gina a :Giraffe", ":gina a zoo:Giraffe")
    assert lines(await vscode.diagnostics("zoo.ttl", "ontology"), "ontology") == [17]
    assert await vscode.hover("zoo.ttl", ":Herbivore") is None

    vscode.replace("zoo.ttl", "zoo:Giraffe", ":Carnivore")
    await vscode.diagnostics("zoo.ttl")
    vscode.replace("zoo.ttl", ":gina a :Carnivore", ":gina a :Giraffe")
    await shown(vscode, "zoo.ttl", has("inconsistent"))
    vscode.close("zoo.ttl")
    await vscode.diagnostics("zoo.ttl")


async def test_a_program_that_uses_it_shows_the_conflict_instead(editor):
    write(editor, {"o.ttl": FORMATS["o.ttl"] + "<> owl:imports <http://e.org/lost> .\n"})
    editor.open("o.ttl")
    await shown(editor, "o.ttl", has("inconsistent"))

    editor.open("p.dlp", '#ontology "o.ttl".\ncat(X) :- DL[; Cat](X).')
    await editor.diagnostics("p.dlp", "inconsistent", "import")
    found = await shown(editor, "o.ttl", lambda found: not has("inconsistent")(found))
    assert {d.code for d in found} == {"behind-conflict"}
    assert len({str(d.range) for d in found}) == len(found)
    assert "Delete Cat(tom) from o.ttl" in await editor.fixes("o.ttl", ":tom a :Cat")
    assert await references(editor, "o.ttl", ":Cat") == [("o.ttl", 2), ("o.ttl", 3), ("p.dlp", 2)]

    editor.replace("o.ttl", ":tom a :Dog", ":tom a a :Dog")
    await editor.diagnostics("o.ttl", "ontology")
    editor.replace("o.ttl", ":tom a a :Dog", ":tom a :Dog")
    await editor.diagnostics("p.dlp", "inconsistent", "import")

    editor.close("p.dlp")
    assert lines(await shown(editor, "o.ttl", has("inconsistent")), "import") == [5]


async def test_references_come_from_every_program_that_uses_it(editor):
    write(editor, {"o.ttl": f"{HEAD}:tom a :Cat .", "other.ttl": f"{HEAD}:felix a :Cat ."})
    editor.open("o.ttl")
    for name, ontology in {"p.dlp": "o.ttl", "q.dlp": "o.ttl", "r.dlp": "other.ttl"}.items():
        editor.open(name, f'#ontology "{ontology}".\ncat(X) :- DL[; Cat](X).')
    assert await references(editor, "o.ttl", ":Cat") == [("o.ttl", 2), ("p.dlp", 2), ("q.dlp", 2)]


async def test_an_ontology_follows_its_imports(editor):
    schema = f"{HEAD}<http://e.org/schema> a owl:Ontology .\n:Cat owl:disjointWith :Dog .\n"
    data = f"{HEAD}<http://e.org/data> owl:imports <http://e.org/schema> .\n:tom a :Cat, :Dog .\n"
    write(editor, {"schema.ttl": schema, "data.ttl": data})
    editor.open("data.ttl")
    assert lines(await shown(editor, "data.ttl", has("inconsistent")), "inconsistent") == [3]
    assert ("schema.ttl", 3) in await definitions(editor, "data.ttl", ":Cat")
    assert await definitions(editor, "data.ttl", "e.org/schema") == [("schema.ttl", 1)]

    editor.open("schema.ttl")
    assert await references(editor, "schema.ttl", ":Cat") == [("data.ttl", 3), ("schema.ttl", 3)]
    editor.replace("schema.ttl", ":Dog", ":Fish")
    await editor.diagnostics("data.ttl")


async def test_an_open_import_shows_its_own_conflict_once(editor):
    part = FORMATS["o.ttl"] + "<http://e.org/part> a owl:Ontology .\n"
    write(editor, {"part.ttl": part, "all.ttl": f"{HEAD}<> owl:imports <http://e.org/part> .\n"})
    editor.open("all.ttl")
    assert lines(await shown(editor, "all.ttl", has("inconsistent")), "inconsistent") == [2]
    editor.open("part.ttl")
    found = await shown(editor, "part.ttl", has("inconsistent"))
    assert len({str(d.range) for d in found}) == len(found)


async def test_an_ontology_is_never_treated_as_the_text_of_a_program(vscode):
    vscode.open("zoo.ttl", ZOO)
    await shown(vscode, "zoo.ttl", has("inconsistent"))
    client, (file, position) = vscode.client, at(vscode, "zoo.ttl", ":leo")
    layout = types.DocumentFormattingParams(file, types.FormattingOptions(4, True))
    assert not await client.text_document_formatting_async(layout)
    assert not await client.text_document_folding_range_async(types.FoldingRangeParams(file))
    colours = types.SemanticTokensParams(file)
    assert not await client.text_document_semantic_tokens_full_async(colours)
    completion = await client.text_document_completion_async(types.CompletionParams(file, position))
    assert not (completion and completion.items)

    [lens] = await client.text_document_code_lens_async(types.CodeLensParams(file))
    assert lens.command.title == "1 conflict · Repair"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("pom.xml", "<project><broken></project>"),
        ("catalog-v001.xml", f'<catalog><uri name="{OWL}" uri="owl.ttl"/></catalog>'),
        ("logo.xml", f'<!-- <rdf:RDF> --><svg><rdf:RDF xmlns:owl="{OWL}"/></svg>'),
        ("feed.xml", f'<rdf:RDF xmlns:rdf="{RDF}"><broken></rdf:RDF>'),
        ("page.jsonld", '{"@context": "https://schema.org", "name": "A page"}'),
        ("package.json", f'{{"homepage": "{OWL}"}}'),
    ],
)
async def test_other_xml_and_json_is_left_alone(editor, name, text):
    editor.open(name, text)
    editor.open("broken.ttl", "a b")
    await editor.diagnostics("broken.ttl", "ontology")
    assert editor.uri(name) not in editor.client.diagnostics
    assert await editor.hover(name, text[1:]) is None


async def test_the_setting_turns_it_off_and_on(editor):
    editor.open("zoo.ttl", ZOO)
    await shown(editor, "zoo.ttl", has("inconsistent"))
    editor.configure(checkOntologies=False)
    await editor.diagnostics("zoo.ttl")
    assert await editor.hover("zoo.ttl", ":Herbivore") is None
    editor.configure(checkOntologies=True)
    await shown(editor, "zoo.ttl", has("inconsistent"))
