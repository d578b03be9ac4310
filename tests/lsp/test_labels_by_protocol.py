"""Labels in completions and inlay hints, as the real server sends them."""

import pytest
from lsprotocol import types

from marina import LINK, TEXT


@pytest.fixture
def marina(vscode):
    (vscode.folder / "marina.ttl").write_text(TEXT)
    return vscode


async def test_a_completion_replaces_the_quotes_and_passes_the_editors_filter(marina):
    marina.open("boats.dlp", LINK + "#abox { 'autom'}")
    quoted = marina.range_of("boats.dlp", "'autom'")
    cursor = marina.range_of("boats.dlp", "'autom").end
    found = await marina.client.text_document_completion_async(
        types.CompletionParams(types.TextDocumentIdentifier(marina.uri("boats.dlp")), cursor)
    )
    [item] = found.items
    assert item.text_edit == types.TextEdit(quoted, "'car'")
    assert item.filter_text.startswith("'autom")
    assert item.detail == "concept: M_02, also called automobile"


async def test_hints_are_in_the_language_of_the_setting(marina):
    marina.configure(labelLanguage="de")
    marina.open("boats.dlp", LINK + "#abox { M_01(a). }")
    name = marina.range_of("boats.dlp", "M_01")
    [hint] = await marina.client.text_document_inlay_hint_async(
        types.InlayHintParams(types.TextDocumentIdentifier(marina.uri("boats.dlp")), name)
    )
    assert (hint.label, hint.position) == ("Segelboot", name.end)


async def test_an_ontology_by_itself_has_hints(marina):
    marina.open("marina.ttl")
    part = marina.range_of("marina.ttl", "subClassOf :M_01")
    [hint] = await marina.client.text_document_inlay_hint_async(
        types.InlayHintParams(types.TextDocumentIdentifier(marina.uri("marina.ttl")), part)
    )
    assert (hint.label, hint.position) == ("sailing boat", part.end)
