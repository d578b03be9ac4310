import json
import shutil
import signal
import subprocess
import sys

import pytest

from samples import EXAMPLES


@pytest.fixture(autouse=True)
def _interruptible():
    """Let the command get Ctrl+C. A script's background job ignores it, as would its children."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.fixture
def dlp(tmp_path):
    """Runs the command in a folder that has the policy example."""
    shutil.copytree(EXAMPLES / "policy", tmp_path, dirs_exist_ok=True)

    def run(*arguments):
        command = [sys.executable, "-m", "dlprograms", *arguments]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
        assert "Traceback" not in done.stderr
        done.json = json.loads(done.stdout) if "--json" in arguments else None
        return done

    return run
