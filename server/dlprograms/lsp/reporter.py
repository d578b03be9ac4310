"""A worker's progress reports on the call that it is running."""

from collections.abc import Callable
from dataclasses import replace
from math import inf
from threading import Event, Thread
from time import monotonic

from dlprograms.lsp.messages import CheckResult, ProgressReport
from dlprograms.lsp.replies.diagnostics import convert
from dlprograms.lsp.session import Session
from dlprograms.text.budget import Budget
from dlprograms.text.stages import Activity, OutOfMemoryError, current, investigate

_TICK = 0.1
_QUIET_SECONDS = 0.4
"""Most calls are over sooner, and news of them would only slow them down."""


class Reporter:
    """Sends what has changed, from a thread of its own, since clingo keeps the working one.

    The server may end the process at any moment, and then has only what was sent.
    """

    def __init__(
        self, session: Session, budget: Budget, send: Callable[[ProgressReport], None]
    ) -> None:
        self._session, self._budget, self._send = session, budget, send
        self._is_over = Event()
        self._thread = Thread(target=self._watch, daemon=True)
        self._last: tuple[Activity, object] = (Activity(), None)
        self._known: tuple[CheckResult | None, CheckResult | None] = (None, None)

    def __enter__(self) -> None:
        self._thread.start()

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        self._is_over.set()
        self._thread.join()
        try:
            if error:
                self._report(error.activity if isinstance(error, OutOfMemoryError) else Activity())
        finally:
            self._session.so_far = None

    def _watch(self) -> None:
        started = monotonic()
        self._is_over.wait(min(_QUIET_SECONDS, (self._budget.seconds or inf) / 4))
        while not self._is_over.wait(_TICK):
            investigate(self._budget, monotonic() - started)
            self._report(current())

    def _report(self, activity: Activity) -> None:
        session, so_far = self._session, self._session.so_far
        if (activity, so_far) == self._last:
            return
        if so_far and so_far is not self._last[1]:
            self._known = so_far()
        self._last, suspect = (activity, so_far), None
        if found := activity.suspect:
            suspect = session.uri(found.location.source), convert(session, found)
        self._send(ProgressReport(replace(activity, suspect=None), suspect, *self._known))
