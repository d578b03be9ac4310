"""The statements that a conflict links to are enough for it, and none can be left out."""

from collections import Counter
from contextlib import suppress
from random import Random

import pytest

from against_hermit.contradictions import deep_contradiction
from against_hermit.generator import Generator
from against_hermit.profiles import NON_HORN_PROFILES, PROFILES
from against_hermit.questions import opposite_of
from against_hermit.reasoner import UndecidedError
from against_hermit.semantics import Oracle, unlinked
from against_hermit.signature import INDIVIDUALS
from against_hermit.test_entailments import examples
from against_hermit.writing import document, functional, inline
from dlprograms.ontology.model import Assertion
from dlprograms.ontology.signature import values_in
from programs import analyse

EVERY_PROFILE = PROFILES | NON_HORN_PROFILES


class Trial:
    """An ontology with a deep contradiction. HermiT is told which names are distinct."""

    def __init__(self, hermit, profile, seed):
        self.random = Random(f"{profile} {seed}")
        self.unique_names = self.random.random() < 0.7
        make = Generator(self.random, EVERY_PROFILE[profile])
        ontology, self.core = deep_contradiction(
            Oracle(hermit, self.unique_names), make, self.random
        )
        self.statements = [*ontology, *self.core[-1:]]
        self.oracle = Oracle(hermit, unique_names=False)

    def justifications(self, rules=""):
        """Yield each exact conflict's message, and the ontology's statements that it links to."""
        text = document(self.statements)
        files = {"ontology.ofn": text}
        analysis = analyse(
            f'#ontology "ontology.ofn". {rules}', files, unique_names=self.unique_names
        )
        by_text, lines = {functional(one): one for one in self.statements}, text.splitlines()
        for diagnostic in (finding.diagnostic for finding in analysis.findings if finding.conflict):
            places = (related.location for related in diagnostic.related)
            stated = (place for place in places if place.source.path.name == "ontology.ofn")
            if analysis.is_verdict_exact and "cut short" not in diagnostic.message:
                yield diagnostic.message, [by_text[lines[place.line - 1]] for place in stated]

    def clashes(self, statements, *more, names=INDIVIDUALS):
        assertions = [one for one in self.statements if isinstance(one, Assertion)]
        distinct = unlinked(INDIVIDUALS, assertions) if self.unique_names else ()
        distinct = [pair for pair in distinct if set(pair.individuals) <= set(names)]
        return not self.oracle.is_consistent([*statements, *more, *distinct])


def assert_sufficient_and_minimal(statements, is_enough, asked=()):
    """A justification is minimal given that the names in it differ. Others are not counted."""
    listed = "\n".join(map(functional, statements))
    assert is_enough(statements, names=INDIVIDUALS), listed
    for spare in statements:
        rest = [one for one in statements if one != spare]
        names = {value for one in (*rest, *asked) for value in values_in(one)}
        assert not is_enough(rest, names=names), (spare, listed)


def check_a_clash(trial):
    found = list(trial.justifications())[:2]
    for message, statements in found:
        assert_sufficient_and_minimal(statements, trial.clashes)
        assert ("unique names" in message) == trial.oracle.is_consistent(statements), message
    return len(found)


def check_a_violation(trial):
    """Without one or two assertions of the contradiction, the ontology entails their opposites."""
    deniable = [one for one in trial.core if isinstance(one, Assertion) and opposite_of(one)]
    deniable = [one for one in deniable if set(one.arguments) <= set(INDIVIDUALS)]
    dropped = trial.random.sample(deniable, min(1, len(deniable)))
    trial.statements = [one for one in trial.statements if one not in dropped]
    if not dropped or trial.clashes(trial.statements):
        return 0
    stated = [one for one in trial.statements if isinstance(one, Assertion) and opposite_of(one)]
    stated = [one for one in stated if set(one.arguments) <= set(INDIVIDUALS)]
    denied = [*dropped, *(one._replace(positive=not one.positive) for one in stated[:2])]
    atoms = [f"DL[; {opposite_of(one)}]({','.join(map(inline, one.arguments))})" for one in denied]
    found = list(trial.justifications(f"p :- {atoms[0]}. :- {', '.join(['p', *atoms[1:]])}."))
    for _, statements in found:
        assert_sufficient_and_minimal(
            statements,
            lambda some, names: all(trial.clashes(some, one, names=names) for one in denied),
            denied,
        )
    return len(found)


@pytest.mark.parametrize("check", [check_a_clash, check_a_violation])
def test_a_justification_is_sufficient_and_minimal(hermit, check):
    tally = Counter()
    for seed in range(examples(1)):
        for profile in EVERY_PROFILE:
            with suppress(UndecidedError):
                try:
                    tally[bool(check(Trial(hermit, profile, seed)))] += 1
                except AssertionError as error:
                    error.add_note(f"{profile}, seed {seed}")
                    raise
    print(dict(tally))
    assert tally[True] > tally.total() // 3
