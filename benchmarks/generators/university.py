"""A made-up university with the shape of LUBM (Guo, Pan and Heflin 2005), and its 14 queries.

The size counts departments. Fifteen have about 100,000 assertions, as LUBM(1,0) does.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random

from benchmarks.generators import rdfxml
from benchmarks.generators.owl import (
    And,
    Assertion,
    Axiom,
    Definition,
    Domain,
    Inverses,
    Range,
    Some,
    SubClass,
    SubRole,
    Transitive,
)
from benchmarks.layout import DATA, ONTOLOGY, PROGRAM

DEPARTMENTS_PER_UNIVERSITY, UNIVERSITIES = 15, 1000
PEOPLE = "http://example.org/university/"
"""The namespace of the individuals."""
DATA_PROPERTIES = {"name", "emailAddress", "telephone"}

_RANKS = {"FullProfessor": 8, "AssociateProfessor": 12, "AssistantProfessor": 10, "Lecturer": 6}
_DEGREES = ["undergraduateDegreeFrom", "mastersDegreeFrom", "doctoralDegreeFrom"]
_SUBCLASSES = {
    "Professor": ["FullProfessor", "AssociateProfessor", "AssistantProfessor", "Chair"],
    "Faculty": ["Professor", "Lecturer"],
    "Employee": ["Faculty"],
    "Student": ["UndergraduateStudent"],
    "Course": ["GraduateCourse"],
    "Organization": ["University", "Department", "ResearchGroup"],
}
_ENDS = {
    "advisor": ("Person", "Professor"),
    "degreeFrom": ("Person", "University"),
    "member": ("Organization", "Person"),
    "publicationAuthor": ("Publication", "Person"),
    "subOrganizationOf": ("Organization", "Organization"),
    "teacherOf": ("Faculty", "Course"),
    "teachingAssistantOf": ("TeachingAssistant", "Course"),
}

AXIOMS: list[Axiom] = [
    *(SubClass(sub, sup) for sup, subs in _SUBCLASSES.items() for sub in subs),
    *(Domain(role, ends[0]) for role, ends in _ENDS.items()),
    *(Range(role, ends[1]) for role, ends in _ENDS.items()),
    *(SubRole(degree, "degreeFrom") for degree in _DEGREES),
    SubRole("headOf", "worksFor"),
    SubRole("worksFor", "memberOf"),
    Inverses("member", "memberOf"),
    Inverses("hasAlumnus", "degreeFrom"),
    Transitive("subOrganizationOf"),
    Definition("Chair", And(["Person", Some("headOf", "Department")])),
    Definition("Employee", And(["Person", Some("worksFor", "Organization")])),
    Definition("Student", And(["Person", Some("takesCourse", "Course")])),
    Definition("TeachingAssistant", And(["Person", Some("teachingAssistantOf", "Course")])),
    SubClass("GraduateStudent", And(["Person", Some("takesCourse", "GraduateCourse")])),
    SubClass("ResearchAssistant", And(["Person", Some("worksFor", "ResearchGroup")])),
]

_BODIES = [
    "GraduateStudent X, takesCourse X Department0-GraduateCourse0",
    "GraduateStudent X, University Y, Department Z, memberOf X Z, subOrganizationOf Z Y, "
    "undergraduateDegreeFrom X Y",
    "Publication X, publicationAuthor X Department0-AssistantProfessor0",
    "Professor X, worksFor X Department0, name X N, emailAddress X E, telephone X T",
    "Person X, memberOf X Department0",
    "Student X",
    "Student X, Course Y, takesCourse X Y, teacherOf Department0-AssociateProfessor0 Y",
    "Student X, Department Y, memberOf X Y, subOrganizationOf Y University0, emailAddress X Z",
    "Student X, Faculty Y, Course Z, advisor X Y, teacherOf Y Z, takesCourse X Z",
    "Student X, takesCourse X Department0-GraduateCourse0",
    "ResearchGroup X, subOrganizationOf X University0",
    "Chair X, Department Y, worksFor X Y, subOrganizationOf Y University0",
    "Person X, hasAlumnus University0 X",
    "UndergraduateStudent X",
]


@dataclass(frozen=True)
class Query:
    """A conjunctive query. A term of one letter is a variable, and every variable is answered."""

    name: str
    atoms: list[Assertion]

    @property
    def variables(self) -> list[str]:
        return sorted({term for atom in self.atoms for term in atom.individuals if len(term) == 1})


QUERIES = [
    Query(f"q{number:02}", [Assertion(*atom.split()) for atom in body.split(", ")])
    for number, body in enumerate(_BODIES, 1)
]


def generate(size: int, random: Random) -> list[Assertion]:
    """The value of an assertion on one of the `DATA_PROPERTIES` is a text."""
    found = [Assertion("University", f"University{number}") for number in range(UNIVERSITIES)]
    for number in range(size):
        department, university = f"Department{number}", number // DEPARTMENTS_PER_UNIVERSITY
        found.append(Assertion("subOrganizationOf", department, f"University{university}"))
        found += _department(department, random)
    return found


def write(assertions: list[Assertion], folder: Path) -> None:
    """Write the queries as a program, the axioms in RDF/XML, and the assertions in Turtle."""
    folder.mkdir(parents=True, exist_ok=True)
    program = [f'#ontology "{ONTOLOGY}".\n#ontology "{DATA}".\n', *map(_rule, QUERIES)]
    prefixes = f"@prefix u: <{rdfxml.BASE}#> .\n@prefix d: <{PEOPLE}> .\n"
    (folder / PROGRAM).write_text("".join(program), "utf-8")
    (folder / ONTOLOGY).write_text(rdfxml.document(AXIOMS, []), "utf-8")
    (folder / DATA).write_text(prefixes + "".join(map(_triple, assertions)), "utf-8")


def _department(department: str, random: Random) -> Iterator[Assertion]:
    def some(kind: str, count: int) -> list[str]:
        names = [f"{department}-{kind}{number}" for number in range(count)]
        typed.extend(Assertion(kind, name) for name in names)
        return names

    def degree(role: str, person: str) -> Assertion:
        return Assertion(role, person, f"University{random.randrange(UNIVERSITIES)}")

    typed = [Assertion("Department", department)]
    faculty = [name for rank, count in _RANKS.items() for name in some(rank, count)]
    professors = faculty[: -_RANKS["Lecturer"]]
    courses, advanced = some("Course", 54), some("GraduateCourse", 54)
    undergraduates, graduates = some("UndergraduateStudent", 400), some("GraduateStudent", 125)
    papers, groups = some("Publication", 400), some("ResearchGroup", 15)
    yield from typed
    yield Assertion("headOf", faculty[0], department)
    yield from (Assertion("subOrganizationOf", group, department) for group in groups)
    for name in (*faculty, *courses, *advanced, *undergraduates, *graduates, *papers):
        yield Assertion("name", name, name.partition("-")[2])
    for person in (*faculty, *undergraduates, *graduates):
        yield Assertion("emailAddress", person, f"{person}@example.org")
        yield Assertion("telephone", person, "xxx-xxx-xxxx")
        yield Assertion("worksFor" if person in faculty else "memberOf", person, department)
    yield from (degree(role, teacher) for teacher in faculty for role in _DEGREES)
    for at, course in enumerate((*courses, *advanced)):
        yield Assertion("teacherOf", faculty[at % len(faculty)], course)
    for students, offered, least in ((undergraduates, courses, 2), (graduates, advanced, 1)):
        for student in students:
            for course in random.sample(offered, random.randint(least, least + 2)):
                yield Assertion("takesCourse", student, course)
    for student in (*undergraduates[::5], *graduates):
        yield Assertion("advisor", student, random.choice(professors))
    yield from (degree(_DEGREES[0], student) for student in graduates)
    yield from (Assertion("ResearchAssistant", student) for student in graduates[1::4])
    for student in graduates[::4]:
        yield Assertion("teachingAssistantOf", student, random.choice(courses))
    for paper in papers:
        for author in (random.choice(faculty), *random.sample(graduates, random.randint(0, 2))):
            yield Assertion("publicationAuthor", paper, author)


def _rule(query: Query) -> str:
    def literal(atom: Assertion) -> str:
        terms = (term if len(term) == 1 else f'"{term}"' for term in atom.individuals)
        return f"DL[; {atom.predicate}]({','.join(terms)})"

    return f"{query.name}({','.join(query.variables)}) :- {', '.join(map(literal, query.atoms))}.\n"


def _triple(assertion: Assertion) -> str:
    if assertion.value is None:
        return f"d:{assertion.subject} a u:{assertion.predicate} .\n"
    is_text = assertion.predicate in DATA_PROPERTIES
    value = f'"{assertion.value}"' if is_text else f"d:{assertion.value}"
    return f"d:{assertion.subject} u:{assertion.predicate} {value} .\n"
