"""The `dlp` command."""

from dlprograms.cli.entry import main

__all__ = ["main"]
