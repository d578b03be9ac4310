"""Completion, navigation and rename, in the policy example."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

PROGRAM = "policy.dlp"


def at(editor, part):
    """The arguments of a request about the start of some text."""
    file = types.TextDocumentIdentifier(editor.uri(PROGRAM))
    return {"text_document": file, "position": editor.range_of(PROGRAM, part).start}


def texts(editor, locations):
    names = (location.uri.rpartition("/")[2] for location in locations)
    return [
        f"{name} {editor.text_at(name, location.range)}"
        for name, location in zip(names, locations, strict=True)
    ]


async def test_completion_and_hovers(vscode):
    vscode.open(PROGRAM)
    assert "`chief/1` is a predicate" in await vscode.hover(PROGRAM, "chief(Y)")
    assert "Blacklisted(john)" in await vscode.hover(PROGRAM, "john).")
    in_atom = await vscode.hover(PROGRAM, "Project +=")
    assert "**6 support sets**" in in_atom
    assert in_atom.endswith("`Project` is a concept.")

    vscode.replace(PROGRAM, "% Owners", "late(X) :- DL[Black % Owners")
    params = types.CompletionParams(**at(vscode, " % Owners"))
    found = await vscode.client.text_document_completion_async(params)
    assert [item.label for item in found.items] == ["Blacklisted", "BlacklistedStaffRequest"]
    assert vscode.text_at(PROGRAM, found.items[0].text_edit.range) == "Black"
    assert not found.is_incomplete


async def test_navigation(vscode):
    vscode.open(PROGRAM)
    client, john = vscode.client, at(vscode, "john).")

    found = await client.text_document_definition_async(types.DefinitionParams(**john))
    assert texts(vscode, found) == ["policy.owl #john"]

    params = types.ReferenceParams(context=types.ReferenceContext(False), **john)
    found = await client.text_document_references_async(params)
    assert texts(vscode, found) == ["policy.dlp john", "policy.owl #john"]

    params = types.DocumentHighlightParams(**at(vscode, "chief(Y)"))
    found = await client.text_document_document_highlight_async(params)
    assert [highlight.kind.name for highlight in found] == ["Write", "Read"]

    params = types.DocumentSymbolParams(john["text_document"])
    found = await client.text_document_document_symbol_async(params)
    assert [s.name for s in found] == ["projfile/1", "hasowner/2", "chief/1", "grant/1", "deny/1"]

    found = await client.workspace_symbol_async(types.WorkspaceSymbolParams("proj"))
    assert texts(vscode, [s.location for s in found]) == [
        "policy.dlp projfile",
        "policy.owl #Project",
    ]


async def test_rename(editor):
    editor.open(PROGRAM)
    client, chief = editor.client, at(editor, "chief(Y)")
    found = await client.text_document_prepare_rename_async(types.PrepareRenameParams(**chief))
    assert editor.text_at(PROGRAM, found) == "chief"

    params = types.RenameParams(new_name="boss", **chief)
    editor.apply(await client.text_document_rename_async(params))
    assert "boss(Y) :- " in editor.texts[PROGRAM]
    assert "DL[Staff += boss;" in editor.texts[PROGRAM]

    params = types.PrepareRenameParams(**at(editor, "john)."))
    with pytest.raises(JsonRpcException, match=r"john belongs to policy\.owl"):
        await client.text_document_prepare_rename_async(params)
