"""The errors that reach a user. Each message names the cause."""

from dlprograms.text.source import Span


class DlpError(Exception):
    """An error that the user can put right."""


class UnreadableFileError(DlpError):
    """A file is missing, or is not text."""


class MalformedFileError(DlpError):
    """A file's text is not what its format allows. `span` is where, if known."""

    def __init__(self, message: str, span: Span | None = None) -> None:
        super().__init__(message)
        self.span = span


class LimitError(DlpError):
    """The input is beyond one of the documented limits."""


class EditError(DlpError):
    """A file cannot be changed safely, and was left as it was."""


class InconsistentError(DlpError):
    """A contradiction leaves a question without a meaningful answer."""
