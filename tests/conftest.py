"""Which tests are slow. `make check` leaves them out, and `make test` runs them.

The tests in SLOW_FOLDERS are slow, except those marked `smoke`. Anywhere else, mark a test `slow`
if it takes more than two seconds with all its parameters. `pytest --durations=20` shows the times.
"""

from pathlib import Path

import pytest

SLOW_FOLDERS = {
    # These compare the results on many random programs.
    "against_hermit",
    "properties",
    # These start the command, the server or Java again and again.
    "cli",
    "hermit",
    "lsp",
}


def pytest_itemcollected(item):
    folder = item.path.relative_to(Path(__file__).parent).parts[0]
    if folder in SLOW_FOLDERS and not item.get_closest_marker("smoke"):
        item.add_marker(pytest.mark.slow)
