"""Random edits, places and requests: each gets one reply, and none an internal error."""

import os
import random
import shutil

from dlprograms.lsp.features import FEATURES
from lsp_wire import SMALL
from samples import EXAMPLES

SOAK = os.environ.get("DLP_EXAMPLES")
STEPS = int(SOAK or 120)
PIECES = [
    *"()[]{}.,;:-+=~%\"'\\#&_|X1 \n\r\t\f\0é😀\u2028\ud800",
    *("DL[", ":- ", "not ", "%*", "#tbox {", "#abox {", " some ", "Staff", "john", "<!--", "\r\n"),
    *('#include "small.dlp".\n', '#include "policy.dlp".\n', '#ontology "policy.owl".\n'),
]
ODD_VALUES = [None, True, -1, 2**40, 0.5, "", "\0", "\ud800", "file:///", "x:y", [], [1], {}]
ODD_URIS = ["untitled:1", "file:///no/such.dlp", "file:///%00.dlp", "", "file:///", "x:/\ud800"]
SETTINGS = {"semantics": "weak", "uniqueNames": False, "repair": {"maxDeletions": 1}}
CODES = {-32602, -32800, -32801, -32803}
"""Bad parameters, cancelled, overtaken by an edit, and refused for a reason."""


class Monkey:
    def __init__(self, wire, seed):
        self.wire, self.random, self.asked = wire, random.Random(seed), []
        self.texts = {n: (wire.folder / n).read_text("utf-8") for n in ("policy.dlp", "policy.owl")}
        self.texts["small.dlp"] = SMALL
        for name, text in self.texts.items():
            wire.open(name, text)

    def step(self):
        actions = {self.ask: 12, self.edit: 4, self.restore: 3, self.reopen: 1, self.configure: 0.3}
        [action] = self.random.choices(list(actions), actions.values())
        action(self.random.choice(list(self.texts)))

    def position(self, name):
        lines = self.texts[name].split("\n")
        line = self.random.randrange(len(lines) + 1)
        width = len(lines[line]) if line < len(lines) else 0
        return {"line": line, "character": self.random.randrange(width + 3)}

    def edit(self, name):
        start = self.position(name)
        near = start | {"character": start["character"] + self.random.randrange(4)}
        end = self.position(name) if self.random.random() < 0.1 else near
        text = "".join(self.random.choices(PIECES, k=self.random.randrange(3)))
        self.wire.change(name, text, range={"start": start, "end": end})

    def restore(self, name):
        self.wire.change(name, self.texts[name])

    def reopen(self, name):
        if self.random.random() < 0.7:
            self.wire.notify("textDocument/didClose", self.wire.document(name))
        if self.random.random() < 0.8:
            self.wire.open(name, self.texts[name])

    def configure(self, _):
        self.wire.notify("workspace/didChangeConfiguration", {"settings": self.damaged(SETTINGS)})

    def damaged(self, value):
        if not isinstance(value, dict) or not value or self.random.random() < 0.1:
            return self.random.choice(ODD_VALUES)
        key = self.random.choice(list(value))
        return value | {key: self.damaged(value[key])}

    def ask(self, name):
        uri = self.random.choice(ODD_URIS) if self.random.random() < 0.1 else self.wire.uri(name)
        key = self.random.choice(PIECES)
        offer = {"path": self.random.choice([str(self.wire.folder / name), uri, key]), "key": key}
        params = self.wire.at(name, *self.position(name).values()) | {
            "textDocument": {"uri": uri},
            "range": {"start": self.position(name), "end": self.position(name)},
            "options": {"tabSize": 2, "insertSpaces": True},
            "command": self.random.choice(["dlp.run", "dlp.repair"]),
            "arguments": [uri],
            **dict.fromkeys(["newName", "query", "title"], key),
            "uri": uri,
            "skip": 0,
            "count": 2,
            "offer": offer,
            "data": offer,
        }
        method = self.random.choice(FEATURES).method
        params = self.damaged(params) if self.random.random() < 0.3 else params
        if method == "codeAction/resolve" and isinstance(params, dict):
            params.pop("command", None)
        self.asked.append((self.wire.send(method, params), method, params))
        if (luck := self.random.random()) < 0.2:
            self.wire.notify("$/cancelRequest", {"id": self.random.choice(self.asked[-3:])[0]})
        elif luck < 0.8:
            self.wire.reply(self.asked[-1][0])


def test_random_sessions(wire):
    seed = random.randrange(2**32) if SOAK else 12
    print("Seed:", seed)
    shutil.copytree(EXAMPLES / "policy", wire.folder, dirs_exist_ok=True)
    wire.start({"textDocument": {"hover": {"contentFormat": ["plaintext"]}}})
    monkey = Monkey(wire, seed)
    for _ in range(STEPS):
        monkey.step()
    for number, *_ in monkey.asked:
        wire.reply(number)
    wire.open("small.dlp", "done.")
    wire.notify("textDocument/didClose", wire.document("policy.dlp"))
    wire.await_state("small.dlp", "consistent")
    assert wire.end() == 0
    assert not wire.log, wire.log
    for number, *request in monkey.asked:
        [reply] = wire.replies(number)
        assert "result" in reply or reply["error"]["code"] in CODES, (request, reply)
    assert sum("result" in wire.reply(number) for number, *_ in monkey.asked) > STEPS / 5
    pushed = wire.sent("textDocument/publishDiagnostics")
    assert "internal" not in {found["code"] for each in pushed for found in each["diagnostics"]}
