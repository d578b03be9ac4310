"""The server's process: its streams, its log and its end."""

import asyncio
import logging
import os
import sys
from contextlib import suppress
from pathlib import Path
from threading import Thread
from typing import IO, NoReturn

from dlprograms.text.pipes import take_output


def serve(ontology: Path | None) -> NoReturn:
    """Speak the protocol on standard input and output, until the editor leaves."""
    output, sys.stdout = take_output(), sys.stderr
    logging.basicConfig(level=logging.WARNING, format="%(message)s")
    status = 0
    with suppress(KeyboardInterrupt):
        status = asyncio.run(_converse(ontology, output))
    os._exit(status)  # Python's own exit fails while a thread waits for input.


async def _converse(ontology: Path | None, output: IO[bytes]) -> int:
    # These come after `take_output`, since a library may print while it is imported.
    from dlprograms.lsp.connection import Connection
    from dlprograms.lsp.protocol import bodies

    connection, loop = Connection(ontology, output), asyncio.get_running_loop()
    inbox: asyncio.Queue[bytes | None] = asyncio.Queue()

    def listen() -> None:
        with suppress(RuntimeError):  # The loop has ended.
            with suppress(OSError):
                for body in bodies(sys.stdin.buffer):
                    loop.call_soon_threadsafe(inbox.put_nowait, body)
            loop.call_soon_threadsafe(inbox.put_nowait, None)

    Thread(target=listen, daemon=True).start()
    try:
        while connection.status is None and (body := await inbox.get()) is not None:
            connection.receive(body)
            await asyncio.sleep(0)  # A flood of messages must not hold up the replies.
    finally:
        connection.close()
    return connection.status or 0
