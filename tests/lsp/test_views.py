"""Marks in the ontology, the code lens, hints, pulled diagnostics, and the views' requests."""

import asyncio
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

BLACKLISTED = '<rdf:type rdf:resource="#Blacklisted"/>'
TWO_CONFLICTS = '#ontology "policy.owl".\n:- DL[; Staff](john).\n:- DL[; Action](read).\n'


def identify(editor, name):
    return types.TextDocumentIdentifier(editor.uri(name))


def ask(editor, method, **params):
    return editor.client.protocol.send_request_async(f"dlp/{method}", params)


async def lens(editor, name):
    [found] = await editor.client.text_document_code_lens_async(
        types.CodeLensParams(identify(editor, name))
    )
    return found.command


async def test_the_ontology_is_marked_and_offers_the_same_fixes(editor):
    editor.open("policy.dlp")
    editor.open("policy.owl")
    marks = await editor.diagnostics("policy.owl", *["behind-conflict"] * 4)
    assert BLACKLISTED in {editor.text_at("policy.owl", mark.range) for mark in marks}
    link = urlsplit(marks[0].code_description.href)
    assert f"\n## {link.fragment}\n" in Path(url2pathname(link.path)).read_text(encoding="utf-8")
    fixes = await editor.fixes("policy.owl", BLACKLISTED)
    assert fixes.keys() == (await editor.fixes("policy.dlp", "not grant")).keys()
    editor.apply(fixes["Delete Blacklisted(john) from policy.owl"].edit)
    await editor.diagnostics("policy.owl")


async def test_the_code_lens_repairs_and_runs(editor):
    requests = asyncio.Queue()

    @editor.client.feature(types.WORKSPACE_APPLY_EDIT)
    def apply_edit(params):
        requests.put_nowait(params)
        return types.ApplyWorkspaceEditResult(applied=True)

    async def press(title):
        command = await lens(editor, "new.dlp")
        assert command.title == title
        params = types.ExecuteCommandParams(command.command, command.arguments)
        await editor.client.workspace_execute_command_async(params)

    editor.open("new.dlp", TWO_CONFLICTS + "done.")
    await press("2 conflicts · Repair")
    editor.apply((await requests.get()).edit)
    await press("consistent · Run")
    assert editor.client.messages[-1].message == "The only answer set has done."


async def test_inlay_hints_count_the_support_sets(editor):
    editor.open("policy.dlp")
    params = types.InlayHintParams(
        identify(editor, "policy.dlp"), types.Range(types.Position(0, 0), types.Position(12, 0))
    )
    hints = await editor.client.text_document_inlay_hint_async(params)
    assert [hint.label for hint in hints] == ["6 ways to hold", "3 ways to hold"]
    assert hints[0].position == editor.range_of("policy.dlp", "; StaffRequest](X)").end


async def test_a_client_that_pulls_diagnostics_gets_no_pushes(editor):
    async def pull():
        params = types.DocumentDiagnosticParams(identify(editor, "new.dlp"))
        return [d.code for d in (await editor.client.text_document_diagnostic_async(params)).items]

    editor.open("new.dlp", TWO_CONFLICTS)
    assert await pull() == ["inconsistent"] * 2
    editor.replace("new.dlp", "john", "mary")
    assert await pull() == ["inconsistent"]
    assert editor.uri("new.dlp") not in editor.client.diagnostics


async def test_repair_all_is_previewed_and_a_single_fix_is_not(vscode):
    vscode.open("new.dlp", TWO_CONFLICTS)
    one, *_, everything = (await vscode.fixes("new.dlp", "Staff")).values()
    assert not (await vscode.client.code_action_resolve_async(one)).edit.change_annotations
    edit = (await vscode.client.code_action_resolve_async(everything)).edit
    [annotation] = edit.change_annotations.values()
    assert (annotation.label, annotation.needs_confirmation) == (everything.title, True)
    vscode.apply(edit)
    await vscode.diagnostics("new.dlp")


async def test_answer_sets_come_in_batches(editor):
    editor.open("new.dlp", "a v b v c.")
    first = await ask(editor, "answerSets", uri=editor.uri("new.dlp"), skip=0, count=2)
    rest = await ask(editor, "answerSets", uri=editor.uri("new.dlp"), skip=2, count=2)
    assert (first.exhausted, rest.exhausted) == (False, True)
    assert sorted(first.answerSets + rest.answerSets) == [["a"], ["b"], ["c"]]
    editor.replace("new.dlp", "c.", "C.")
    with pytest.raises(JsonRpcException, match="Line 1 has an error"):
        await ask(editor, "answerSets", uri=editor.uri("new.dlp"), skip=0, count=1)


async def test_conflicts_with_their_costs_and_a_picture(editor):
    editor.open("policy.dlp")
    uri = editor.uri("policy.dlp")
    [conflict] = (await ask(editor, "conflicts", uri=uri)).conflicts
    assert (len(conflict.fixes), len(conflict.related), conflict.moreFixes) == (5, 8, False)
    offer = {"path": conflict.fixes[0].offer.path, "key": conflict.fixes[0].offer.key}
    cost = await ask(editor, "fixCost", offer=offer)
    assert cost.lost == ["Blacklisted(john)", "BlacklistedStaffRequest(r1)", "Staff(john)"]
    assert (cost.gained, cost.dropped, cost.lostCount) == (["grant(r1)"], ["deny(r1)"], 3)
    assert (cost.consistent, cost.exact, cost.answerSet[0]) == (True, True, "grant(r1)")
    assert cost.answerSetCount == len(cost.answerSet) == 4

    position = editor.range_of("policy.dlp", "DL[Staff").start
    graph = await ask(editor, "derivations", textDocument={"uri": uri}, position=position)
    assert sorted(node.kind for node in graph.nodes) == [*["assertion"] * 3, "axiom", "query"]
    assert {node.location.uri for node in graph.nodes} == {uri, editor.uri("policy.owl")}
