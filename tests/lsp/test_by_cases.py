"""HermiT in the server: started when it is needed, kept, and stopped like any other work."""

import asyncio
from itertools import combinations

import psutil

from lsp_editor import PATIENCE

CARS = """
#tbox { Car subClassOf wheel min 2 Front and wheel min 2 Rear. Front disjointWith Rear.
        wheel min 4 subClassOf Stable. }
#abox { Bike(b). wheel(b,w). }
:- DL[; Stable](X).
"""


def pigeonholes(holes):
    """A TBox under which nothing is a `Loft`. Proving that takes exponential time."""
    pigeons = [[f"In{p}_{hole}" for hole in range(holes)] for p in range(holes + 1)]
    axioms = [f"Loft subClassOf {' or '.join(places)}." for places in pigeons]
    pairs = (pair for hole in zip(*pigeons, strict=True) for pair in combinations(hole, 2))
    return f"#tbox {{ {' '.join(axioms)} {' '.join(f'{a} disjointWith {b}.' for a, b in pairs)} }}"


def hermits(editor):
    children = (child for worker in editor.workers() for child in worker.children(recursive=True))
    return [child for child in children if child.status() != psutil.STATUS_ZOMBIE]


async def until(condition):
    async with asyncio.timeout(PATIENCE):
        while not (found := condition()):
            await asyncio.sleep(0.05)
    return found


async def test_a_conflict_that_needs_hermit_from_underline_to_fix(editor):
    (editor.folder / "cars.dlp").write_text(CARS + ":- not DL[; Bike](w).")
    editor.open("cars.dlp")
    await editor.diagnostics("cars.dlp", "inconsistent")
    editor.replace("cars.dlp", ":- not DL[; Bike](w).", "")
    await editor.diagnostics("cars.dlp")
    assert not hermits(editor)

    editor.replace("cars.dlp", "Bike(b).", "Bike(b). Car(c).")
    [conflict] = await editor.diagnostics("cars.dlp", "inconsistent")
    assert "X = c" in conflict.message
    fixes = await editor.fixes("cars.dlp", ":- DL")
    assert "Car(c)" in await editor.hover("cars.dlp", "Stable](X)")
    started = hermits(editor)
    editor.apply(fixes["Delete Car(c) from cars.dlp"].edit)
    await editor.diagnostics("cars.dlp")

    editor.replace("cars.dlp", "Bike(b).", "Bike(b). Car(d).")
    await editor.diagnostics("cars.dlp", "inconsistent")
    assert hermits(editor) == started != []


async def test_horn_conflicts_show_while_hermit_works_and_an_edit_stops_it(editor):
    editor.configure(reasonerTimeout=600)
    editor.open("loft.dlp", pigeonholes(13) + "\n#abox { Loft(l). Bike(b). }\n:- DL[; Bike](b).")
    [conflict] = await editor.diagnostics("loft.dlp", "inconsistent")
    assert "DL[Bike](b) holds" in conflict.message
    [hermit, *_] = await until(lambda: hermits(editor))
    editor.replace("loft.dlp", "Loft(l). Bike(b).", "Bike(c).")
    await editor.diagnostics("loft.dlp")
    await until(lambda: not hermit.is_running() or hermit.status() == psutil.STATUS_ZOMBIE)


async def test_at_its_timeout_one_warning_says_what_is_undecided(editor):
    editor.configure(reasonerTimeout=0.5)
    editor.open("loft.dlp", pigeonholes(13) + "\n#abox { Loft(l). }")
    found = await editor.diagnostics("loft.dlp", "ignored-axiom", "inexact")
    [summary] = [one.message for one in found if one.code == "inexact"]
    assert "Undecided: the ontology's consistency. The OWL reasoner HermiT ran out" in summary
