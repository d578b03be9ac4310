"""The state of one connection to an editor."""

from collections.abc import Mapping
from pathlib import Path

from pygls.lsp.server import LanguageServer

from dlprograms.lsp.board import Board
from dlprograms.lsp.buffers import Buffer
from dlprograms.lsp.checker import Checker
from dlprograms.lsp.messages import Client
from dlprograms.lsp.workers import Worker
from dlprograms.text.budget import Budget

DEFAULT_BUDGET = Budget(seconds=120, megabytes=4096)


class Editor:
    """Two workers serve it. The reader never solves, so it answers while the solver is busy."""

    def __init__(self, server: LanguageServer, client: Client) -> None:
        self.server, self.client = server, client
        self.buffers: dict[Path, Buffer] = {}
        self.budget = DEFAULT_BUDGET
        self.solver = Worker(client, self.buffers, lambda: self.budget)
        self.reader = Worker(client, self.buffers, lambda: self.budget)
        self.board = Board(server, self.buffers)
        self.checker = Checker(server, self.buffers, self.board, self.reader, self.solver)

    def configure(self, settings: object) -> None:
        """Take settings, with or without `dlp` around them. What they leave out stays."""
        budget = _section(_section(settings, "dlp") or settings, "budget")

        def number(key: str, otherwise: float | None) -> float | None:
            value = _section(budget, key)
            return value or None if isinstance(value, int | float) and value >= 0 else otherwise

        old = self.budget
        self.budget = Budget(number("seconds", old.seconds), number("megabytes", old.megabytes))
        if self.budget != old:
            self.checker.changed()

    def close(self) -> None:
        self.buffers.clear()
        self.checker.stop()
        self.solver.stop()
        self.reader.stop()


def _section(settings: object, key: str) -> object:
    return settings.get(key) if isinstance(settings, Mapping) else None
