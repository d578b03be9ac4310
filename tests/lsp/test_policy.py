"""The access-policy example, from underline to repair."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

CONSTRAINT = ":- hasowner(Y,Z), not grant(X), DL[; hasTarget](X,Y), DL[; hasSubject](X,Z)."
LINES = {
    "Blacklisted(john)": '    <rdf:type rdf:resource="#Blacklisted"/>\n',
    "StaffRequest(r1)": '    <rdf:type rdf:resource="#StaffRequest"/>\n',
    "hasSubject(r1,john)": '    <hasSubject rdf:resource="#john"/>\n',
    "hasTarget(r1,p1)": '    <hasTarget rdf:resource="#p1"/>\n',
}
UNLIST = "Delete Blacklisted(john) from policy.owl"


async def test_the_constraint_is_underlined_with_its_justification(editor):
    editor.open("policy.dlp")
    [found] = await editor.diagnostics("policy.dlp", "inconsistent")
    assert editor.text_at("policy.dlp", found.range) == CONSTRAINT
    assert "X = r1, Y = p1 and Z = john" in found.message
    kinds = [related.message.partition(":")[0] for related in found.related_information]
    assert kinds == ["Fact", *["Assertion"] * 4, "Axiom", "Rule", "Rule"]
    stated = found.related_information[1:6]
    assert {r.location.uri for r in stated} == {editor.uri("policy.owl")}
    behind = {editor.text_at("policy.owl", r.location.range) for r in stated[:4]}
    assert behind == {line.strip() for line in LINES.values()}


@pytest.mark.smoke
async def test_the_hover_has_what_holds_now_and_then_the_family(editor):
    editor.open("policy.dlp")
    await editor.diagnostics("policy.dlp", "inconsistent")
    text = await editor.hover_with("policy.dlp", "StaffRequest](X), not", "minimal repairs")
    now, family = text.split("\n\n---\n\n")
    assert family.startswith("**6 support sets**, complete")
    assert family.count("\n{") == 6
    line = editor.on_disk("policy.owl").split('"#StaffRequest"')[0].count("\n") + 1
    link = f"[`StaffRequest(r1)`]({editor.uri('policy.owl')}#L{line})"
    assert now.startswith("**Holds now** for `r1`, in the closest candidate")
    assert f"through any of:\n\n- {link}\n" in now
    assert "kept by others:** `StaffRequest(r1)`" in family
    assert "`projfile(p1)`" in now
    assert await editor.hover("policy.dlp", "Whoever owns") is None


@pytest.mark.smoke
async def test_each_fix_removes_its_line_and_clears_the_underline_before_saving(editor):
    original = editor.on_disk("policy.owl")
    editor.open("policy.dlp")
    offered = await editor.fixes("policy.dlp", CONSTRAINT)
    fixes = {title: fix for title, fix in offered.items() if not title.startswith("Retract")}
    assert list(fixes) == [f"Delete {assertion} from policy.owl" for assertion in LINES]
    for fix, line in zip(fixes.values(), LINES.values(), strict=True):
        await editor.diagnostics("policy.dlp", "inconsistent")
        assert fix.kind == "quickfix"
        editor.apply(fix.edit)
        assert editor.texts["policy.owl"] == original.replace(line, "")
        await editor.diagnostics("policy.dlp")
        assert editor.on_disk("policy.owl") == original
        editor.close("policy.owl")
    assert await editor.fixes("policy.dlp", "projfile(p1)") == {}


async def test_a_fix_is_worked_out_for_the_text_as_it_is_when_it_is_chosen(vscode):
    vscode.open("policy.dlp")
    fix = (await vscode.fixes("policy.dlp", CONSTRAINT))[UNLIST]
    assert fix.edit is None
    moved = vscode.on_disk("policy.owl").replace("<!-- ABox -->", "<!-- 😀\n\n -->")
    (vscode.folder / "policy.owl").write_text(moved, encoding="utf-8")
    vscode.apply((await vscode.client.code_action_resolve_async(fix)).edit)
    assert vscode.texts["policy.owl"] == moved.replace(LINES["Blacklisted(john)"], "")


async def test_a_fix_that_is_no_longer_needed_is_refused(vscode):
    vscode.open("policy.dlp")
    fix = (await vscode.fixes("policy.dlp", CONSTRAINT))[UNLIST]
    vscode.replace("policy.dlp", "hasowner(p1,john).", "")
    with pytest.raises(JsonRpcException, match="no longer applies"):
        await vscode.client.code_action_resolve_async(fix)


async def test_the_tooltip_of_a_hint_is_plain_for_an_editor_that_names_no_format(editor):
    editor.open("policy.dlp")
    everything = types.Range(types.Position(0, 0), types.Position(99, 0))
    params = types.InlayHintParams(
        types.TextDocumentIdentifier(editor.uri("policy.dlp")), everything
    )
    first, *_ = await editor.client.text_document_inlay_hint_async(params)
    assert first.tooltip.endswith(", complete")
