"""Where the sample programs are."""

from pathlib import Path

EXAMPLES = Path(__file__).parent.parent / "examples"
CASES = Path(__file__).parent / "worked_cases"

SLOW_TO_EXPLAIN = """#abox { Closed(shop). }
n(0) :- not DL[; Closed](shop).  n(X+1) :- n(X).  { open }.
:- DL[; Closed](shop).
"""
"""The verdict is quick. Once the assertion can be deleted, grounding never ends."""
SLOW_TO_FIX = """#tbox { Open subClassOf Shop. } #abox { Shop(corner). }
n(0) :- DL[; Open](corner).  n(X+1) :- n(X).
:- not DL[; Open](corner).
"""
"""The conflict is quick. Once the missing assertion can be added, grounding never ends."""
