"""An editor gets only what it has said that it can show."""

import pytest

from dlprograms.lsp.plain_text import plain_text
from dlprograms.text.markdown import code, code_block, code_link, prose
from dlprograms.text.source import Source

SHOP = """@prefix : <http://example.org/shop#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:Corner_Shop rdfs:subClassOf :Shop ; rdfs:comment "Open *late* [1] & <cheap>" .
:tims a :Corner_Shop .
"""
PROGRAM = """#ontology "shop.ttl".
:- DL[; Corner_Shop](tims).
#const size = 3.
a(size) :-
    b.
b :-
    a(1).
"""
COMMENT = "Open *late* [1] & <cheap>"
DOCUMENTATION = f"{COMMENT}\n\nhttp://example.org/shop#Corner_Shop"


def start(wire, **able):
    wire.start({"textDocument": able, "workspace": {"applyEdit": False}})
    (wire.folder / "shop.ttl").write_text(SHOP)
    wire.open("shop.dlp", PROGRAM)
    wire.await_state("shop.dlp", "inconsistent")


def suggestion(wire, line, character, label):
    items = wire.result("textDocument/completion", wire.at("shop.dlp", line, character))["items"]
    return next(item for item in items if item["label"] == label)


@pytest.mark.parametrize("formats", [["plaintext"], ["plaintext", "markdown"]], ids=str)
def test_an_editor_that_prefers_plain_text_gets_it(wire, formats):
    completion = {"completionItem": {"documentationFormat": formats}}
    start(wire, hover={"contentFormat": formats}, completion=completion)
    hover = wire.result("textDocument/hover", wire.at("shop.dlp", 1, 9))["contents"]
    assert hover["kind"] == "plaintext"
    assert "\n\n1 support set, complete" in hover["value"]
    assert "\n\n{Corner_Shop(tims)}\n\n" in hover["value"] and COMMENT in hover["value"]
    assert not any(mark in hover["value"] for mark in ("\\", "`", "**", "](", "---"))
    documentation = suggestion(wire, 1, 9, "Corner_Shop")["documentation"]
    assert documentation == {"kind": "plaintext", "value": DOCUMENTATION}


def test_an_editor_with_few_capabilities(wire):
    declined = {"relatedInformation": False, "codeDescriptionSupport": False}
    start(wire, publishDiagnostics=declined, foldingRange={"rangeLimit": 1})
    assert suggestion(wire, 1, 9, "Corner_Shop")["documentation"] == DOCUMENTATION
    assert suggestion(wire, 3, 3, "size")["kind"] <= 18
    assert len(wire.result("textDocument/foldingRange", wire.document("shop.dlp"))) == 1
    found = wire.diagnostic("shop.dlp", "inconsistent")
    assert not found.keys() & {"relatedInformation", "codeDescription"}
    repair = {"command": "dlp.repair", "arguments": [wire.uri("shop.dlp")]}
    assert wire.error("workspace/executeCommand", repair) == -32803
    assert not [message for message in wire.received if {"id", "method"} <= message.keys()]


@pytest.mark.parametrize(
    "text", [COMMENT, "a_b_c", "x](https://example.org) ![i](i.png) ` y", "1. a\\b &amp;", "- ``"]
)
def test_a_users_text_comes_back_from_markdown_as_it_was(text, tmp_path):
    link = code_link(text, Source(tmp_path / "a (1).ttl", ""), 1)
    markdown = f"{prose(text)}\n\n---\n\n{code_block(text)}\n\n- {code(text)}\n- **at** {link}"
    assert plain_text(markdown) == f"{text}\n\n{text}\n\n- {text}\n- at {text}"
