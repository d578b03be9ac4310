"""A made-up university after the LUBM benchmark of the 2015 report, section 7.2.3.

The size counts students. The report has about 600, and 29 teaching assistants.
"""

from collections.abc import Iterator
from random import Random

from benchmarks.generators.instance import Instance
from benchmarks.generators.owl import And, Assertion, Axiom, Definition, Some, SubClass
from benchmarks.generators.sampling import numbered, share

GRADUATES, ASSISTANTS, FACULTY, COURSES = 1 / 4, 29 / 600, 1 / 15, 1 / 5
"""Each per student."""
COURSES_TAKEN = 3
EXAMINED = 0.95
"""The report's p, at the highest value that it tried."""

RULES = """\
stud(X) :- not DL[; Employee](X), DL[; TA](X).

% Teaching assistants take no exams in their own courses.
:- DL[Student += stud; TAof](X,Y), takesexam(X,Y).
"""

AXIOMS: list[Axiom] = [
    SubClass("Professor", "Faculty"),
    SubClass("Lecturer", "Faculty"),
    SubClass("Faculty", "Employee"),
    SubClass("Department", "Organization"),
    SubClass("GraduateStudent", And(["Person", Some("takesCourse", "Course")])),
    SubClass("UndergraduateStudent", "Student"),
    Definition("Student", And(["Person", Some("takesCourse", "Course")])),
    Definition("Employee", And(["Person", Some("worksFor", "Organization")])),
    SubClass(And(["GraduateStudent", Some("TAof", "Course")]), "TA"),
    SubClass(And(["GraduateStudent", Some("assists", "Lecturer")]), "TA"),
    SubClass(And(["GraduateStudent", Some("teaches", "UndergraduateStudent")]), "TA"),
]


def generate(size: int, random: Random) -> Instance:
    students = numbered("student", size)
    faculty, courses = numbered("teacher", size * FACULTY), numbered("course", size * COURSES)
    graduates = share(random, students, GRADUATES)
    undergraduates = sorted(set(students) - set(graduates))
    posts = {ta: random.choice(courses) for ta in share(random, graduates, ASSISTANTS / GRADUATES)}

    def assertions() -> Iterator[Assertion]:
        yield Assertion("Department", "department")
        for teacher in faculty:
            yield Assertion(random.choice(["Professor", "Lecturer"]), teacher)
            yield Assertion("worksFor", teacher, "department")
        for course in courses:
            yield Assertion("Course", course)
            yield Assertion("teacherOf", random.choice(faculty), course)
        yield from (Assertion("GraduateStudent", student) for student in graduates)
        yield from (Assertion("UndergraduateStudent", student) for student in undergraduates)
        for student in students:
            yield Assertion("memberOf", student, "department")
            for course in random.sample(courses, min(COURSES_TAKEN, len(courses))):
                yield Assertion("takesCourse", student, course)
        for assistant, course in posts.items():
            yield Assertion("TAof", assistant, course)
            yield random.choice(
                [
                    Assertion("assists", assistant, random.choice(faculty)),
                    Assertion("teaches", assistant, random.choice(undergraduates)),
                    Assertion("worksFor", assistant, "department"),
                ]
            )

    facts = [f"takesexam({ta},{c})" for ta, c in posts.items() if random.random() < EXAMINED]
    return Instance(RULES, facts, AXIOMS, list(assertions()))
