"""Blank nodes. One that a file leaves without a label is numbered: `_:1`, `_:2` and so on."""

from collections.abc import Container, Iterator
from itertools import count


class BlankNodeSupply:
    """An endless supply of numbered blank nodes. `number` is the number of the next one."""

    def __init__(self, number: int = 1) -> None:
        self.number = number

    def new(self) -> str:
        self.number += 1
        return f"_:{self.number - 1}"


def is_numbered(node: str) -> bool:
    label = node.removeprefix("_:")
    return label.isdigit() and not label.startswith("0")


def labelled(label: str) -> str:
    """Return the node for a label in a file.

    A leading zero keeps it apart from the numbered nodes.
    """
    return f"_:0{label}" if label[:1].isdigit() else f"_:{label}"


def label_of(node: str) -> str:
    """Return the label by which a file can refer to a blank node that is not a numbered one."""
    return node.removeprefix("_:").removeprefix("0")


def unused_labels(taken: Container[object]) -> Iterator[str]:
    """Yield `_:b1`, `_:b2` and so on, except those that are taken."""
    return (label for number in count(1) if (label := f"_:b{number}") not in taken)
