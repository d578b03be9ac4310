"""The commands, with a module for each. They run in the child process.

A command takes the parsed arguments and a `Reply` to fill. Its flags are declared in
`cli/flags.py`, because the supervisor parses them and must not load a reasoner. Its JSON keys
start out as `empty_data` in `cli/reply.py` has them.
"""

from argparse import Namespace
from collections.abc import Callable
from importlib import import_module

from dlprograms.cli.reply import Reply

Command = Callable[[Namespace, Reply], None]

_PLACES = {
    "check": ("check", "check"),
    "solve": ("solve", "solve"),
    "repair": ("repair", "repair"),
    "supports": ("supports", "supports"),
    "why": ("why", "why"),
    "query": ("queries", "query"),
    "retract": ("retract", "retract"),
    "format": ("format", "format_files"),
}
"""The module and the function of each command."""


def command(name: str) -> Command:
    """Return a command. Only its own module is imported, since imports outlast a small task."""
    module, function = _PLACES[name]
    found: Command = getattr(import_module(f"{__name__}.{module}"), function)
    return found
