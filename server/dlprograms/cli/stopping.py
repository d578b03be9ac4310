"""Watch a command at work, and say what is known when it has to be stopped."""

from dataclasses import replace
from queue import Empty, SimpleQueue
from threading import Thread
from time import monotonic

from dlprograms.cli.console import QUIET_SECONDS
from dlprograms.cli.messages import Status, Stop
from dlprograms.cli.reply import Reply
from dlprograms.text.budget import Budget
from dlprograms.text.stages import Activity, current, investigate

TICK = 0.1
_GRACE_SECONDS = 0.5
"""How long a stop waits to learn which rule is to blame."""


def watch(
    work: Thread, reply: Reply, budget: Budget, stops: SimpleQueue[Stop | None]
) -> Stop | None:
    """Return the first order to stop, or None once the work has ended and put None in `stops`."""
    started, shown = monotonic(), None
    while True:
        try:
            stop = stops.get(timeout=TICK)
        except Empty:
            pass
        else:
            if stop and stop.status is Status.LIMIT:
                investigate(budget, budget.seconds or 0, _GRACE_SECONDS)
            return stop if work.is_alive() else None
        elapsed = monotonic() - started
        reply.share()
        investigate(budget, elapsed)
        activity = current()
        if activity.is_worth_showing and activity.suspect and activity.suspect != shown:
            from dlprograms.cli.excerpts import headline  # The work has loaded it by now.

            reply.remark(headline(shown := activity.suspect))
        if elapsed >= QUIET_SECONDS:
            reply.on_slow()


def give_up(reply: Reply, stop: Stop, activity: Activity) -> None:
    """Add all that is known to a reply. The caller holds its `writing` lock."""
    if activity.suspect:
        from dlprograms.cli.diagnostic_json import record
        from dlprograms.cli.excerpts import render

        message = f"{stop.reason}{activity.during}. {activity.suspect.message}"
        record(limit := replace(activity.suspect, code="limit", message=message), reply)
        (reply.say if reply.command == "check" else reply.remark)(render(limit))
    reply.on_stop()
    reply.data["stage"] = activity.name or None
    reply.fail(stop.status, unfinished(stop, activity, reply.last_stages))


def unfinished(stop: Stop, activity: Activity, last_stages: tuple[str, ...]) -> str:
    """Return the sentence that ends a reply which was cut short. It names the latest stage."""
    after = Activity(last_stages).during.replace("while", "after", 1)
    when = activity.during or after or " while starting"
    return f"{stop.reason}{when}, so the result is not complete."
