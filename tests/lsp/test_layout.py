"""Semantic tokens, folding, links and formatting."""

from lsprotocol import types

from dlprograms.lsp.legend import LEGEND

PROGRAM = "policy.dlp"
OPTIONS = types.FormattingOptions(tab_size=8, insert_spaces=False)


def file(editor, name=PROGRAM):
    return types.TextDocumentIdentifier(editor.uri(name))


def decoded(editor, tokens):
    found, line, column = [], 0, 0
    for at in range(0, len(tokens.data), 5):
        down, right, length, number, _ = tokens.data[at : at + 5]
        line, column = line + down, right if down else column + right
        place = types.Range(types.Position(line, column), types.Position(line, column + length))
        found.append((editor.text_at(PROGRAM, place), LEGEND.token_types[number]))
    return found


async def test_semantic_tokens(vscode):
    vscode.open(PROGRAM)
    vscode.replace(PROGRAM, "% Owners", 'late("😀",X) :- DL[; hasTarget some Pro\n% Owners')
    client = vscode.client
    params = types.SemanticTokensParams(file(vscode))
    assert set(decoded(vscode, await client.text_document_semantic_tokens_full_async(params))) >= {
        ("StaffRequest", "class"),
        ("hasSubject", "property"),
        ("john", "enumMember"),
        ("chief", "function"),
        ("Z", "variable"),
        ("% Whoever owns a project file is a chief.", "comment"),
    }
    selection = vscode.range_of(PROGRAM, '"😀",X) :- DL[; hasTarget')
    params = types.SemanticTokensRangeParams(file(vscode), selection)
    assert decoded(vscode, await client.text_document_semantic_tokens_range_async(params)) == [
        ('"😀"', "string"),
        ("X", "variable"),
        (":-", "operator"),
        ("DL", "keyword"),
        ("hasTarget", "property"),
    ]


async def test_folding_ranges(vscode):
    vscode.open(PROGRAM, "% a\n% b\n#abox {\n  A(a).\n}\nb :-\n  DL[; A")
    params = types.FoldingRangeParams(file(vscode))
    found = await vscode.client.text_document_folding_range_async(params)
    assert [(fold.start_line, fold.end_line, fold.kind) for fold in found] == [
        (0, 1, "comment"),
        (2, 3, None),
        (5, 6, None),
    ]


async def test_document_links(vscode):
    (vscode.folder / "more.dlp").write_text("a.")
    vscode.open(
        PROGRAM,
        '#ontology "policy.owl". #include "more.dlp". #include "missing.dlp".\n'
        "half :- DL[\n"
        'b :- &dlC["./policy.owl",p,q,r,s,"Staff"](john).',
    )
    params = types.DocumentLinkParams(file(vscode))
    found = await vscode.client.text_document_document_link_async(params)
    assert [(vscode.text_at(PROGRAM, link.range), link.target) for link in found] == [
        ("policy.owl", vscode.uri("policy.owl")),
        ("more.dlp", vscode.uri("more.dlp")),
        ("./policy.owl", vscode.uri("policy.owl")),
    ]


async def formatted(editor, selection=None):
    """Apply the edits, and return them."""
    if selection:
        params = types.DocumentRangeFormattingParams(file(editor), selection, OPTIONS)
        edits = await editor.client.text_document_range_formatting_async(params)
    else:
        params = types.DocumentFormattingParams(file(editor), OPTIONS)
        edits = await editor.client.text_document_formatting_async(params)
    editor.apply(types.WorkspaceEdit({editor.uri(PROGRAM): list(edits)}))
    return edits


async def test_formatting(editor):
    editor.open(PROGRAM, 'a("😀"):-b.\r\nc:-d e.\r\nf:-\r\ng.')
    edits = await formatted(editor, editor.range_of(PROGRAM, "b."))
    assert [edit.new_text for edit in edits] == [" ", " "]
    await formatted(editor)
    assert editor.texts[PROGRAM] == 'a("😀") :- b.\r\nc:-d e.\r\nf :-\r\n    g.\r\n'
    assert not await formatted(editor)


async def test_very_many_edits_are_sent_as_one(editor):
    editor.open(PROGRAM, "p(a, b).\n" * 2000)
    assert len(await formatted(editor)) == 1
    assert editor.texts[PROGRAM] == "p(a,b).\n" * 2000


async def test_an_ontology_file_is_left_to_other_servers(editor):
    editor.open(PROGRAM)
    editor.open("policy.owl")
    client, owl = editor.client, file(editor, "policy.owl")
    answers = [
        await client.text_document_formatting_async(types.DocumentFormattingParams(owl, OPTIONS)),
        await client.text_document_semantic_tokens_full_async(types.SemanticTokensParams(owl)),
        await client.text_document_folding_range_async(types.FoldingRangeParams(owl)),
        await client.text_document_document_link_async(types.DocumentLinkParams(owl)),
    ]
    assert answers == [None] * 4
