"""Our Markdown as plain text, for editors that would show its marks and escapes."""

from collections.abc import Iterator

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode


class _Parser(MarkdownIt):
    def validateLink(self, url: str) -> bool:  # noqa: N802
        """Accept every link. By default one to a file is left as it is written."""
        return True


_PARSER = _Parser("commonmark", {"html": False})


def plain_text(markdown: str) -> str:
    """Return the text that a reader sees, with its paragraphs and lists. A link is its label."""
    return "\n\n".join(_blocks(SyntaxTreeNode(_PARSER.parse(markdown))))


def _blocks(node: SyntaxTreeNode) -> Iterator[str]:
    match node.type:
        case "inline":
            yield _words(node)
        case "fence" | "code_block":
            yield node.content.removesuffix("\n")
        case "bullet_list":
            items = ("\n".join(_blocks(item)).replace("\n", "\n  ") for item in node.children)
            yield "\n".join(f"- {item}" for item in items)
        case _:
            for child in node.children:
                yield from _blocks(child)


def _words(node: SyntaxTreeNode) -> str:
    if node.type in ("softbreak", "hardbreak"):
        return "\n"
    return "".join(map(_words, node.children)) if node.children else node.content
