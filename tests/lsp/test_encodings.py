"""An edit must not lead an editor to save a file that it has misread."""

import pytest
from pygls.exceptions import JsonRpcException


async def test_a_fix_waits_until_a_legacy_file_is_open_in_its_encoding(vscode):
    text = vscode.on_disk("policy.owl").replace("UTF-8", "ISO-8859-1").replace("ABox", "Müller")
    (vscode.folder / "policy.owl").write_bytes(text.encode("latin-1"))
    vscode.open("policy.dlp")
    vscode.open("policy.owl", text.replace("ü", "\ufffd"))
    fix = (await vscode.fixes("policy.dlp", "not grant"))[
        "Delete Blacklisted(john) from policy.owl"
    ]
    with pytest.raises(JsonRpcException, match="is in ISO-8859-1"):
        await vscode.client.code_action_resolve_async(fix)
    vscode.replace("policy.owl", "\ufffd", "ü")
    vscode.apply((await vscode.client.code_action_resolve_async(fix)).edit)
    await vscode.diagnostics("policy.dlp")
