"""The hover of an assertion says what the minimal repairs do with it."""

import shutil

from samples import EXAMPLES


async def test_in_an_ontology_file(editor):
    editor.open("policy.dlp")
    editor.open("policy.owl")
    await editor.diagnostics("policy.owl", *["behind-conflict"] * 4)
    text = await editor.hover("policy.owl", 'resource="#Blacklisted"/>\n  </')
    assert text.startswith(
        "**Deleted by some minimal repairs, kept by others:** `Blacklisted(john)`"
    )
    assert await editor.hover("policy.owl", "<!-- ABox -->") is None


async def test_in_place(editor):
    shutil.copy(EXAMPLES / "tolerance/pets.dlp", editor.folder)
    (editor.folder / "dlp.toml").write_text('keep-predicates = ["Parrot"]')
    editor.open("pets.dlp")
    await editor.diagnostics("pets.dlp", "inconsistent")
    assert "**Deleted by every repair:** `Cat" in await editor.hover("pets.dlp", "Cat(kiki)")
    kept = await editor.hover("pets.dlp", "Parrot(kiki)")
    assert "**Kept by every minimal repair:** `Parrot(kiki)`" in kept
