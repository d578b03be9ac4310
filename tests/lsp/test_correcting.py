"""Correcting datatypes and linking names, through the server."""

import pytest
from pygls.exceptions import JsonRpcException

ONTOLOGY = """@prefix : <http://example.org/t#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
:len a owl:DatatypeProperty ; rdfs:range xsd:double .
:owner a owl:ObjectProperty, owl:FunctionalProperty .
:v a :Boat .
"""
PROGRAM = '#ontology "o.ttl".\nlong(X) :- DL[; len](X,L), L > 9.5.\n'
RETYPE = "Change the datatype of len(v,10) to xsd:double in o.ttl"
LINK = "Declare ann and ann2 the same (owl:sameAs) in o.ttl"


def start(editor, facts):
    (editor.folder / "o.ttl").write_text(ONTOLOGY + facts)
    (editor.folder / "p.dlp").write_text(PROGRAM)
    editor.ignored.add("behind-conflict")
    editor.open("p.dlp")


async def test_a_datatype_is_corrected_in_place(editor):
    start(editor, ":v :len 10 . # metres\n")
    await editor.diagnostics("p.dlp", "inconsistent")
    fixes = await editor.fixes("p.dlp", "o.ttl")
    assert list(fixes) == ["Delete len(v,10) from o.ttl", RETYPE]
    editor.apply(fixes[RETYPE].edit)
    assert editor.texts["o.ttl"] == ONTOLOGY + ':v :len "10"^^xsd:double . # metres\n'
    await editor.diagnostics("p.dlp")


async def test_a_link_is_resolved_late_and_refused_once_it_would_make_a_conflict(vscode):
    start(vscode, ":v :owner :ann, :ann2 .\n")
    fix = (await vscode.fixes("p.dlp", "o.ttl"))[LINK]
    [change] = (await vscode.client.code_action_resolve_async(fix)).edit.document_changes
    assert [edit.new_text for edit in change.edits] == [":ann owl:sameAs :ann2 .\n"]
    vscode.replace("p.dlp", "long(X)", ":- DL[; sameAs](ann,ann2).\nlong(X)")
    with pytest.raises(JsonRpcException, match="no longer applies"):
        await vscode.client.code_action_resolve_async(fix)


async def test_one_of_many_literals_is_corrected_from_its_own_line_in_an_ontology_alone(vscode):
    text = ONTOLOGY + "".join(f":b{number} :len {number} .\n" for number in range(200))
    (vscode.folder / "o.ttl").write_text(text)
    vscode.open("o.ttl")
    fixes = await vscode.fixes("o.ttl", ":len 150")
    assert "Change the datatype of 200 values of len to xsd:double in o.ttl" in fixes
    fix = fixes["Change the datatype of len(b150,150) to xsd:double in o.ttl"]
    vscode.apply((await vscode.client.code_action_resolve_async(fix)).edit)
    assert vscode.texts["o.ttl"] == text.replace(" 150 ", ' "150"^^xsd:double ')


async def test_the_conflicts_view_has_the_fix_for_all_with_its_cost(editor):
    ask = editor.client.protocol.send_request_async
    start(editor, ":v :len 10 . :w :len 9 .\n")
    conflict, *_ = (await ask("dlp/conflicts", {"uri": editor.uri("p.dlp")})).conflicts
    title = "Change the datatype of 2 values of len to xsd:double in o.ttl"
    [offer] = [fix.offer for fix in conflict.fixes if fix.title == title]
    cost = await ask("dlp/fixCost", {"offer": {"path": offer.path, "key": offer.key}})
    assert (cost.consistent, cost.answerSet) == (True, ["long(v)"])
