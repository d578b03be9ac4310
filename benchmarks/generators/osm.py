"""A made-up city after the OpenStreetMap benchmark of the 2015 report, section 7.2.2.

The size counts bus stops. At 285, there are as many axioms and assertions as in the report.
"""

from random import Random

from benchmarks.generators.instance import Instance
from benchmarks.generators.owl import And, Assertion, Axiom, Some, SubClass
from benchmarks.generators.sampling import numbered, share

AREAS_PER_STOP = 682 / 285
ASSERTIONS_PER_STOP = 4195 / 285
TBOX_SIZE = 406
INSIDE_AN_AREA, ROOFED, PRIVATE = 9 / 285, 0.8, 0.6
LISTED = 0.9
"""The report's p, at the highest value that it tried."""

RULES = """\
publicstation(X) :- DL[BusStop += busstop; CoveredBusStop](X), not DL[; Private](X).

% Public stations must have public access.
:- DL[BuildingFeature += publicstation; NoPublicAccess](X), publicstation(X).
"""

AXIOMS: list[Axiom] = [
    SubClass(And(["BuildingFeature", Some("isLocatedInside", "Private")]), "NoPublicAccess"),
    SubClass(And(["BusStop", "Roofed"]), "CoveredBusStop"),
]


def generate(size: int, random: Random) -> Instance:
    stops, areas = numbered("stop", size), numbered("area", size * AREAS_PER_STOP)
    inside = share(random, stops, INSIDE_AN_AREA)
    assertions = [
        *(Assertion("BusStop", stop) for stop in stops),
        *(Assertion("LeisureArea", area) for area in areas),
        *(Assertion("Roofed", stop) for stop in share(random, stops, ROOFED)),
        *(Assertion("Private", area) for area in share(random, areas, PRIVATE)),
        *(Assertion("isLocatedInside", stop, random.choice(areas)) for stop in inside),
    ]
    facts = [f"busstop({stop})" for stop in inside if random.random() < LISTED]

    # The rest of the map, which the rules never ask about.
    kinds = ["Feature", *numbered("Feature", TBOX_SIZE - len(AXIOMS))]
    hierarchy = [SubClass(kinds[n], random.choice(kinds[:n])) for n in range(1, len(kinds))]
    places = numbered("place", size * ASSERTIONS_PER_STOP - len(assertions))
    assertions += [Assertion(random.choice(kinds), place) for place in places]
    return Instance(RULES, facts, [*AXIOMS, *hierarchy], assertions)
