"""The state of one connection to an editor."""

from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from dlprograms.lsp.board import Board
from dlprograms.lsp.buffers import Buffers
from dlprograms.lsp.checker import Checker
from dlprograms.lsp.messages import Client, Inbox
from dlprograms.lsp.progress import with_progress
from dlprograms.lsp.settings import Settings
from dlprograms.lsp.workers import Worker


class Editor:
    """Two workers serve it. The reader never solves, so it answers while the solver is busy."""

    def __init__(self, server: LanguageServer, client: Client) -> None:
        self.server, self.client = server, client
        self.buffers = Buffers()
        self.settings = Settings()
        self.solver = Worker(client, self.buffers, self.settings)
        self.reader = Worker(client, self.buffers, self.settings)
        self.board = Board(server, self.buffers)
        self.checker = Checker(server, self.buffers, self.board, self.reader, self.solver)

    def configure(self, settings: object) -> None:
        old = (self.settings.budget, self.settings.options)
        for refusal in self.settings.update(settings):
            warning = types.ShowMessageParams(types.MessageType.Warning, refusal)
            self.server.window_show_message(warning)
        if (self.settings.budget, self.settings.options) != old:
            self.checker.changed()

    async def solve_with_progress(self, title: str, reply: str, *arguments: object) -> Any:
        """Call the solver. Raises DlpError, also if the user stops it."""
        inbox = Inbox()
        call = self.solver.call(reply, *arguments, inbox=inbox)
        return await with_progress(self.server, inbox, title, call)

    def close(self) -> None:
        self.buffers.clear()
        self.checker.stop()
        self.solver.stop()
        self.reader.stop()
