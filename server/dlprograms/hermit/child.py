"""The process that runs HermiT. Pickled checks come on standard input, and answers go out.

Its arguments are the JVM's library and HermiT's jar. Its first answer says that it is ready.
"""

import os
import pickle
import signal
import sys
from queue import SimpleQueue
from threading import Thread
from typing import NoReturn

from dlprograms.hermit import jvm
from dlprograms.hermit.consistency_checks import Checker
from dlprograms.hermit.messages import Cause, Check, Interrupt, UndecidedError
from dlprograms.text.garbage_collector import relax_collector
from dlprograms.text.pipes import greet, take_output

_RECURSION_LIMIT = 5000


def _listen(checks: SimpleQueue[Check]) -> NoReturn:
    """Pass checks on. The pipe closes when the caller ends, however it ends, and then so do we."""
    try:
        while True:
            request = pickle.load(sys.stdin.buffer)
            if isinstance(request, Interrupt):
                jvm.interrupt()
            else:
                checks.put(request)
    finally:
        os._exit(0)


def _answer(check: Check, checkers: dict[int, Checker]) -> bool | UndecidedError:
    jvm.interrupt_flag().startTask()  # An interrupt may have come too late for the last check.
    if check.tbox is not None:
        checkers[check.slot] = Checker(check.tbox)
    try:
        return checkers[check.slot].is_consistent(check.assertions, check.distinct)
    except UndecidedError as error:
        return error
    except Exception as error:
        # A tableau that was left halfway is not used again, and its memory is freed.
        checkers[check.slot] = Checker(checkers[check.slot].tbox)
        return UndecidedError(Cause.REFUSED, jvm.describe(error))


def main() -> NoReturn:
    relax_collector()
    sys.setrecursionlimit(_RECURSION_LIMIT)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    answers = take_output()

    def send(answer: bool | UndecidedError) -> None:
        answers.write(pickle.dumps(answer))
        answers.flush()

    checks: SimpleQueue[Check] = SimpleQueue()
    checkers: dict[int, Checker] = {}
    Thread(target=_listen, args=(checks,), daemon=True).start()
    try:
        greet(answers)
        jvm.start(*sys.argv[1:])
        send(True)
        while True:
            send(_answer(checks.get(), checkers))
    finally:
        os._exit(1)


if __name__ == "__main__":
    main()
