"""The unsatisfiable classes are HermiT's, and each one's justification is enough for HermiT."""

from collections import Counter
from contextlib import suppress
from dataclasses import fields, is_dataclass
from random import Random

import pytest

from against_hermit.generator import Generator
from against_hermit.profiles import NON_HORN_PROFILES, PROFILES
from against_hermit.reasoner import UndecidedError
from against_hermit.semantics import Oracle
from against_hermit.signature import CONCEPTS, INDIVIDUALS
from against_hermit.test_entailments import examples
from against_hermit.writing import document
from dlprograms.ontology.model import NOTHING, THING, And, Assertion, Named, Role, Some, SubClassOf
from programs import analyse_ontology

SUBCLASSES = ("E", "F", "G")
"""Classes that hang below the generator's, so that some are derived."""
CLASSES = CONCEPTS + SUBCLASSES


def random_ontology(random, profile):
    """Return a TBox and an ABox. Names on the left make it likely that some classes are empty."""
    generator = Generator(random, profile)
    statements = generator.ontology()
    statements += [SubClassOf(generator.name(), generator.right()) for _ in range(3)]
    statements.append(SubClassOf(And((generator.name(), generator.left(1))), NOTHING))
    for at, name in enumerate(SUBCLASSES):
        above = Named(random.choice(CONCEPTS + SUBCLASSES[:at]))
        statements.append(SubClassOf(Named(name), random.choice([above, Some(Role("p"), above)])))
    statements.append(Assertion(random.choice(CLASSES), (generator.individual(),), False))
    statements += (Assertion(THING.name, (name,)) for name in INDIVIDUALS)
    random.shuffle(statements := list(dict.fromkeys(statements)))
    return statements


def is_empty(oracle, statements, name):
    return not oracle.is_consistent(
        [*statements, Assertion(Some(Role("far"), Named(name)), ("a",))]
    )


def consistent_ontology(oracle, name, seed):
    """Return an ontology that has a model, so that its assertions count."""
    random = Random(f"classes {name} {seed}")
    statements = random_ontology(random, (PROFILES | NON_HORN_PROFILES)[name])
    while not oracle.is_consistent(statements):
        assertions = [s for s in statements if isinstance(s, Assertion) and s[0] != THING.name]
        others = [s for s in statements if not isinstance(s, Assertion)]
        statements.remove(random.choice(assertions * 3 + others))
    return statements


def local(part):
    """Return a statement that was read from a file in the generator's short names."""
    if isinstance(part, str):
        return part.removeprefix("http://example.org/#")
    if is_dataclass(part):
        return type(part)(*(local(getattr(part, field.name)) for field in fields(part)))
    if isinstance(part, tuple):
        return getattr(part, "_make", tuple)(map(local, part))
    return part


def steps_to_the_roots(causes, name):
    cause = causes[name]
    inherited = (step for other in cause.on for step in steps_to_the_roots(causes, other))
    return [*cause.justification.steps, *inherited]


def compare(oracle, statements, tally, **options):
    text = document(statements)
    analysis = analyse_ontology(text, "o.ofn", unique_names=oracle.unique_names, **options)
    explained = analysis.caches.classes.explained(analysis)
    expected = {name for name in CLASSES if is_empty(oracle, statements, name)}
    found = set(map(local, explained.causes))
    assert found == expected if explained.is_exact else found <= expected, text
    content = analysis.linked.all_documents[0].content
    for name, cause in explained.causes.items() if explained.is_exact else ():
        assert set(cause.justification.steps) <= {*content.axioms, *content.assertions}, text
        steps = [local(step) for step in steps_to_the_roots(explained.causes, name)]
        assert is_empty(oracle, steps, local(name)), f"{name}\n{text}"
        tally.update(derived=bool(cause.on), roots=not cause.on)
    tally.update(ontologies=1, exact=explained.is_exact)


@pytest.mark.parametrize("unique_names", [True, False], ids=["unique names", "OWL's names"])
def test_the_empty_classes_are_hermits(hermit, unique_names):
    with_hermit, without = Counter(), Counter()
    for name in PROFILES | NON_HORN_PROFILES:
        oracle = Oracle(hermit, unique_names)
        for seed in range(examples(1)):
            with suppress(UndecidedError):
                statements = consistent_ontology(oracle, name, f"{seed} {unique_names}")
                compare(oracle, statements, with_hermit)
                compare(oracle, statements, without, reasoner_timeout=0)
    print(with_hermit, without)
    assert with_hermit["exact"] >= 0.95 * with_hermit["ontologies"]
    assert with_hermit["roots"] and with_hermit["derived"] and without["exact"]
