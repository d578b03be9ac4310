"""A bounded number of workers, shared so that slow programs do not hold up quick ones.

The calls about one program run in their order, and on the worker that has its caches unless that
is busy with another. Further workers are started on demand. When no more may be, the call that
began last is set aside, and later begins anew. So the older calls always reach their end.

clingo cannot be interrupted while it grounds, so work is stopped by ending the process.
"""

import asyncio
import logging
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from math import inf
from pathlib import Path
from time import monotonic
from typing import Any

from dlprograms.lsp.buffers import Buffer
from dlprograms.lsp.messages import Client, Inbox
from dlprograms.lsp.settings import Settings
from dlprograms.lsp.worker_handle import EndedError, Worker
from dlprograms.text.budget import megabytes_used
from dlprograms.text.errors import DlpError, LimitError

_TICK = 0.1
_SHORT = 0.25
"""A call that is younger than this may well be about to end. All times are in seconds."""
_TURN = 1.0
"""A call runs at least this long before it is set aside. One that takes longer is slow."""
_LEAST_PATIENCE = 2.0
"""Work that nobody waits for may run this long, since a new worker starts with empty caches."""
_QUIET = 5.0
"""After a call, the last free worker is kept this long from those that were set aside."""
_RETIREMENT = 30.0
"""A further worker is ended after this time without work, unless it has a program's caches."""
_NEXT_START = 5.0
"""After a worker could not start, calls fail for this long without another try."""


@dataclass(eq=False)
class _Call:
    program: Path | None
    reply: str
    arguments: tuple[object, ...]
    inbox: Inbox
    answer: asyncio.Future[Any]
    """The result. It is cancelled once nobody waits for it."""
    task: asyncio.Task[None] | None = None
    lost: float = 0
    """How long the call had run when it was last set aside."""
    may_retry: bool = True

    @property
    def elapsed(self) -> float:
        return 0 if self.inbox.started is None else monotonic() - self.inbox.started

    def end(self, result: object) -> None:
        if self.answer.done():
            return
        if isinstance(result, Exception):
            self.answer.set_exception(result)
        else:
            self.answer.set_result(result)


class Pool:
    def __init__(
        self,
        size: int,
        client: Client,
        buffers: Mapping[Path, Buffer],
        settings: Settings,
        alert: Callable[[str], None],
    ) -> None:
        """Start the first worker. `alert` tells the user that a worker cannot start."""
        self._size, self._client, self._buffers = size, client, buffers
        self._settings, self._alert = settings, alert
        self._waiting: list[_Call] = []
        self._running: dict[Worker, _Call] = {}
        self._idle: dict[Worker, float] = {}
        """The idle workers, each with the time at which it became so."""
        self._cache_holders: dict[Path | None, Worker] = {}
        """For each program, the worker that has its caches."""
        self._costs: dict[Path | None, float] = {}
        """For each program, the time of its longest call that was answered."""
        self._last_fresh_call = -inf
        self._failure: tuple[float, str] | None = None
        """When and why a worker could not start, unless one has answered since."""
        self._keep_one()
        self._watcher = asyncio.create_task(self._watch())

    async def call(
        self, program: Path | None, reply: str, *arguments: object, inbox: Inbox | None = None
    ) -> Any:
        """Run a function of `replies`, which is given as a module, a dot, and its name.

        Raises DlpError. Cancelling the call abandons the work. `inbox` gets its progress reports.
        """
        answer = asyncio.get_running_loop().create_future()
        self._waiting.append(_Call(program, reply, arguments, inbox or Inbox(), answer))
        self._last_fresh_call = monotonic()
        self._assign()
        return await answer

    def busy_for(self, program: Path | None) -> float:
        """Return how long the program's present call has run, or 0 if it has none."""
        calls = (*self._running.values(), *self._waiting)
        return max((c.lost + c.elapsed for c in calls if c.program == program), default=0)

    def stop(self) -> None:
        self._watcher.cancel()
        self._waiting.clear()
        for worker in [*self._running, *self._idle]:
            self._dismiss(worker)

    def _assign(self) -> None:
        self._waiting = [call for call in self._waiting if not call.answer.done()]
        # Each program's first call. Between equals, the program that was asked about last wins.
        firsts = {call.program: call for call in reversed(self._waiting)}.values()
        for call in sorted(firsts, key=lambda c: (c.lost, self._costs.get(c.program, _TURN))):
            if any(other.program == call.program for other in self._running.values()):
                continue
            try:
                worker = self._worker_for(call)
            except DlpError as error:
                call.end(error)
                continue
            if worker:
                self._waiting.remove(call)
                del self._idle[worker]
                self._running[worker], self._cache_holders[call.program] = call, worker
                call.task = asyncio.create_task(self._run(worker, call))

    def _worker_for(self, call: _Call) -> Worker | None:
        """Return an idle worker, or None if the call had better wait. Raises DlpError."""
        if call.lost and not self._has_room():
            return None
        home = self._cache_holders.get(call.program)
        if home in self._idle:
            return home
        # Waiting for the caches is worth about as much time as it took to fill them.
        worth = min(max(self._costs.get(call.program, 0), _SHORT), _TURN)
        if home in self._running and self._running[home].elapsed < worth:
            return None
        if ready := [worker for worker in self._idle if worker.started.done()]:
            return max(ready, key=lambda worker: (worker.has_caches, self._idle[worker]))
        if self._idle or any(other.elapsed < _SHORT for other in self._running.values()):
            return None
        if len(self._running) == self._size:
            worker, last = self._least_loss()
            # Calls that take turns get ever longer ones, so each ends in time.
            turn = max(_TURN, worker.seconds_to_start, 4 * call.lost)
            if not last.answer.done() and last.elapsed < turn:
                return None
            self._set_aside(worker)
        self._start()  # The call gets the new worker, or another that is free sooner.
        return None

    def _has_room(self) -> bool:
        """Return whether a call that was set aside may begin again."""
        is_last = len(self._running) >= self._size - 1
        if is_last and monotonic() - self._last_fresh_call < _QUIET:
            return False
        most = self._settings.budget.megabytes
        return not most or sum(megabytes_used(worker.pid) for worker in self._running) <= most

    def _least_loss(self) -> tuple[Worker, _Call]:
        """Return the call that nobody waits for, or else the one that began last."""
        return min(self._running.items(), key=lambda i: (not i[1].answer.done(), i[1].elapsed))

    def _set_aside(self, worker: Worker) -> None:
        call = self._running[worker]
        call.lost = max(call.lost, call.elapsed)
        self._dismiss(worker)
        self._wait_again(call)

    def _wait_again(self, call: _Call) -> None:
        call.inbox.started = None
        self._waiting.insert(0, call)

    async def _run(self, worker: Worker, call: _Call) -> None:
        try:
            result = await worker.call(
                self._buffers, self._settings, call.program, call.reply, call.arguments, call.inbox
            )
        except Exception as error:
            call.task = None
            self._dismiss(worker)
            self._after_loss(call, error)
        else:
            del self._running[worker]
            self._idle[worker], self._failure = monotonic(), None
            self._costs[call.program] = max(self._costs.get(call.program, 0), call.elapsed)
            if not call.lost:
                self._last_fresh_call = monotonic()
            call.end(result)
        self._assign()

    def _after_loss(self, call: _Call, error: Exception) -> None:
        """Repeat a call, once, only if it was not the call that ended its worker."""
        if not isinstance(error, EndedError):
            call.end(error)
        elif error.was_killed and call.may_retry:
            call.may_retry = False
            self._wait_again(call)
        elif error.had_started:
            message = f"The reasoner crashed{call.inbox.report.activity.during}: {error}."
            logging.error("%s: %s", call.program or call.reply, message)
            call.end(DlpError(message))
        else:
            call.end(self._failed_to_start(error))

    def _start(self) -> None:
        """Start one more idle worker. Raises DlpError."""
        if self._failure and monotonic() - self._failure[0] < _NEXT_START:
            raise DlpError(self._failure[1])
        try:
            worker = Worker(self._client)
        except OSError as error:
            raise self._failed_to_start(error) from None
        self._idle[worker] = monotonic()
        worker.started.add_done_callback(lambda _: self._assign())

    def _failed_to_start(self, cause: Exception) -> DlpError:
        message = f"The reasoner could not start: {cause}."
        logging.error("%s", message)
        self._alert(message)
        self._failure = monotonic(), message
        return DlpError(message)

    def _dismiss(self, worker: Worker) -> None:
        worker.kill()
        self._idle.pop(worker, None)
        if (call := self._running.pop(worker, None)) and call.task:
            call.task.cancel()

    async def _watch(self) -> None:
        while True:
            await asyncio.sleep(_TICK)
            self._stop_overruns()
            self._bound_memory()
            self._assign()
            self._keep_one()
            self._retire()

    def _stop_overruns(self) -> None:
        for worker, call in list(self._running.items()):
            if call.elapsed < _TICK:
                continue
            if used := self._settings.budget.overrun(call.elapsed, worker.pid):
                self._dismiss(worker)
                during = call.inbox.report.activity.during
                call.end(LimitError(f"Reasoning was stopped after it had used {used}{during}."))
            elif call.answer.done():
                cost = worker.seconds_to_start + self._costs.get(call.program, 0)
                if call.elapsed > max(_LEAST_PATIENCE, 1.5 * cost):
                    self._dismiss(worker)

    def _bound_memory(self) -> None:
        """Keep the workers together within twice the budget of one, while any call is slow."""
        workers, most = [*self._running, *self._idle], self._settings.budget.megabytes
        slow = [worker for worker, call in self._running.items() if call.elapsed > _TURN]
        if not (most and slow and len(workers) > 2):
            return
        used = {worker: megabytes_used(worker.pid) for worker in workers}
        if sum(used.values()) <= 2 * most:
            return
        if len(slow) > 2:
            self._set_aside(min(slow, key=lambda worker: self._running[worker].elapsed))
        elif filled := [worker for worker in self._idle if worker.has_caches]:
            self._dismiss(max(filled, key=lambda worker: used[worker]))

    def _keep_one(self) -> None:
        """Start a worker ahead of need: the first, or one for other programs beside slow ones."""
        if self._idle or self._failure or len(self._running) == self._size:
            return
        programs = {path for path, buffer in self._buffers.items() if buffer.is_checked}
        slow = [call.program for call in self._running.values() if call.elapsed > _TURN]
        if not self._running or (len(slow) == len(self._running) and programs.difference(slow)):
            with suppress(DlpError):
                self._start()

    def _retire(self) -> None:
        for closed in self._cache_holders.keys() - self._buffers.keys():
            del self._cache_holders[closed]
        for closed in self._costs.keys() - self._buffers.keys():
            del self._costs[closed]
        for worker, since in list(self._idle.items()):
            is_spare = len(self._idle) > 1 and worker not in self._cache_holders.values()
            if is_spare and monotonic() - since > _RETIREMENT:
                self._dismiss(worker)
