"""The access policy of Eiter, Fink and Stepanova (2015), section 7.2.1. The size counts staff."""

from random import Random

from benchmarks.generators.instance import Instance
from benchmarks.generators.owl import And, Assertion, Axiom, Definition, Some, SubClass
from benchmarks.generators.sampling import numbered, share

PROJECTS = numbered("p", 5)
ACTIONS = ["read", "write", "execute"]
UNAUTHORIZED, BLACKLISTED = 0.2, 0.4
OWNERSHIP = 0.4
"""The report's p, at the highest value that it tried."""

RULES = """\
chief(Y) :- hasowner(Z,Y), projfile(Z).
grant(X) :- DL[Project += projfile; StaffRequest](X), not deny(X).
deny(X) :- DL[Staff += chief; UnauthorizedStaffRequest](X).

% Owners must have access to their own files.
:- hasowner(Y,Z), not grant(X), DL[; hasTarget](X,Y), DL[; hasSubject](X,Z).
"""

AXIOMS: list[Axiom] = [
    SubClass("Blacklisted", "Staff"),
    SubClass("Blacklisted", "Unauthorized"),
    Definition(
        "StaffRequest",
        And(
            [Some("hasAction", "Action"), Some("hasSubject", "Staff"), Some("hasTarget", "Project")]
        ),
    ),
    Definition("BlacklistedStaffRequest", And(["StaffRequest", Some("hasSubject", "Blacklisted")])),
    Definition(
        "UnauthorizedStaffRequest", And(["StaffRequest", Some("hasSubject", "Unauthorized")])
    ),
]


def generate(size: int, random: Random) -> Instance:
    staff = numbered("s", size)
    assertions = [
        *(Assertion("Project", project) for project in PROJECTS),
        *(Assertion("Action", action) for action in ACTIONS),
        *(Assertion("Staff", member) for member in staff),
        *(Assertion("Unauthorized", member) for member in share(random, staff, UNAUTHORIZED)),
        *(Assertion("Blacklisted", member) for member in share(random, staff, BLACKLISTED)),
    ]
    for request, member in zip(numbered("r", size), staff, strict=True):
        assertions += [
            Assertion("StaffRequest", request),
            Assertion("hasAction", request, random.choice(ACTIONS)),
            Assertion("hasSubject", request, member),
            Assertion("hasTarget", request, random.choice(PROJECTS)),
        ]
    facts = [f"projfile({project})" for project in PROJECTS]
    facts += [
        f"hasowner({project},{member})"
        for member in staff
        for project in PROJECTS
        if random.random() < OWNERSHIP
    ]
    return Instance(RULES, facts, AXIOMS, assertions)
