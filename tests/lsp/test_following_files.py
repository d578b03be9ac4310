"""The server follows changes to every file of a program, open or on disk."""

import pytest
from lsprotocol import types

BLACKLISTED = '<rdf:type rdf:resource="#Blacklisted"/>'


async def test_an_ontology_that_changes_on_disk(editor):
    original, path = editor.on_disk("policy.owl"), editor.folder / "policy.owl"
    editor.open("policy.dlp")
    await editor.diagnostics("policy.dlp", "inconsistent")
    path.write_text(original.replace(BLACKLISTED, ""))
    await editor.diagnostics("policy.dlp")
    path.unlink()
    await editor.diagnostics("policy.dlp", "ontology")
    path.write_text(original)
    await editor.diagnostics("policy.dlp", "inconsistent")


async def test_bad_ontologies_leave_the_server_up(editor):
    original = editor.on_disk("policy.owl").encode()
    editor.open("policy.dlp")
    for content, cause in ((b"", "empty"), (b"\x89PNG\0\1", "binary"), (original[:600], "line")):
        await editor.diagnostics("policy.dlp", "inconsistent")
        (editor.folder / "policy.owl").write_bytes(content)
        [found] = await editor.diagnostics("policy.dlp", "ontology")
        assert cause in found.message
        assert editor.text_at("policy.dlp", found.range) == '"policy.owl"'
        (editor.folder / "policy.owl").write_bytes(original)


async def test_an_included_file_is_checked_as_part_of_its_program(editor):
    (editor.folder / "part.dlp").write_text(":- DL[; Staff](john).\n")
    editor.open("main.dlp", '#ontology "policy.owl".\n#include "part.dlp".\n')
    await editor.diagnostics("part.dlp", "inconsistent")
    editor.open("part.dlp")
    deletion, _retraction = await editor.fixes("part.dlp", ":-")
    assert deletion == "Delete Blacklisted(john) from policy.owl"
    editor.replace("part.dlp", "john", "mary")
    await editor.diagnostics("part.dlp")
    editor.close("main.dlp")
    await editor.diagnostics("part.dlp", "no-ontology")


async def test_closing_a_program_clears_its_diagnostics(editor):
    editor.open("policy.dlp")
    await editor.diagnostics("policy.dlp", "inconsistent")
    editor.close("policy.dlp")
    assert await editor.diagnostics("policy.dlp") == []


async def test_positions_count_as_the_protocol_does(editor):
    text = '% \u2028\f\r\n#ontology "policy.owl".\r\np("😀") :- DL[; Staff](john).\r\n'
    editor.open("new.dlp", text)
    await editor.diagnostics("new.dlp")
    editor.replace("new.dlp", "Staff", "Staf")
    [found] = await editor.diagnostics("new.dlp", "unknown-name")
    assert editor.text_at("new.dlp", found.range) == "Staf"
    (editor.folder / "new.dlp").touch()
    editor.apply((await editor.fixes("new.dlp", "Staf"))["Change to Staff"].edit)
    assert editor.texts["new.dlp"] == text


async def test_an_ontology_is_not_a_program_whatever_the_editor_calls_it(editor):
    item = types.TextDocumentItem(editor.uri("policy.owl"), "dlp", 1, editor.on_disk("policy.owl"))
    editor.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
    editor.open("policy.dlp")
    await editor.diagnostics("policy.owl", *["behind-conflict"] * 4)


@pytest.mark.parametrize("can_refresh", [True, False])
async def test_pulling_is_offered_only_if_the_editor_can_be_told_to_pull_again(client, can_refresh):
    diagnostics = types.DiagnosticWorkspaceClientCapabilities(refresh_support=can_refresh)
    workspace = types.WorkspaceClientCapabilities(diagnostics=diagnostics)
    result = await client.initialize_session(
        types.InitializeParams(capabilities=types.ClientCapabilities(workspace=workspace))
    )
    assert bool(result.capabilities.diagnostic_provider) == can_refresh


async def test_a_catalog_that_changes_on_disk(editor):
    def catalog(entry):
        return f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{entry}</catalog>'

    files = {
        "sea/ships/main.dlp": '#ontology "o.ofn". :- DL[; A](a).',
        "sea/ships/o.ofn": "Prefix(:=<urn:x#>) Ontology(Import(<urn:lib>) Declaration(Class(:A)))",
        "sea/lib/lib.ofn": "Ontology(<urn:lib> ClassAssertion(<urn:x#A> <urn:x#a>))",
        "sea/lib/next.xml": catalog('<uri name="urn:lib" uri="lib.ofn"/>'),
    }
    for name, text in files.items():
        (editor.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (editor.folder / name).write_text(text)
    editor.open("sea/ships/main.dlp")
    await editor.diagnostics("sea/ships/main.dlp", "import")
    (editor.folder / "sea/catalog-v001.xml").write_text(
        catalog('<nextCatalog catalog="lib/next.xml"/>')
    )
    await editor.diagnostics("sea/ships/main.dlp", "inconsistent")
    (editor.folder / "sea/lib/next.xml").write_text(catalog(""))
    await editor.diagnostics("sea/ships/main.dlp", "import")
