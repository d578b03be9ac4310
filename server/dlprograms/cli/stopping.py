"""Watch a command at work, and say what is known when it has to be stopped."""

import os
from dataclasses import replace
from threading import Thread
from time import monotonic

from dlprograms.cli.progress import QUIET_SECONDS
from dlprograms.cli.reply import Reply, Status
from dlprograms.text.budget import Budget
from dlprograms.text.stages import Activity, current, investigate

_TICK = 0.1
_GRACE_SECONDS = 0.5
"""How long a stop waits to learn which rule is to blame."""


def watch(work: Thread, reply: Reply, budget: Budget) -> tuple[Status, str] | None:
    """Wait for the work to end, or return why it has to be stopped."""
    started, shown = monotonic(), None
    while True:
        work.join(min(_TICK, budget.seconds or _TICK))
        if not work.is_alive():
            return None
        elapsed = monotonic() - started
        if used := budget.overrun(elapsed, os.getpid()):
            investigate(budget, elapsed, _GRACE_SECONDS)
            return (Status.LIMIT, f"Stopped after using {used}") if work.is_alive() else None
        investigate(budget, elapsed)
        activity = current()
        if activity.is_worth_showing and activity.suspect and activity.suspect != shown:
            from dlprograms.cli.excerpts import headline  # The work has loaded it by now.

            reply.remark(headline(shown := activity.suspect))
        if elapsed >= QUIET_SECONDS:
            reply.meanwhile()
        reply.progress.show(activity.name, elapsed)


def give_up(reply: Reply, status: Status, reason: str, activity: Activity) -> None:
    """Add all that is known to a reply. The caller holds its `writing` lock."""
    reason += activity.during
    if activity.suspect:
        from dlprograms.cli.excerpts import render
        from dlprograms.cli.recording import record

        message = f"{reason}. {activity.suspect.message}"
        record(limit := replace(activity.suspect, code="limit", message=message), reply)
        (reply.say if reply.command == "check" else reply.remark)(render(limit))
    reply.salvage()
    reply.data["stage"] = activity.name or None
    reply.fail(status, f"{reason}, so the result is not complete.")
