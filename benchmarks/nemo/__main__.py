"""Run a file of Nemo's rules, and print how many answers some predicates have, as JSON."""

import json
import os
import sys
from pathlib import Path

from nmo_python import NemoEngine, load_string

if __name__ == "__main__":
    rules, predicates = Path(sys.argv[1]).resolve(), sys.argv[2:]
    os.chdir(rules.parent)  # Nemo looks for the data in the current folder.
    engine = NemoEngine(load_string(rules.read_text("utf-8")))
    engine.reason()
    print(json.dumps({name: sum(1 for _ in engine.result(name)) for name in predicates}))
