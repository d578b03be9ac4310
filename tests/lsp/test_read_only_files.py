"""No edit is sent for a gzipped file or for OBO, and the fix says why."""

import gzip

import pytest
from pygls.exceptions import JsonRpcException

PROGRAM = '#ontology "o.obo".\n:- DL[; Boat](X).\n'
OBO = "[Instance]\nid: argo\ninstance_of: Boat\n"
TITLE = "Delete Blacklisted(john) from policy.owl (the file is read-only)"


@pytest.mark.parametrize("shown", ["not at all", "unpacked", "as bytes"])
async def test_a_gzipped_file_is_not_edited_however_the_editor_shows_it(vscode, shown):
    text = vscode.on_disk("policy.owl")
    (vscode.folder / "policy.owl").write_bytes(data := gzip.compress(text.encode()))
    if shown != "not at all":
        vscode.open("policy.owl", text if shown == "unpacked" else data.decode(errors="replace"))
    vscode.open("policy.dlp")
    fix = (await vscode.fixes("policy.dlp", "not grant"))[TITLE]
    assert fix.edit is None
    with pytest.raises(JsonRpcException, match="gzipped files are not edited"):
        await vscode.client.code_action_resolve_async(fix)


async def test_a_client_that_resolves_nothing_gets_the_reason_at_once(editor):
    (editor.folder / "o.obo").write_text(OBO)
    editor.open("p.dlp", PROGRAM)
    [conflict] = await editor.diagnostics("p.dlp", "inconsistent")
    assert 2 in [related.location.range.start.line for related in conflict.related_information]
    fix = (await editor.fixes("p.dlp", "Boat"))[
        "Delete Boat(argo) from o.obo (the file is read-only)"
    ]
    assert fix.edit is None
    assert "files in OBO format are not edited" in fix.disabled.reason
