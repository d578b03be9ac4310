"""The formatter. It changes only the space between tokens."""

from dlprograms.syntax.formatting.spacing import format_file

__all__ = ["format_file"]
