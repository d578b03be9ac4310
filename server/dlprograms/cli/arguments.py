"""The command's arguments."""

import argparse
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from dlprograms.cli.console import Console
from dlprograms.cli.escapes import one_line
from dlprograms.cli.messages import Status
from dlprograms.cli.option_flags import add_reasoning_options, add_repair_options, add_semantics
from dlprograms.loading.options import split_list

DEFAULT_LIMIT = 10
_NEGATIVE = re.compile(r"-(?!-)(?:[A-Z]|.*\()")

_EPILOG = """exit status:
  0  fine
  1  errors in the files, an inconsistent program, or no repair
  2  a wrong call or an unreadable file
  3  a limit or the timeout was reached
 70  an internal error or a crash"""


class _Parser(argparse.ArgumentParser):
    def __init__(self, *, as_json: bool, **settings: Any) -> None:
        super().__init__(**settings)
        self._as_json = as_json
        self.color = False  # Python 3.14 would colour the help, and the console escapes colours.

    def error(self, message: str) -> NoReturn:
        if self._as_json:
            Console().json({"diagnostics": [], "exact": False, "error": message})
        Console().remark(f"{self.format_usage()}{self.prog}: error: {one_line(message)}")
        self.exit(Status.WRONG_CALL)

    def print_help(self, file: object = None) -> None:
        Console().result(self.format_help().removesuffix("\n"))


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version  # Slow to import, and needed only here.

        Console().result(f"dlp {version('dlp-language-server')}")
        parser.exit()


def _count(text: str) -> int:
    if not (text.isascii() and text.isdigit()):
        raise argparse.ArgumentTypeError(f"expected a whole number from 0, not {text!r}")
    return int(text)


def _positive(text: str) -> float:
    try:
        if 0 < (number := float(text)) < 1e9:
            return number
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"expected a number above 0 and below a billion, not {text!r}")


def _names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",") if name.strip()]


def parse_arguments(argv: Sequence[str] | None) -> argparse.Namespace:
    words = sys.argv[1:] if argv is None else argv
    as_json = any(word in ("--j", "--js", "--jso", "--json") for word in words)
    # A leading space keeps a negative query, such as -Male(pat), from being taken for a flag.
    spaced = [f" {word}" if _NEGATIVE.match(word) else word for word in words]
    arguments = (parser := make_parser(as_json)).parse_args(spaced)
    try:
        return argparse.Namespace(**{name: _decoded(v) for name, v in vars(arguments).items()})
    except UnicodeError:
        parser.error("a query or a name has bytes that are not UTF-8")


def _decoded(value: object) -> object:
    """Return a value in which bytes that the locale could not decode are read as UTF-8."""
    if isinstance(value, str):
        return value.encode("utf-8", "surrogateescape").decode("utf-8")
    return list(map(_decoded, value)) if isinstance(value, list) else value


def make_parser(as_json: bool = False) -> argparse.ArgumentParser:
    """Return the parser. `as_json` makes it report a wrong call in JSON too."""
    parser = _Parser(
        as_json=as_json,
        prog="dlp",
        description="Check, explain and repair DL-programs.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="print the version")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str, files: int | str = 1) -> argparse.ArgumentParser:
        sub = commands.add_parser(
            name, help=summary, description=f"{summary.capitalize()}.", as_json=as_json
        )
        if files:
            sub.add_argument("files", nargs=files, type=Path, metavar="FILE", help="a .dlp program")
        sub.add_argument(
            "--ontology", type=Path, metavar="PATH", help="the ontology, if the program names none"
        )
        sub.add_argument("--timeout", type=_positive, metavar="SECONDS", help="give up after this")
        sub.add_argument("--memory", type=_positive, metavar="MB", help="give up beyond this")
        sub.add_argument("--json", action="store_true", help="print one JSON object")
        sub.add_argument("-q", "--quiet", action="store_true", help="print no warnings or remarks")
        return sub

    def limit(sub: argparse.ArgumentParser, most: int = DEFAULT_LIMIT) -> None:
        text = f"list at most N; 0 lists all (default: {most})"
        sub.add_argument("-n", dest="limit", type=_count, default=most, metavar="N", help=text)

    def applying(sub: argparse.ArgumentParser) -> None:
        sub.add_argument("--diff", action="store_true", help="show the first repair as a diff")
        sub.add_argument("--write", action="store_true", help="apply the first repair to the files")

    def families(sub: argparse.ArgumentParser, count: int) -> None:
        group = sub.add_argument_group("support families")
        size, number = "only sets of at most K atoms", f"at most K sets each (default: {count})"
        group.add_argument("--support-size", type=_count, metavar="K", help=size)
        group.add_argument("--support-count", type=_count, default=count, metavar="K", help=number)
        group.add_argument(
            "--support-method",
            choices=["unfold", "approximate"],
            default="unfold",
            help="from the TBox itself (the default), or from its approximation in DL-Lite",
        )

    check = command("check", "report errors and conflicts, as the editor does", "+")

    solve = command("solve", "list the answer sets")
    limit(solve)
    solve.add_argument("--filter", type=_names, metavar="p,q", help="show only these predicates")
    solve.add_argument(
        "--tolerate",
        choices=["ar", "iar", "brave"],
        help="give the atoms that hold under every minimal repair, under the assertions that none "
        "deletes, or under some",
    )

    repair = command("repair", "list the minimal repairs, smallest first")
    limit(repair)
    repair.add_argument(
        "--minimal",
        choices=["subset", "cardinality"],
        default="subset",
        help="all subset-minimal repairs (the default), or only those with the fewest changes",
    )
    applying(repair)
    repair.add_argument(
        "--answer-sets",
        action="store_true",
        help="list every answer set that some repair gives, each with a cheapest such repair",
    )
    repair.add_argument(
        "--strategy",
        choices=["slices", "supports"],
        default="slices",
        help="the exact search (the default), or SoundRAnsSet on listed support families",
    )
    families(repair, 1000)

    supports = command("supports", "list the support family of each DL-atom")
    families(supports, 100)
    supports.add_argument(
        "--dot", action="store_true", help="print the derivations that hold now, for Graphviz"
    )

    why = command("why", "say why an assertion follows, or what it lacks")
    why.add_argument("query", metavar="ASSERTION", help="such as 'StaffRequest(r1)'")
    limit(why, 100)
    group = why.add_argument_group("what may be missing", "Lists are comma-separated.")
    for flag, text in (
        ("--case", "concepts and roles for which concrete cases are preferred"),
        ("--pattern", "those for which patterns with unknowns are preferred"),
        ("--abducible", "the others that may be missing (default: all)"),
    ):
        group.add_argument(flag, type=split_list, action="extend", metavar="LIST", help=text)
    group.add_argument("--max-missing", type=_count, metavar="K", help="at most K assertions")
    group.add_argument(
        "--support-size", type=_count, metavar="K", help="of a support set of at most K"
    )

    query = command("query", "list the ontology's answers to a query")
    query.add_argument("query", metavar="QUERY", help="such as 'hasSubject(X,john)'")
    query.add_argument(
        "--tolerate",
        choices=["ar", "iar", "car", "icar", "brave"],
        help="answer by this semantics, even if the ontology is inconsistent",
    )

    retract = command("retract", "drop consequences of the ABox, and keep all the others")
    retract.add_argument(
        "unwanted", nargs="+", metavar="ASSERTION", help="such as '(parent some Rich)(jerry)'"
    )
    limit(retract)
    retract.add_argument(
        "--entailment",
        choices=["iq", "cq"],
        default="iq",
        help="keep the answers to instance queries (the default), or to conjunctive queries",
    )
    applying(retract)

    for sub in (check, solve, repair, supports, retract):
        add_semantics(sub)
    for sub in (check, solve, repair, supports, why, query, retract):
        add_reasoning_options(sub)
    for sub in (check, solve, repair):
        add_repair_options(sub)

    formatter = command("format", "tidy the spacing and indentation of programs", "+")
    formatter.add_argument(
        "--check", action="store_true", help="write nothing, and exit with 1 if a file would change"
    )

    serve = command("serve", "run the language server on standard input and output", 0)
    serve.add_argument("--stdio", action="store_true", help="accepted, and the default")
    serve.add_argument("--clientProcessId", help=argparse.SUPPRESS)
    return parser
