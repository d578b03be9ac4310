"""A client that speaks plain JSON, so that it can send what a well-behaved one would not."""

import json
import os
import subprocess
import sys
import time
from contextlib import suppress
from itertools import count
from threading import Condition, Thread

import psutil

from lsp_editor import PATIENCE

SMALL = "#tbox { A subClassOf B. }\n#abox { A(a). }\n:- DL[; B](a).\n"
"""An inconsistent program. Its constraint and its DL-atom are at line 2, character 3."""
ENDLESS = SMALL + "n(1..5000). :- n(X), n(Y), n(Z), (X*Y + Z) \\ 7 = 8.\n"
"""Grounding takes hours, and next to no memory."""


def before_each_check(code, solve=True):
    """Return start-up code after which a solver, or a reader, runs `code` before each check.

    That can use `path`. Each time, the name of the file is added to the file `checks`.
    """
    return f"""
import os, sys, time
if "dlprograms.lsp.worker" in sys.orig_argv:
    from dlprograms.lsp.replies import diagnostics
    def check(session, path, solve, real=diagnostics.check):
        if solve == {solve}:
            with open(path.parent / "checks", "a") as checks:
                print(path.name, file=checks)
            exec({code!r})
        return real(session, path, solve)
    diagnostics.check = check
"""


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()


def frame(body):
    body = body if isinstance(body, bytes) else json.dumps({"jsonrpc": "2.0", **body}).encode()
    return b"Content-Length: %d\r\n\r\n%b" % (len(body), body)


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


class Wire:
    """The real server. With `at_start`, each Python process first runs that code."""

    def __init__(self, folder, at_start=None, **environment):
        self.folder = folder.resolve()
        self.received, self.junk = [], []
        """The server's messages in their order, and the lines that were no header."""
        self._ids, self._news, self._is_over = count(1), Condition(), False
        self._versions = {}
        if at_start:
            (site := folder / "site").mkdir()
            (site / "sitecustomize.py").write_text(at_start)
            paths = [str(site), *filter(None, [os.environ.get("PYTHONPATH")])]
            environment["PYTHONPATH"] = os.pathsep.join(paths)
        with (folder / "server.log").open("wb") as log:
            self.process = subprocess.Popen(
                [sys.executable, "-m", "dlprograms", "serve"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                env=os.environ | environment,
            )
        self._listener = Thread(target=self._listen, daemon=True)
        self._listener.start()

    def close(self):
        self.process.kill()
        self.process.wait()
        with suppress(OSError):
            self.process.stdin.close()

    @property
    def log(self):
        return (self.folder / "server.log").read_text(errors="replace")

    @property
    def checks(self):
        """The files whose checks `before_each_check` has seen."""
        record = self.folder / "checks"
        return record.read_text().split() if record.exists() else []

    def workers(self):
        return [
            child for child in psutil.Process(self.process.pid).children() if not has_ended(child)
        ]

    def start(self, capabilities=None, **settings):
        capabilities = {"experimental": {"dlpStatus": True}, **(capabilities or {})}
        params = {"processId": None, "capabilities": capabilities}
        result = self.result("initialize", params | {"initializationOptions": settings})
        self.notify("initialized", {})
        return result["capabilities"]

    def end(self):
        """End the session in good order, and return the server's status."""
        assert self.result("shutdown") is None
        self.notify("exit")
        return self.status()

    def status(self):
        status = self.process.wait(PATIENCE)
        self._listener.join(PATIENCE)
        return status

    def write(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def notify(self, method, params=None, **more):
        self.write(
            frame({"method": method, **({} if params is None else {"params": params}), **more})
        )

    def send(self, method, params=None):
        """Send a request, and return its id."""
        self.notify(method, params, id=(number := next(self._ids)))
        return number

    def replies(self, number):
        return [m for m in self.received if "method" not in m and m["id"] == number]

    def reply(self, number):
        return self.wait_for(lambda: self.replies(number))[0]

    def result(self, method, params=None):
        reply = self.reply(self.send(method, params))
        assert "error" not in reply, reply
        return reply["result"]

    def error(self, method, params=None):
        return self.reply(self.send(method, params))["error"]["code"]

    def sent(self, method):
        """Return the parameters of the server's own messages with a method."""
        return [m.get("params") for m in self.received if m.get("method") == method]

    def wait_for(self, condition):
        with self._news:
            self._news.wait_for(lambda: condition() or self._is_over, PATIENCE)
            found = condition()
        assert found, (self.received[-5:], self.log)
        return found

    def uri(self, name):
        return (self.folder / name).as_uri()

    def document(self, name):
        return {"textDocument": {"uri": self.uri(name)}}

    def at(self, name, line, character):
        """Return parameters that serve a request about a position as well as one about a range."""
        position = {"line": line, "character": character}
        return self.document(name) | {
            "position": position,
            "range": {"start": position, "end": position},
            "context": {"diagnostics": [], "includeDeclaration": True, "triggerKind": 1},
        }

    def open(self, name, text):
        self._versions[name] = 1
        language = "dlp" if name.endswith(".dlp") else "xml"
        item = {"uri": self.uri(name), "languageId": language, "version": 1, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": item})

    def change(self, name, text, **where):
        self._versions[name] += 1
        document = {"uri": self.uri(name), "version": self._versions[name]}
        params = {"textDocument": document, "contentChanges": [{"text": text, **where}]}
        self.notify("textDocument/didChange", params)

    def states(self, name):
        return [s["state"] for s in self.sent("dlp/status") if s["uri"] == self.uri(name)]

    def await_state(self, name, state):
        self.wait_for(lambda: self.states(name)[-1:] == [state])

    def shown(self, name):
        pushed = self.sent("textDocument/publishDiagnostics")
        return next((p["diagnostics"] for p in pushed[::-1] if p["uri"] == self.uri(name)), [])

    def diagnostic(self, name, code):
        """Wait until a file has a diagnostic with a code."""
        return self.wait_for(lambda: [d for d in self.shown(name) if d["code"] == code])[0]

    def _listen(self):
        length = 0
        with self.process.stdout as stream:
            for line in stream:
                if line.startswith(b"Content-Length: "):
                    length = int(line.partition(b":")[2])
                elif line == b"\r\n":
                    message = json.loads(stream.read(length))
                    with self._news:
                        self.received.append(message)
                        self._news.notify_all()
                elif not line.startswith(b"Content-Type: "):
                    self.junk.append(line)
        with self._news:
            self._is_over = True
            self._news.notify_all()
