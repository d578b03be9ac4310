"""Repair options in the editor: settings, `dlp.toml`, and "Never delete"."""

import asyncio
import shutil
import tomllib

from lsprotocol import types

from lsp_editor import PATIENCE
from samples import EXAMPLES

CONSTRAINT, BLACKLISTED = ":- hasowner(Y,Z)", '<rdf:type rdf:resource="#Blacklisted"/>'


async def deletions(editor):
    titles = await editor.fixes("policy.dlp", CONSTRAINT)
    return [title.split()[1] for title in titles if title.startswith("Delete")]


async def test_settings_narrow_and_rank_the_fixes(editor):
    editor.open("policy.dlp")
    editor.configure(repair={"keepConstants": ["john"], "weights": {"StaffRequest": 2}})
    assert await deletions(editor) == ["hasTarget(r1,p1)", "StaffRequest(r1)"]
    editor.configure(repair={"keepConstants": None})
    assert len(await deletions(editor)) == 4


async def test_the_semantics_is_a_setting(editor):
    editor.open("loop.dlp", "#abox { A(b). } p(a) :- DL[A += p; A](a). :- not p(a).")
    await editor.diagnostics("loop.dlp", "inconsistent")
    editor.configure(semantics="weak")
    await editor.diagnostics("loop.dlp")


async def test_a_wrong_setting_is_named(editor):
    editor.configure(repair={"maxDeletions": -2})
    async with asyncio.timeout(PATIENCE):
        while not editor.client.messages:
            await asyncio.sleep(0.01)
    assert "The setting maxDeletions is ignored" in editor.client.messages[0].message


async def test_never_delete_extends_the_project_file_and_keeps_its_comments(editor):
    (editor.folder / "dlp.toml").write_text('# Ours.\nkeep-assertions = ["hasTarget(r1,p1)"]\n')
    editor.open("policy.dlp")
    editor.open("policy.owl")
    editor.apply(
        (await editor.fixes("policy.owl", BLACKLISTED))["Never delete Blacklisted(john)"].edit
    )
    expected = '# Ours.\nkeep-assertions = ["hasTarget(r1,p1)", "Blacklisted(john)"]\n'
    assert editor.texts["dlp.toml"] == expected
    assert await deletions(editor) == ["StaffRequest(r1)", "hasSubject(r1,john)"]


async def test_never_delete_creates_the_project_file(vscode):
    vscode.open("policy.dlp")
    vscode.open("policy.owl")
    fix = (await vscode.fixes("policy.owl", BLACKLISTED))["Never delete Blacklisted(john)"]
    edit = fix.edit or (await vscode.client.code_action_resolve_async(fix)).edit
    create, fill = edit.document_changes
    assert isinstance(create, types.CreateFile)
    assert create.uri == fill.text_document.uri == vscode.uri("dlp.toml")
    assert tomllib.loads(fill.edits[0].new_text) == {"keep-assertions": ["Blacklisted(john)"]}


async def test_an_addition_clears_the_underline(editor):
    shutil.copy(EXAMPLES / "family/family.dlp", editor.folder)
    editor.open("family.dlp")
    await editor.diagnostics("family.dlp", "inconsistent")
    fixes = await editor.fixes("family.dlp", ":- not DL[; Adopted]")
    editor.apply(fixes["Add Adopted(john) to family.dlp"].edit)
    assert "  hasParent(john,pat).\n  Adopted(john).\n}" in editor.texts["family.dlp"]
    await editor.diagnostics("family.dlp")
