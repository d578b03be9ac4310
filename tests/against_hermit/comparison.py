"""Put one question to both reasoners, and shrink an ontology on which they disagree."""

from dataclasses import dataclass, replace

from against_hermit.reasoner import UndecidedError
from against_hermit.writing import document, functional
from dlprograms.analysis.workspace import Workspace
from dlprograms.api import Program
from programs import analyse
from regions import saturation_of

INCONSISTENT = "the inconsistency"


@dataclass(frozen=True)
class Outcome:
    exact: bool
    found: frozenset[str]
    wrong: frozenset[str]
    missed: frozenset[str]
    rules: int
    """How many rules the data has woken."""

    @property
    def is_faulty(self):
        return bool(self.wrong or (self.missed and self.exact))


class Comparison:
    """It keeps one workspace, so an ABox extends the reasoning about the one before."""

    def __init__(self, oracle, **options):
        self._oracle, self._workspace = oracle, Workspace()
        self._options = {"unique_names": oracle.unique_names, **options}

    def outcome(self, ontology, question=None):
        """Without a question, it is consistency that is compared. Raises UndecidedError."""
        text = f'#ontology "ontology.ofn". {question.rules if question else ""}'
        files = {"ontology.ofn": document(ontology)}
        program = Program(analyse(text, files, self._workspace, **self._options))
        answer_set = next(program.answer_sets(), None)
        if answer_set is None or question is None:
            found = {INCONSISTENT} if answer_set is None else set()
            entailed = self._entailed(ontology, {INCONSISTENT: []}, found)
        else:
            found = {atom for atom in answer_set if atom.startswith("answer")}
            entailed = self._entailed([*ontology, *question.inputs], question.refutations, found)
            if question.inputs:
                # The numbers that they mention are constants of the program, and so individuals.
                found &= question.refutations.keys()
        sets = map(frozenset, (found, found - entailed, entailed - found))
        return Outcome(program.exact, *sets, len(saturation_of(program).rules()))

    def _entailed(self, statements, refutations, found):
        """One model usually refutes all that was not found, which saves most of the checks."""
        together = [part for atom in refutations if atom not in found for part in refutations[atom]]
        are_refuted = together and self._oracle.is_consistent([*statements, *together])
        return {
            atom
            for atom, refutation in refutations.items()
            if (atom in found or not are_refuted)
            and not self._oracle.is_consistent([*statements, *refutation])
        }

    def report(self, ontology, question):
        """A fault, with every statement dropped that it does not need."""
        if question and self._is_faulty(ontology, replace(question, inputs=())):
            question = replace(question, inputs=())
        for statement in ontology:
            rest = [other for other in ontology if other != statement]
            ontology = rest if self._is_faulty(rest, question) else ontology
        outcome = self.outcome(ontology, question)
        verdict = f"wrong: {sorted(outcome.wrong)}, missed: {sorted(outcome.missed)}"
        return "\n".join([*map(functional, ontology), question.rules if question else "", verdict])

    def _is_faulty(self, ontology, question):
        try:
            return self.outcome(ontology, question).is_faulty
        except UndecidedError:
            return False
