"""Run a command in a child process, and give one whole reply however that process ends.

All printing and all writing of files is done here, where no native library is loaded.
"""

import os
from argparse import Namespace
from threading import Lock, Thread
from time import monotonic

from dlprograms.cli.console import Console
from dlprograms.cli.crashes import cause_of_death, cause_of_failure
from dlprograms.cli.messages import Status, Stop
from dlprograms.cli.processes import Child
from dlprograms.cli.reply_receiver import ReplyReceiver
from dlprograms.cli.signals import Signals
from dlprograms.cli.stopping import TICK
from dlprograms.text.budget import Budget

PATIENCE_SECONDS = 3
"""How long the child may take to obey a stop, and a reader to take the reply after a signal."""


class Supervisor:
    """Runs one command.

    One thread relays the child's reports. The other keeps the time, and never waits for a reader.
    """

    def __init__(self, arguments: Namespace, signals: Signals, platform: str) -> None:
        self._arguments, self._signals, self._platform = arguments, signals, platform
        self._console = Console()
        self._receiver = ReplyReceiver(arguments, self._console)
        self._stop: Stop | None = None
        self._is_killed = False
        self._reaping = Lock()

    def run(self) -> Status:
        try:
            child = Child(self._arguments, self._platform)
            (relay := Thread(target=self._relay, args=(child,), daemon=True)).start()
        except (OSError, RuntimeError, MemoryError) as error:
            reason = f"The system refused a process or a thread ({str(error) or 'no memory'})"
            self._receiver.cut_short(Stop(Status.LIMIT, reason))
            self._receiver.close()
            return self._receiver.status
        try:
            self._watch(child, relay)
        finally:
            self._kill(child)
            self._receiver.writing.acquire()  # Any write under way ends, and none follows.
        return self._stop.status if self._stop and relay.is_alive() else self._receiver.status

    def _watch(self, child: Child, relay: Thread) -> None:
        budget = Budget(self._arguments.timeout, self._arguments.memory)
        started = monotonic()
        stopped_at = signalled_at = float("inf")
        while True:
            relay.join(min(TICK, budget.seconds or TICK))
            if not relay.is_alive():
                return
            now = monotonic()
            if not self._stop and (stop := self._reason_to_stop(budget, now - started, child)):
                self._stop, stopped_at = stop, now
                child.channel.send(stop)
            if now - stopped_at > PATIENCE_SECONDS:
                self._kill(child)
            if self._signals.stop:
                signalled_at = min(signalled_at, now)
                if (
                    now - signalled_at > PATIENCE_SECONDS + 1
                    and not self._receiver.writing.locked()
                ):
                    self._stop = self._signals.stop
                    return
            if not (self._stop or self._receiver.is_done):
                self._console.show_progress(self._receiver.activity.name, now - started)

    def _reason_to_stop(self, budget: Budget, elapsed: float, child: Child) -> Stop | None:
        if self._signals.stop:
            return self._signals.stop
        used = budget.overrun(elapsed, child.pid)
        return Stop(Status.LIMIT, f"Stopped after using {used}") if used else None

    def _kill(self, child: Child) -> None:
        with self._reaping:
            self._is_killed = True
            child.kill()

    def _relay(self, child: Child) -> None:
        receiver, failure, was_ready = self._receiver, None, False
        try:
            was_ready = child.channel.await_greeting()
            is_wanted = self._pass_reports(child)
        except Exception as error:
            is_wanted, failure = True, cause_of_failure(error)
        with self._reaping:
            if failure or receiver.is_done or not is_wanted:
                child.kill()
            code, stderr = child.wait()
        if stderr and os.environ.get("DLP_DEBUG"):
            self._console.remark(stderr.rstrip())
        if is_wanted and not receiver.is_done:
            ordered = self._signals.stop or (self._stop if self._is_killed else None)
            stages = receiver.activity.stages if was_ready else None
            receiver.cut_short(
                failure or ordered or cause_of_death(code, stderr, stages, self._platform)
            )
        receiver.close()
        child.channel.close()

    def _pass_reports(self, child: Child) -> bool:
        """Act on reports until the last, and return False if nobody reads the rest."""
        arguments = self._arguments
        changes_files = getattr(arguments, "write", False) or arguments.command == "format"
        for report in child.channel.receive():
            if answer := self._receiver.take(report):
                child.channel.send(answer)
            if self._console.failure and not changes_files:
                return False
            if self._receiver.is_done:
                break
        return True
