"""Just enough of an editor: buffers, edits, and waiting for diagnostics."""

import asyncio
import re

import psutil
from lsprotocol import types

PATIENCE = 60
"""Seconds. Only a broken server takes this long."""


def position_at(text, offset):
    lines = re.split(r"\r\n|\r|\n", text[:offset])
    return types.Position(len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2)


def offset_at(text, position):
    start = [0, *(end.end() for end in re.finditer(r"\r\n|\r|\n", text))][position.line]
    return start + len(
        text[start:].encode("utf-16-le")[: 2 * position.character].decode("utf-16-le")
    )


class Editor:
    def __init__(self, client, folder):
        self.client, self.folder = client, folder
        self.texts, self.versions = {}, {}
        self.ignored = {"idle-input", "never-true"}
        """The policy example has these warnings, before and after its repairs."""

    @classmethod
    async def start(cls, client, folder, capabilities):
        await client.initialize_session(types.InitializeParams(capabilities=capabilities))
        return cls(client, folder.resolve())

    def uri(self, name):
        return (self.folder / name).as_uri()

    def on_disk(self, name):
        return (self.folder / name).read_bytes().decode()

    def open(self, name, text=None):
        self.texts[name], self.versions[name] = self.on_disk(name) if text is None else text, 1
        language = "dlp" if name.endswith(".dlp") else "xml"
        item = types.TextDocumentItem(self.uri(name), language, 1, self.texts[name])
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    def close(self, name):
        del self.texts[name]
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(self._id(name)))

    def configure(self, **settings):
        params = types.DidChangeConfigurationParams({"dlp": settings})
        self.client.workspace_did_change_configuration(params)

    def replace(self, name, old, new):
        self._change(name, [types.TextEdit(self.range_of(name, old), new)])

    def apply(self, edit):
        """Apply a workspace edit to the buffers, and not to the disk."""
        changes = edit.changes or {c.text_document.uri: c.edits for c in edit.document_changes}
        for uri, edits in changes.items():
            name = next(p.name for p in self.folder.iterdir() if p.as_uri() == uri)
            if name not in self.texts:
                self.open(name)
            self._change(name, edits[::-1])

    def range_of(self, name, part):
        text = self.texts[name]
        start = text.index(part)
        return types.Range(position_at(text, start), position_at(text, start + len(part)))

    def text_at(self, name, selection):
        text = self.texts.get(name) or self.on_disk(name)
        return text[offset_at(text, selection.start) : offset_at(text, selection.end)]

    async def diagnostics(self, name, *codes, explained=True):
        """Wait for just these codes. Unless `explained`, a verdict without its cause will do."""

        def is_ready():
            return self._codes(name) == sorted(codes) and not (explained and self._is_pending(name))

        try:
            async with asyncio.timeout(PATIENCE):
                while not is_ready():
                    await asyncio.sleep(0.01)
        except TimeoutError:
            assert is_ready(), self.client.diagnostics
        return self._shown(name)

    async def hover(self, name, part):
        params = types.HoverParams(self._id(name), self.range_of(name, part).start)
        found = await self.client.text_document_hover_async(params)
        return found and found.contents.value

    async def hover_with(self, name, part, expected):
        """Hover until a text is shown. What needs a solver is left out while that is busy."""
        async with asyncio.timeout(PATIENCE):
            while expected not in (text := await self.hover(name, part) or ""):
                await asyncio.sleep(0.1)
        return text

    async def fixes(self, name, part):
        """By title."""
        context = types.CodeActionContext([])
        params = types.CodeActionParams(self._id(name), self.range_of(name, part), context)
        return {fix.title: fix for fix in await self.client.text_document_code_action_async(params)}

    def workers(self):
        return psutil.Process(self.client._server.pid).children()

    def _codes(self, name):
        is_known = self.uri(name) in self.client.diagnostics
        return sorted(diagnostic.code for diagnostic in self._shown(name)) if is_known else None

    def _is_pending(self, name):
        """A slow check sends its verdict first, under the code that its conflicts will have."""
        return any("The cause is being looked for" in d.message for d in self._shown(name))

    def _shown(self, name):
        return [d for d in self.client.diagnostics[self.uri(name)] if d.code not in self.ignored]

    def _id(self, name):
        return types.TextDocumentIdentifier(self.uri(name))

    def _change(self, name, edits):
        for edit in edits:
            text = self.texts[name]
            start, end = offset_at(text, edit.range.start), offset_at(text, edit.range.end)
            self.texts[name] = text[:start] + edit.new_text + text[end:]
        self.versions[name] += 1
        self.client.text_document_did_change(
            types.DidChangeTextDocumentParams(
                types.VersionedTextDocumentIdentifier(self.versions[name], self.uri(name)),
                [types.TextDocumentContentChangePartial(e.range, e.new_text) for e in edits],
            )
        )
