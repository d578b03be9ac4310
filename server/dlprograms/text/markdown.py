"""Text from a user's files, set in Markdown so that nothing in it is taken for markup."""

import re


def prose(text: str) -> str:
    """On one line, which may begin a paragraph."""
    marks = r"[\\`*_\[\]<>&~|#$]|^[-+=]|(?<=\d)[.)](?= )"
    return re.sub(marks, r"\\\g<0>", " ".join(text.split()))


def code(text: str) -> str:
    fence, padding = _fence(text, 1), " " * ("`" in text)
    return f"{fence}{padding}{' '.join(text.splitlines())}{padding}{fence}"


def code_block(text: str) -> str:
    return f"{_fence(text, 3)}dlp\n{text}\n{_fence(text, 3)}"


def _fence(text: str, shortest: int) -> str:
    """More backticks than the text has in a row."""
    return "`" * max([shortest, *(len(run) + 1 for run in re.findall("`+", text))])
