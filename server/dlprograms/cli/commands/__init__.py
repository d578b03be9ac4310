"""The commands, by name."""

from argparse import Namespace
from collections.abc import Callable

from dlprograms.cli.check import check
from dlprograms.cli.format import format_files
from dlprograms.cli.questions import query, why
from dlprograms.cli.repair import repair
from dlprograms.cli.reply import Reply
from dlprograms.cli.retract import retract
from dlprograms.cli.solve import solve
from dlprograms.cli.supports import supports

COMMANDS: dict[str, Callable[[Namespace, Reply], None]] = {
    "check": check,
    "solve": solve,
    "repair": repair,
    "supports": supports,
    "why": why,
    "query": query,
    "retract": retract,
    "format": format_files,
}
