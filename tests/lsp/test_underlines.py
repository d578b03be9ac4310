"""A conflict says where its first DL-atom begins, so that an editor can keep that hover free."""


async def test_the_range_is_the_whole_rule(editor):
    editor.open("new.dlp", "#abox { A(a). } p(a).\n:- p(X),\n   DL[; A](X).\n:- p(a).\n")
    found = await editor.diagnostics("new.dlp", "inconsistent", "inconsistent")
    with_atom, without = sorted(found, key=lambda one: one.range.start)
    assert (with_atom.range.start.line, with_atom.range.end.line) == (1, 2)
    assert with_atom.data == {"beforeDlAtoms": {"line": 1, "character": 8}}
    assert without.data is None
