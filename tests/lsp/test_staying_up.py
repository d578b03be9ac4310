"""Endless reasoning, and workers that die."""

import asyncio

from lsprotocol import types

from lsp_wire import has_ended
from samples import SLOW_TO_EXPLAIN

SO_FAR = ("inconsistent", "undefined-predicate")
ENDLESS = "n(0). n(X+1) :- n(X)."
PROGRAM = f'#ontology "policy.owl".\n{ENDLESS}\n:- DL[; Staff](john).\n'


async def test_the_editor_gets_answers_during_endless_grounding_and_an_edit_ends_it(editor):
    editor.open("new.dlp", PROGRAM + "broken(.\n")
    await editor.diagnostics("new.dlp", "syntax")
    hover = await editor.hover("new.dlp", "Staff")
    assert "{Blacklisted(john)}" in hover
    assert "still being worked out" in hover
    editor.replace("new.dlp", ENDLESS, "")
    await editor.diagnostics("new.dlp", "inconsistent", "syntax")


async def test_the_time_budget(editor):
    editor.configure(budget={"seconds": 3})
    editor.open("new.dlp", PROGRAM)
    [found] = await editor.diagnostics("new.dlp", "limit")
    assert "stopped after it had used 3 s" in found.message
    editor.configure(budget={"seconds": 0})
    editor.replace("new.dlp", ENDLESS, "")
    await editor.diagnostics("new.dlp", "inconsistent")


async def test_the_verdict_is_shown_before_its_explanation_and_outlasts_a_stop(vscode):
    vscode.open("new.dlp", SLOW_TO_EXPLAIN + "a :- missing.")
    _, verdict, _ = await vscode.diagnostics("new.dlp", *SO_FAR, "large-grounding", explained=False)
    assert "The cause is being looked for" in verdict.message
    [token] = vscode.client.progress_reports
    vscode.client.window_work_done_progress_cancel(types.WorkDoneProgressCancelParams(token))
    limit, verdict, _ = await vscode.diagnostics("new.dlp", *SO_FAR, "limit")
    assert "while explaining the conflict" in limit.message
    assert "The program is inconsistent" in limit.message
    assert "Its explanation ran out" in verdict.message
    vscode.replace("new.dlp", "n(X+1) :- n(X).", "")
    verdict, _ = await vscode.diagnostics("new.dlp", *SO_FAR)
    assert "This constraint is violated" in verdict.message


async def test_the_memory_budget(editor):
    editor.configure(budget={"megabytes": 200})
    editor.open("new.dlp", PROGRAM)
    [found] = await editor.diagnostics("new.dlp", "limit")
    assert "200 MB of memory" in found.message


async def test_long_work_shows_progress_that_can_be_cancelled(vscode):
    vscode.open("new.dlp", PROGRAM)
    async with asyncio.timeout(60):
        while not any(vscode.client.progress_reports.values()):
            await asyncio.sleep(0.05)
    [(token, [begin, *_])] = vscode.client.progress_reports.items()
    assert (begin.title, begin.cancellable) == ("Checking new.dlp", True)
    [warning] = await vscode.diagnostics("new.dlp", "large-grounding")
    assert vscode.text_at("new.dlp", warning.range) == "n(X+1) :- n(X)."
    assert vscode.client.progress_reports[token][-1].message.startswith("Grounding the rules, ")
    vscode.client.window_work_done_progress_cancel(types.WorkDoneProgressCancelParams(token))
    [found] = await vscode.diagnostics("new.dlp", "limit")
    assert "cancelled while grounding the rules" in found.message
    assert found.range == warning.range


async def test_killed_workers_are_replaced(editor):
    editor.open("policy.dlp")
    await editor.diagnostics("policy.dlp", "inconsistent")
    for worker in editor.workers():
        worker.kill()
    editor.replace("policy.dlp", "hasowner(p1,john).", "hasowner(p1,ann).")
    await editor.diagnostics("policy.dlp")
    assert "6 support sets" in await editor.hover("policy.dlp", "DL[Project")


async def test_no_worker_outlives_a_killed_server(editor):
    editor.open("new.dlp", PROGRAM + "broken(.\n")
    await editor.diagnostics("new.dlp", "syntax")
    workers = editor.workers()
    assert len(workers) == 2
    workers[0].parent().kill()
    async with asyncio.timeout(60):
        while not all(map(has_ended, workers)):
            await asyncio.sleep(0.05)
