"""Each check asserts that a result is that of brute force, and returns whether it is exact."""

import re
from dataclasses import replace
from itertools import product

from against_hermit.signature import CONCEPTS, INDIVIDUALS
from against_hermit.writing import document, functional, inline
from dlprograms import InconsistentError
from dlprograms.api import Program
from dlprograms.ontology.model import Assertion
from oracle.tolerance import holds, ontology_repairs
from programs import analyse

MAX_CLOSED_ABOX = 10


def load(case, **options):
    text = "\n".join(['#ontology "ontology.ofn".', *map(str, case.rules)])
    files = {"ontology.ofn": document([*case.tbox, *case.abox])}
    options |= case.options
    return Program(analyse(text, files, unique_names=case.oracle.unique_names, **options))


def answer_sets(case, **options):
    program, expected = load(case, **options), list(case.answer_sets())
    found, report = list(program.answer_sets()), program.check()
    if program.exact:
        assert sorted(map(sorted, found)) == sorted(map(sorted, expected))
    if report.exact:
        assert report.consistent == bool(expected)
    return program.exact


def repairs(case, **options):
    program, minimal = load(case, **options), case.minimal_repairs()
    smallest = [change for change in minimal if len(change) == len(minimal[0])]
    verdicts = []
    for kind, changes in [("subset", minimal), ("cardinality", smallest)]:
        repairing = program._repair_search()
        found = list(program._repairs(repairing, repairing.minimal(kind == "cardinality")))
        expected = {_spelled(map(inline, change)): change for change in changes}
        listed = [_spelled(repair.delete + repair.add) for repair in found]
        for repair, texts in zip(found, listed, strict=True):
            if repair.exact:
                assert texts in expected
                assert frozenset(repair.answer_set) in case.answer_sets(expected[texts])
        verdicts.append(repairing.is_exact)
        if repairing.is_exact:
            assert sorted(listed) == sorted(expected)
            assert list(map(len, listed)) == sorted(map(len, listed))
    return all(verdicts)


def consequences(case, **options):
    program, verdicts = load(case, **options), []
    every = [atoms for change in case.minimal_repairs() for atoms in case.answer_sets(change)]
    for tolerance, combined in [("ar", frozenset.intersection), ("brave", frozenset.union)]:
        try:
            found = program.consequences(tolerance)
        except InconsistentError:
            return not every
        verdicts.append(found.exact)
        if found.exact:
            assert every
            assert set(found.atoms) == combined(*every), tolerance
    return all(verdicts)


def tolerant_answers(case, question, **options):
    program, verdicts = load(case, **options), []
    parts = dict.fromkeys(["ar", "iar", "brave"], ontology_repairs(case, case.abox))
    if len(closed := case.closed_abox()) <= MAX_CLOSED_ABOX:
        parts |= dict.fromkeys(["car", "icar"], ontology_repairs(case, closed))
    for tolerance, own in parts.items():
        found = program.query(_asked(question, "XY"[: question.arity]), tolerance)
        verdicts.append(found.exact)
        if found.exact:
            expected = {r for r in _rows(question) if holds(case, own, tolerance, question, r)}
            assert {_row(atom, question) for atom in found.atoms} == expected, tolerance
    return all(verdicts)


def supports(case, question, **options):
    program, verdicts = load(case, **options), []
    answers = [row for row in _rows(question) if case.entails(case.abox, question, row)]
    for row in answers[:2]:
        if not program.query(_asked(question, row)).exact:
            return False
        found = program.why(_asked(question, row), max_count=0, max_missing=1, support_size=1)
        assert found.holds, row
        verdicts.append(found.exact)
        if found.exact:
            expected = (_spelled(map(inline, part)) for part in case.supports(question, row))
            assert sorted(map(_spelled, found.supports)) == sorted(expected), row
    return all(verdicts)


def explanations(case, question, **options):
    """Check those that add concept assertions about named individuals."""
    program, verdicts = load(case, **options), []
    atoms = [Assertion(name, (individual,)) for name in CONCEPTS for individual in INDIVIDUALS]
    by_text = {inline(atom): atom for atom in atoms}
    others = [row for row in _rows(question) if not case.entails(case.abox, question, row)]
    for row in others[:1]:

        def explains(added, row=row):
            extended = [*case.abox, *added]
            return case.is_consistent(extended) and case.entails(extended, question, row)

        found = program.why(_asked(question, row), abducible=CONCEPTS, max_count=0)
        assert not found.holds, row
        verdicts.append(found.exact)
        if found.exact:
            named = [texts for texts in found.missing if by_text.keys() >= set(texts)]
            assert all(explains(map(by_text.get, texts)) for texts in named), row
            expected = {(text,) for text, atom in by_text.items() if explains([atom])}
            assert len(named) < len(found.missing) or expected <= set(named), row
    return all(verdicts)


def shrunk(case, fails):
    """Return the text of a case, with every statement dropped that its failure does not need."""
    for part in ("rules", "tbox", "abox", "rules"):
        for item in getattr(case, part):
            rest = tuple(other for other in getattr(case, part) if other is not item)
            case = smaller if fails(smaller := replace(case, **{part: rest})) else case
    lines = [*map(functional, case.tbox + case.abox), *map(str, case.rules), str(case.options)]
    return "\n".join(lines)


def _spelled(assertions):
    """Return them in a form that does not depend on where brackets and spaces are optional."""
    texts = (text.replace(" value ", " some ") for text in assertions)
    return tuple(sorted(re.sub(r"[(){} ]|owl:", "", text) for text in texts))


def _rows(question):
    return product(INDIVIDUALS, repeat=question.arity)


def _asked(question, terms):
    return f"{question}({','.join(terms)})" if terms else str(question)


def _row(atom, question):
    return tuple(re.findall(r"\w+", atom)[-question.arity :]) if question.arity else ()
