"""Blank nodes. One that a file leaves without a label is numbered: `_:1`, `_:2` and so on."""

from dlprograms.text.errors import EditError


def labelled(label: str) -> str:
    """The node that a file calls by this label. A zero sets it apart from the numbered ones."""
    return f"_:0{label}" if label[:1].isdigit() else f"_:{label}"


def label_of(node: str) -> str:
    """The label by which a file can refer to a blank node."""
    label = node.removeprefix("_:")
    if label.isdigit() and not label.startswith("0"):
        raise EditError(f"The individual {node} has no name or label in its file. Give it one.")
    return label.removeprefix("0")
