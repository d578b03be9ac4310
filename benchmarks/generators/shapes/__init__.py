"""Inputs on which reasoning can blow up, each with a right answer that is known by construction.

`SHAPES[name].case(data, size)` makes one. Nothing in them is random.
"""

from benchmarks.generators.shapes import anatomy, chains, guests, nesting, pathways, roasts, teas
from benchmarks.generators.shapes.shape import Data, Shape

SHAPES = {
    "roasts": Shape(roasts.generate, 6),
    "teas": Shape(teas.generate, 12),
    "chains": Shape(chains.generate, 14),
    "nesting": Shape(nesting.generate, nesting.DEEPEST),
    "guests": Shape(guests.generate, guests.SEATS, (Data.CLASHING,)),
    "anatomy": Shape(anatomy.generate, 40),
    "pathways": Shape(pathways.generate, 12),
}
