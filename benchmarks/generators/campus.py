"""A university's records, in which some people are wrongly filed. The size counts students.

Each student has five assertions, and one in ten a sixth that contradicts some of those.
"""

from random import Random

from benchmarks.generators.instance import Instance
from benchmarks.generators.owl import And, Assertion, Axiom, Disjoint, Some, SubClass
from benchmarks.generators.sampling import numbered, share

WRONGLY_FILED = 0.1
QUERY = "Member(X)"
RULES = "member(X) :- DL[; Member](X).\n"

AXIOMS: list[Axiom] = [
    SubClass(Some("takes", "Course"), "Student"),
    SubClass("Freshman", "Student"),
    SubClass("Professor", "Staff"),
    SubClass(And(["Student", Some("memberOf", "Department")]), "Member"),
    SubClass(And(["Staff", Some("memberOf", "Department")]), "Member"),
]
CLASHES: list[Axiom] = [Disjoint("Freshman", "Professor"), Disjoint("Student", "Retired")]


def generate(size: int, random: Random, clashes: bool = True) -> Instance:
    """Without `clashes` it lacks the two axioms that make it inconsistent, and nothing else."""
    students = numbered("s", size)
    courses, departments = numbered("c", size // 50 + 2), numbered("d", size // 500 + 1)
    assertions = [
        *(Assertion("Course", course) for course in courses),
        *(Assertion("Department", department) for department in departments),
    ]
    for student in students:
        assertions += [
            Assertion("Freshman", student),
            Assertion("memberOf", student, random.choice(departments)),
            Assertion("knows", student, random.choice(students)),
            *(Assertion("takes", student, course) for course in random.sample(courses, 2)),
        ]
    for student in share(random, students, WRONGLY_FILED):
        assertions.append(Assertion(random.choice(["Professor", "Retired"]), student))
    return Instance(RULES, [], AXIOMS + CLASHES * clashes, assertions)
