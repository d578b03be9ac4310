"""Where the sample programs are."""

from pathlib import Path

EXAMPLES = Path(__file__).parent.parent / "examples"
CASES = Path(__file__).parent / "cases"
