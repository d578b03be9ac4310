"""An assertion that stands in ontologies which dlvhex's atoms ask separately."""

import random
from itertools import combinations

import pytest

import dlprograms
from dlprograms.api import Program
from dlprograms.ide.fixes import find_fix, quick_fixes
from programs import FOLDER, analyse, repairs


def ontology(body, imports=""):
    imported = imports and f"Import(<{(FOLDER / imports).as_uri()}>)"
    return f"Prefix(:=<http://e.org/x#>) Ontology(\n{imported}\n{body}\n)\n"


def asks(file, concept="A"):
    return f'&dlC["{file}",n,n,n,n,"{concept}"](a)'


A = "ClassAssertion(:A :a)"
BOTH = {"x/o.ofn": ontology(A), "y/o.ofn": ontology(A)}
EITHER = f":- {asks('x/o.ofn')}, {asks('y/o.ofn')}."


def test_it_is_written_to_just_one(tmp_path):
    rules = f":- not {asks('x/o.ofn')}. :- {asks('y/o.ofn')}."
    for name, text in {"main.dlp": rules, **BOTH}.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    program = dlprograms.load(tmp_path / "main.dlp")
    [repair] = program.repairs()
    assert (repair.delete, repair.delete_from) == (("A(a)",), (("y/o.ofn",),))
    assert program.diff(repair).count(f"-{A}") == 1
    assert program.write(repair) == [tmp_path.resolve() / "y/o.ofn"]
    assert dlprograms.load(tmp_path / "main.dlp").check().consistent


def test_each_copy_has_its_own_quick_fix():
    analysis = analyse(EITHER, BOTH)
    [finding] = analysis.findings
    fixes = quick_fixes(analysis, finding)
    assert [fix.title for fix in fixes] == [f"Delete A(a) from {name}" for name in BOTH]
    for fix, name in zip(fixes, BOTH, strict=True):
        [change] = find_fix(analyse(EITHER, BOTH), fix.key).changes()
        assert change.source.path == FOLDER / name


def test_only_the_fix_for_a_read_only_copy_has_an_obstacle():
    data = '{"@id": "http://e.org/x#a", "@type": "http://e.org/x#A"}'
    analysis = analyse(EITHER.replace("y/o.ofn", "y.jsonld"), BOTH | {"y.jsonld": data})
    fixes = quick_fixes(analysis, analysis.findings[0])
    assert [(fix.title, bool(fix.why_disabled)) for fix in fixes] == [
        ("Delete A(a) from o.ofn", False),
        ("Delete A(a) from y.jsonld", True),
    ]


def test_files_that_are_asked_together_lose_it_together():
    rules = '#ontology "x/o.ofn". #ontology "y/o.ofn". :- DL[; A](a).'
    program = Program(analyse(rules, BOTH))
    [repair] = program.repairs()
    assert (repair.delete, repair.delete_from) == (("A(a)",), ())
    assert program.diff(repair).count(f"-{A}") == 2


def test_a_block_and_a_file_are_separate_too():
    rules = f"""#namespace("", "http://e.org/x#").
    #abox {{ A(a). }} :- DL[; A](a), {asks("x/o.ofn")}."""
    found = {repair.delete_from for repair in Program(analyse(rules, BOTH)).repairs()}
    assert found == {(("main.dlp",),), (("o.ofn",),)}


def test_the_options_reach_every_copy():
    assert repairs(EITHER, BOTH, keep_assertions=["A(a)"]) == []
    first = next(Program(analyse(EITHER, BOTH, weights={"x/o.ofn": 5})).repairs())
    assert first.delete_from == (("y/o.ofn",),)


def test_a_file_that_two_ontologies_import_is_edited_once():
    files = {
        "x.ofn": ontology("ObjectPropertyAssertion(:s :b _:n)", "shared.ofn"),
        "y.ofn": ontology("", "shared.ofn"),
        "shared.ofn": ontology(f"{A}\nObjectPropertyAssertion(:r :a _:n)"),
    }
    program = Program(analyse(f":- {asks('x.ofn')}, {asks('y.ofn')}.", files))
    [repair] = program.repairs()
    assert program.diff(repair).count(f"-{A}") == 1


TBOXES = [
    "SubClassOf(:A :C)",
    "SubClassOf(:A ObjectUnionOf(:C :D)) SubClassOf(ObjectIntersectionOf(:D :B) :C)",
    "SubClassOf(ObjectIntersectionOf(:A :B) :C)",
]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_the_repairs_are_the_minimal_deletions_of_lines(seed):
    generator = random.Random(seed)
    tbox = generator.choice(TBOXES) + " Declaration(Class(:B)) Declaration(NamedIndividual(:a))"
    lines = [(f, c) for f in ("x.ofn", "y.ofn", "s.ofn") for c in "AB" if generator.random() < 0.7]

    def literal():
        sign = "not " * (generator.random() < 0.3)
        return sign + asks(generator.choice(["x.ofn", "y.ofn"]), generator.choice("ABC"))

    rules = f"p :- {asks('x.ofn')}, {asks('y.ofn')}. {generator.choice(['', '{q}.'])}"
    rules += f":- {literal()}. :- {literal()}, {literal()}."

    def analysed(deleted):
        def body(file):
            own = (c for f, c in lines if f == file and (f, c) not in deleted)
            return "\n".join(f"ClassAssertion(:{c} :a)" for c in own)

        files = {name: ontology(body(name), "s.ofn") for name in ("x.ofn", "y.ofn")}
        return analyse(rules, files | {"s.ofn": ontology(f"{tbox}\n{body('s.ofn')}")})

    minimal = set()
    for size in range(len(lines) + 1):
        for deleted in map(frozenset, combinations(lines, size)):
            if not any(known <= deleted for known in minimal) and analysed(deleted).consistent:
                minimal.add(deleted)
    assert minimal == {
        frozenset((file, text[0]) for text, (file,) in zip(r.delete, r.delete_from, strict=True))
        for r in Program(analysed(())).repairs()
    }


def test_additions_that_are_left_untried_are_owned_up_to():
    files = {"x/o.ofn": ontology(A), "y/o.ofn": ontology("ClassAssertion(:A :b)")}
    rules = f":- not {asks('x/o.ofn')}. :- not {asks('y/o.ofn')}."
    repairing = Program(analyse(rules, files, max_additions=1))._repair_search()
    assert "not tried as an addition to another" in repairing.limitation
