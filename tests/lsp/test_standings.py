"""The hover of an assertion says what the minimal repairs do with it."""

import shutil

from samples import EXAMPLES


async def test_in_an_ontology_file(editor):
    editor.open("policy.dlp")
    editor.open("policy.owl")
    await editor.diagnostics("policy.owl", *["behind-conflict"] * 4)
    text = await editor.hover_with("policy.owl", 'resource="#Blacklisted"/>\n  </', "repair")
    assert text.startswith(
        "**Deleted by some minimal repairs, kept by others:** `Blacklisted(john)`"
    )
    assert await editor.hover("policy.owl", "<!-- ABox -->") is None


async def test_in_place(editor):
    shutil.copy(EXAMPLES / "tolerance/pets.dlp", editor.folder)
    (editor.folder / "dlp.toml").write_text('keep-predicates = ["Parrot"]')
    editor.open("pets.dlp")
    await editor.diagnostics("pets.dlp", "inconsistent")
    deleted = await editor.hover_with("pets.dlp", "Cat(kiki)", "repair")
    assert "**Deleted by every repair:** `Cat(kiki)`" in deleted
    kept = await editor.hover_with("pets.dlp", "Parrot(kiki)", "repair")
    assert "**Kept by every minimal repair:** `Parrot(kiki)`" in kept
