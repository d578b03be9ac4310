"""The requests of the extension's views, and the two commands that serve other editors instead."""

from typing import Any

from lsprotocol import types

from dlprograms.lsp.editor import Editor
from dlprograms.lsp.messages import Offer
from dlprograms.text.words import listing

_ATOMS_IN_A_MESSAGE = 30


async def answer_sets(editor: Editor, params: Any) -> Any:
    return await editor.solver.call("views.answer_sets", params.uri, params.skip, params.count)


async def conflicts(editor: Editor, params: Any) -> Any:
    return await editor.solver.call("views.conflicts", params.uri)


async def fix_cost(editor: Editor, params: Any) -> Any:
    return await editor.solver.call("views.fix_cost", Offer(params.offer.path, params.offer.key))


async def fix_edit(editor: Editor, params: Any) -> Any:
    offer = Offer(params.offer.path, params.offer.key)
    return await editor.solver.call("fixes.resolve", offer, False)


async def derivations(editor: Editor, params: Any) -> Any:
    position = types.Position(params.position.line, params.position.character)
    return await editor.solver.call("views.derivations", params.textDocument.uri, position)


async def run(editor: Editor, uri: str) -> None:
    found = await editor.solve_with_progress("Solving", "views.answer_sets", uri, 0, 1)
    message = "There is no answer set."
    if found["answerSets"]:
        atoms = listing(found["answerSets"][0], most=_ATOMS_IN_A_MESSAGE) or "no atom"
        message = f"The {'only' if found['exhausted'] else 'first'} answer set has {atoms}."
    editor.server.window_show_message(types.ShowMessageParams(types.MessageType.Info, message))


async def repair(editor: Editor, uri: str) -> None:
    title, edit = await editor.solve_with_progress(
        "Searching for a repair", "fixes.repair_everything", uri
    )
    # Applying it changes the text, which would cancel a request that waited for that.
    editor.server.workspace_apply_edit(types.ApplyWorkspaceEditParams(edit, title))
