import os
import shutil

import pytest

from against_hermit import reasoner


@pytest.fixture(scope="package")
def hermit():
    if not (shutil.which("java") and shutil.which("javac")):
        stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        stop("Running HermiT needs a JDK, with java and javac on the PATH.")
    with reasoner.running() as running:
        yield running
