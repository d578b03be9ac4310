"""Where the command starts."""

import sys
from collections.abc import Sequence
from typing import NoReturn

from dlprograms.cli.arguments import parse_arguments
from dlprograms.cli.signals import deferred_signals
from dlprograms.cli.supervisor import Supervisor


def main(argv: Sequence[str] | None = None, *, platform: str = sys.platform) -> NoReturn:
    """Run the command, and raise SystemExit with its status."""
    arguments = parse_arguments(argv)
    if arguments.command == "serve":
        from dlprograms.lsp.server import serve

        serve(arguments.ontology)
    with deferred_signals() as signals:
        status = Supervisor(arguments, signals, platform).run()
    sys.exit(int(status))
