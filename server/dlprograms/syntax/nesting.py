"""How deeply the terms and class expressions of a statement are nested."""

from dlprograms.syntax import tree

MAX_NESTING = 100

_CONSTRUCTORS = {"and", "or", "not", "some", "only", "min", "max", "exactly"}


def first_too_deep(statement: tree.Node) -> tree.Node | None:
    """Return the first term or class expression that is a level past the limit."""
    pending = [(statement, 0)]
    while pending:
        node, depth = pending.pop()
        if (depth := depth + _is_level(node)) > MAX_NESTING:
            return node
        pending += ((child, depth) for child in reversed(list(tree.children(node))))
    return None


def _is_level(node: tree.Node) -> bool:
    match node:
        case tree.Operation(_, parts):
            # `|x|` has one part and `-x` has two. A chain such as `1+2+3` is flat.
            return len(parts) <= 2
        case tree.Expression(_, keyword):
            return keyword in _CONSTRUCTORS
    return isinstance(node, tree.Function)
