"""JSON-RPC on a pair of streams: each request gets exactly one reply, whatever it holds.

pygls sends our own messages. Its reading is not used, since it leaves a request unanswered if that
is malformed or comes after `shutdown`, and logs a traceback for every error that is sent.
"""

import asyncio
import json
import logging
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import IO, Any, Protocol

from lsprotocol import types
from pygls.exceptions import (
    JsonRpcException,
    JsonRpcInternalError,
    JsonRpcInvalidRequest,
    JsonRpcParseError,
    JsonRpcRequestCancelled,
)
from pygls.protocol import LanguageServerProtocol

from dlprograms.text.errors import DlpError

Id = int | str

_LENGTH = re.compile(rb"content-length:[ \t]*(\d{1,12})\s*$", re.IGNORECASE)
_CHUNK = 2**20


def bodies(stream: IO[bytes]) -> Iterator[bytes]:
    """Yield the body of each message. Text between messages is skipped."""
    length = None
    for line in stream:
        if header := _LENGTH.search(line):
            length = int(header[1])
        elif length is not None and not line.strip():
            body = bytearray()
            while len(body) < length:
                if not (chunk := stream.read(min(length - len(body), _CHUNK))):
                    return
                body += chunk
            yield bytes(body)
            length = None


class Output:
    """Writes to the editor.

    A failure is ignored, since the input ends too if the editor has left.
    """

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream

    def write(self, data: bytes) -> None:
        with suppress(OSError):
            self._stream.write(data)
            self._stream.flush()

    def close(self) -> None:
        self._stream.close()


class Methods(Protocol):
    """What handles the messages. Parameters are still JSON, and JsonRpcException may be raised."""

    def request(self, number: Id, method: str, params: object) -> object:
        """Return the result, or a task that gives it."""

    def notification(self, method: str, params: object) -> None: ...


class JsonRpc(LanguageServerProtocol):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self._unanswered: dict[Id, asyncio.Task[Any]] = {}

    def receive(self, body: bytes, methods: Methods) -> None:
        try:
            message = json.loads(body.decode())
        except (ValueError, RecursionError) as error:
            self._refuse(None, JsonRpcParseError(f"The message is not JSON: {error}"))
            return
        if not isinstance(message, dict):
            self._refuse(None, JsonRpcInvalidRequest("A message must be a JSON object."))
            return
        number, method, params = message.get("id"), message.get("method"), message.get("params")
        if isinstance(number, float) and number.is_integer():
            number = int(number)
        number = number if type(number) in (int, str) else None
        if "method" not in message and ("result" in message or "error" in message):
            self._take_response(number, message)
        elif message.get("jsonrpc") != self.VERSION or not isinstance(method, str):
            fault = 'A message must have a method, and "jsonrpc": "2.0".'
            self._refuse(number, JsonRpcInvalidRequest(fault))
        elif "id" not in message:
            self._take_notification(methods, method, params)
        elif number is None or number in self._unanswered:
            fault = "The id of a request must be an integer or a string, and not in use."
            self._refuse(number, JsonRpcInvalidRequest(fault))
        else:
            self._answer(number, lambda: methods.request(number, method, params))

    def cancel(self, number: Id, error: JsonRpcException | None = None) -> None:
        """End a request with an error. It is routine that its reply has already been sent."""
        if task := self._unanswered.pop(number, None):
            task.cancel()
            self._refuse(number, error or JsonRpcRequestCancelled("The request was cancelled."))

    def cancel_all(self) -> None:
        for number in list(self._unanswered):
            self.cancel(number)

    def _answer(self, number: Id, result_of: Callable[[], object]) -> None:
        try:
            result = result_of()
            if isinstance(result, asyncio.Task):
                self._unanswered[number] = result
                result.add_done_callback(lambda task: self._finish(number, task))
                return
            self._write({"id": number, "result": result})
        except JsonRpcException as error:
            self._refuse(number, error)
        except DlpError as error:
            self._refuse(number, JsonRpcException(str(error), types.LSPErrorCodes.RequestFailed))
        except Exception as error:
            logging.exception("A request failed.")
            fault = f"An internal error occurred: {error!r}. The server's log has more."
            self._refuse(number, JsonRpcInternalError(fault))

    def _finish(self, number: Id, task: asyncio.Task[Any]) -> None:
        if self._unanswered.get(number) is not task:
            if not task.cancelled():
                task.exception()  # Otherwise asyncio logs that nobody has looked at it.
        elif task.cancelled():
            self.cancel(number)
        else:
            del self._unanswered[number]
            self._answer(number, task.result)

    def _refuse(self, number: Id | None, error: JsonRpcException) -> None:
        self._write({"id": number, "error": {"code": int(error.code), "message": error.message}})

    def _write(self, reply: dict[str, object]) -> None:
        """Send a reply. Unlike pygls, this raises an error if it cannot be made JSON."""
        body = json.dumps({"jsonrpc": self.VERSION, **reply}, default=self._serialize_message)
        if self.writer:
            self.writer.write(f"Content-Length: {len(body)}\r\n\r\n{body}".encode())

    def _take_notification(self, methods: Methods, method: str, params: object) -> None:
        try:
            methods.notification(method, params)
        except JsonRpcException as error:
            logging.warning("The notification %s was dropped. %s", method, error.message)
        except Exception:
            logging.exception("The notification %s failed.", method)

    def _take_response(self, number: Id | None, message: dict[str, object]) -> None:
        """Pass on whether one of our own requests succeeded. None has a result that matters."""
        if number is not None and number in self._request_futures:
            refusal = types.ResponseError(types.LSPErrorCodes.RequestFailed, "The editor refused.")
            self._handle_response(number, None, refusal if message.get("error") else None)
