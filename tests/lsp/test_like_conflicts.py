"""Each of many like conflicts has its underline and its fixes, and the rule has one message."""

import pytest

HEADER = """@prefix : <http://example.org/hr#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
:Admin a owl:Class . :Banned a owl:Class .
"""
RULE = '#ontology "hr.ttl".\n:- DL[; Admin](X), DL[; Banned](X).\n'
DISJOINT = ":Admin owl:disjointWith :Banned .\n"
FOR_ALL = "Delete Banned(X) for all {} like conflicts: Banned(e0) and {} more in hr.ttl"


def start(editor, count, axioms="", rules=RULE):
    people = "".join(f":e{n} a :Admin, :Banned .\n" for n in range(count))
    (editor.folder / "hr.ttl").write_text(HEADER + axioms + people)
    editor.open("hr.dlp", rules)
    editor.open("hr.ttl")


def lines(diagnostics):
    return {found.range.start.line for found in diagnostics}


@pytest.mark.parametrize("axioms", ["", DISJOINT], ids=["violations", "clashes"])
async def test_the_last_conflict_is_underlined_and_has_its_own_fixes(vscode, axioms):
    start(vscode, 40, axioms)
    await vscode.diagnostics("hr.dlp", "inconsistent")
    assert len(lines(await vscode.diagnostics("hr.ttl", *["behind-conflict"] * 80))) == 40
    fixes = await vscode.fixes("hr.ttl", ":e39 a :Admin")
    assert list(fixes)[:2] == ["Delete Admin(e39) from hr.ttl", "Delete Banned(e39) from hr.ttl"]
    assert {FOR_ALL.format(40, 39), "Never delete Admin(e39)"} <= fixes.keys()
    own = await vscode.client.code_action_resolve_async(fixes["Delete Admin(e39) from hr.ttl"])
    vscode.apply(own.edit)
    await vscode.diagnostics("hr.ttl", *["behind-conflict"] * 78)

    for_all = (await vscode.fixes("hr.ttl", ":e20 a :Admin"))[FOR_ALL.format(39, 38)]
    vscode.apply((await vscode.client.code_action_resolve_async(for_all)).edit)
    await vscode.diagnostics("hr.dlp")
    assert vscode.texts["hr.ttl"].count(":Banned .") == 1 + bool(axioms)


async def test_repair_all_offers_each_uniform_repair(vscode):
    start(vscode, 40)
    fixes = await vscode.fixes("hr.dlp", "Admin")
    second = sorted(title for title in fixes if title.startswith("Repair all"))[1]
    assert second == "Repair all conflicts: delete 40 assertions of Banned from hr.ttl"
    vscode.apply((await vscode.client.code_action_resolve_async(fixes[second])).edit)
    await vscode.diagnostics("hr.dlp")


async def test_very_many_conflicts_get_one_underline_each(editor):
    start(editor, 500)
    marks = await editor.diagnostics("hr.ttl", *["behind-conflict"] * 501)
    assert len(lines(marks)) == 500
    assert "only one assertion of each is underlined" in marks[-1].message


async def test_an_assertion_behind_them_all_has_one_underline(editor):
    facts = " ".join(f"signed(boss,d{n})." for n in range(30))
    editor.open("new.dlp", f"#abox {{ Bad(boss). {facts} }}\n:- DL[; Bad](P), DL[; signed](P,D).")
    await editor.diagnostics("new.dlp", "inconsistent", *["behind-conflict"] * 31)


async def test_the_view_has_a_group_as_one_conflict_with_its_instances(editor):
    start(editor, 40)
    ask = editor.client.protocol.send_request_async
    found = await ask("dlp/conflicts", {"uri": editor.uri("hr.dlp")})
    [group] = found.conflicts
    assert FOR_ALL.format(40, 39) in [fix.title for fix in group.fixes]
    assert len(lines(instance.location for instance in group.instances)) == 40
    assert group.instances[0].message == "Admin(e0) and Banned(e0)"
    assert len(found.repairs) == 2


async def test_an_ontology_by_itself_has_an_error_for_each_clash(editor):
    people = "".join(f":e{n} a :Admin, :Banned .\n" for n in range(40))
    (editor.folder / "hr.ttl").write_text(HEADER + DISJOINT + people)
    editor.ignored.add("behind-conflict")
    editor.open("hr.ttl")
    errors = await editor.diagnostics("hr.ttl", *["inconsistent"] * 40)
    assert len(lines(errors)) == 40
    assert any("Admin(e39) and Banned(e39) cannot both hold" in one.message for one in errors)
    fixes = await editor.fixes("hr.ttl", ":e39 a :Admin, :Banned")
    assert {"Delete Admin(e39) from hr.ttl", FOR_ALL.format(40, 39)} <= fixes.keys()


async def test_after_an_edit_very_many_conflicts_are_shown_and_then_counted(editor):
    start(editor, 700)
    await editor.diagnostics("hr.ttl", *["behind-conflict"] * 701)
    editor.replace("hr.ttl", ":e5 a :Admin, :Banned", ":e5 a :Admin")
    await editor.diagnostics("hr.ttl", *["behind-conflict"] * 700)
    [found] = await editor.diagnostics("hr.dlp", "inconsistent")
    assert "one of 699 like conflicts" in found.message
