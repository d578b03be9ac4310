"""The commands, with a module for each. They run in the child process.

A command takes the parsed arguments and a `Reply` to fill. Its flags are declared in
`cli/flags.py`, because the supervisor parses them and must not load a reasoner. Its JSON keys
start out as `empty_data` in `cli/reply.py` has them.
"""

from argparse import Namespace
from collections.abc import Callable

from dlprograms.cli.commands import check, queries, repair, retract, solve, supports, why
from dlprograms.cli.commands.format import format_files
from dlprograms.cli.reply import Reply

COMMANDS: dict[str, Callable[[Namespace, Reply], None]] = {
    "check": check.check,
    "solve": solve.solve,
    "repair": repair.repair,
    "supports": supports.supports,
    "why": why.why,
    "query": queries.query,
    "retract": retract.retract,
    "format": format_files,
}
