"""Retractions among the quick fixes."""

import pytest
from pygls.exceptions import JsonRpcException

RETRACT = (
    "Retract Blacklisted(john) and keep its other consequences: Staff(john), "
    "but not BlacklistedStaffRequest(r1)"
)


async def test_a_retraction_follows_the_deletions_and_ends_the_conflict(editor):
    original = editor.on_disk("policy.owl")
    editor.open("policy.dlp")
    await editor.diagnostics("policy.dlp", "inconsistent")
    fixes = await editor.fixes("policy.dlp", "not grant")
    assert [title.split()[0] for title in fixes] == [*["Delete"] * 4, "Retract"]
    assert fixes[RETRACT].kind == "quickfix"
    editor.apply(fixes[RETRACT].edit)
    listed, staff = (f'<rdf:type rdf:resource="#{name}"/>' for name in ("Blacklisted", "Staff"))
    assert editor.texts["policy.owl"] == original.replace(listed, staff)
    await editor.diagnostics("policy.dlp")


async def test_it_is_resolved_late_and_refused_once_it_would_make_a_conflict(vscode):
    vscode.open("policy.dlp")
    fix = (await vscode.fixes("policy.dlp", "not grant"))[RETRACT]
    assert fix.edit is None
    assert (await vscode.client.code_action_resolve_async(fix)).edit.document_changes
    rule = ":- DL[Staff](john), not DL[Blacklisted](john).\n"
    vscode.replace("policy.dlp", "projfile(p1).", rule + "projfile(p1).")
    with pytest.raises(JsonRpcException, match="no longer applies"):
        await vscode.client.code_action_resolve_async(fix)


async def test_unnamed_individuals_are_written_into_a_block(editor):
    text = "#tbox { Parent ⊑ child some Person. }\n#abox { Parent(ann). }\n:- DL[Parent](ann).\n"
    (editor.folder / "new.dlp").write_text(text, encoding="utf-8")
    editor.ignored.add("behind-conflict")
    editor.open("new.dlp")
    fixes = await editor.fixes("new.dlp", ":- DL")
    title = "Retract Parent(ann) and keep its other consequences: (child some Person)(ann)"
    await editor.diagnostics("new.dlp", "inconsistent")
    editor.apply(fixes[title].edit)
    assert "child(ann,_:x1)." in editor.texts["new.dlp"]
    await editor.diagnostics("new.dlp")


async def test_its_cost_says_what_it_keeps(editor):
    ask = editor.client.protocol.send_request_async
    editor.open("policy.dlp")
    [conflict] = (await ask("dlp/conflicts", {"uri": editor.uri("policy.dlp")})).conflicts
    offer = conflict.fixes[-1].offer
    cost = await ask("dlp/fixCost", {"offer": {"path": offer.path, "key": offer.key}})
    assert cost.kept == ["Staff(john)"]
    assert cost.lost == ["Blacklisted(john)", "BlacklistedStaffRequest(r1)"]
