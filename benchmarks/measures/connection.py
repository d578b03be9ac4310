"""JSON-RPC with a `dlp serve` process. Messages stay plain JSON, so the client adds little time."""

import json
import subprocess
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from queue import Empty, SimpleQueue
from threading import Thread
from time import perf_counter
from typing import IO, Any

from benchmarks.measures.processes import kill
from benchmarks.measures.run import DLP, MeasureError

Json = dict[str, Any]


class Connection:
    def __init__(self, timeout: float) -> None:
        self._timeout = timeout
        self._ids = count(1)
        self._inbox: SimpleQueue[Json | None] = SimpleQueue()
        self._process = subprocess.Popen(
            [*DLP, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.pid = self._process.pid
        Thread(target=self._read, args=[self._process.stdout], daemon=True).start()

    def close(self) -> None:
        kill(self.pid)
        self._process.wait()

    def notify(self, method: str, params: Json) -> None:
        self._send({"method": method, "params": params})

    def request(self, method: str, params: Json) -> Any:
        number = next(self._ids)
        self._send({"id": number, "method": method, "params": params})
        reply = self.wait_for(
            lambda message: message.get("id") == number and "method" not in message
        )
        if "error" in reply:
            raise MeasureError(f"{method} failed: {reply['error']['message']}")
        return reply["result"]

    def wait_for(self, is_wanted: Callable[[Json], bool]) -> Json:
        """The next message that is wanted. Those before it are dropped."""
        deadline = perf_counter() + self._timeout
        with suppress(Empty):
            while message := self._inbox.get(timeout=max(0, deadline - perf_counter())):
                if is_wanted(message):
                    return message
            raise MeasureError("The server has exited.")
        raise TimeoutError

    def waiting(self) -> list[Json]:
        """Take the messages that have arrived, without waiting for more."""
        return list(filter(None, (self._inbox.get() for _ in range(self._inbox.qsize()))))

    def _send(self, message: Json) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        assert self._process.stdin
        self._process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self._process.stdin.flush()

    def _read(self, stream: IO[bytes]) -> None:
        length = 0
        with stream:
            for line in stream:
                if line.lower().startswith(b"content-length:"):
                    length = int(line.partition(b":")[2])
                elif not line.strip():
                    self._inbox.put(json.loads(stream.read(length)))
        self._inbox.put(None)
