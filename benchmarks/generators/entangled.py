"""A network whose conflicts cannot be taken apart. The size counts gateways.

Gateways and backends stand in a ring. Each call from a gateway to a backend is a conflict, and
shares an assertion with the next. Deleting a shared assertion ends several conflicts at once, but
may leave a customer or an archive unserved. Deleting every call is always a repair.
"""

from random import Random

from benchmarks.generators.instance import Instance
from benchmarks.generators.owl import And, Assertion, Axiom, Some, SubClass
from benchmarks.generators.sampling import numbered

REACH = 4
"""How far along the ring a link may go. Longer links make the optimum much harder to prove."""

RULES = """\
% No exposed gateway may call a legacy backend.
:- DL[; AtRisk](X).

% Each customer needs an exposed gateway, and each archive a legacy backend.
served(C) :- uses(C,X), DL[; Exposed](X).
served(A) :- storedon(A,Y), DL[; Legacy](Y).
:- uses(C,X), not served(C).
:- storedon(A,Y), not served(A).
"""

AXIOMS: list[Axiom] = [SubClass(And(["Exposed", Some("calls", "Legacy")]), "AtRisk")]


def generate(size: int, random: Random) -> Instance:
    gateways, backends = numbered("gateway", size), numbered("backend", size)

    def at(ring: list[str], *places: int) -> list[str]:
        return sorted({ring[place % len(ring)] for place in places})

    assertions = [Assertion("Exposed", gateway) for gateway in gateways]
    assertions += [Assertion("Legacy", backend) for backend in backends]
    for n, gateway in enumerate(gateways):
        called = at(backends, n, n + 1, n + random.randint(2, REACH))
        assertions += [Assertion("calls", gateway, backend) for backend in called]

    facts = []
    for n in range(0, size, 2):
        used = at(gateways, n, n + random.randint(1, REACH))
        stores = at(backends, n, n + random.randint(1, REACH))
        facts += [f"uses(customer{n},{gateway})" for gateway in used]
        facts += [f"storedon(archive{n},{backend})" for backend in stores]
    return Instance(RULES, facts, AXIOMS, assertions)
