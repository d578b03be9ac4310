"""HermiT's tableaux for one set of clauses. They are compiled once, and serve many checks."""

from typing import Any, NamedTuple

from dlprograms.hermit.dl_clauses import Atom, Clause, ClauseSet, X, generated
from dlprograms.hermit.java_objects import JavaFact, Vocabulary
from dlprograms.hermit.jvm import hermit, interrupt_flag, java, java_set
from dlprograms.ontology.model import Named

_NEVER, _EITHER, _OR = (Atom(Named(generated(name)), (X,)) for name in ("never", "either", "or"))
_IDLE_CHOICE = Clause([_NEVER], [_EITHER, _OR])
"""A tableau whose clauses are all Horn refuses further clauses that are not."""


class Extension(NamedTuple):
    """Clauses and facts that hold for one check."""

    ontology: Any
    """HermiT's object for them, or None if there are none."""
    has_inverses: bool
    has_nominals: bool


class Tableaux:
    def __init__(self, permanent: ClauseSet, vocabulary: Vocabulary) -> None:
        self._permanent, self._vocabulary = permanent, vocabulary
        self._clauses = self._java_clauses([*permanent.clauses, _IDLE_CHOICE])
        self._tableaux: dict[tuple[bool, bool], Any] = {}

    def extension(self, added: ClauseSet) -> Extension:
        features = added.has_inverses, added.has_nominals
        if not added.clauses and not added.facts:
            return Extension(None, *features)
        ontology = self._ontology(self._java_clauses(added.clauses), added, *features)
        return Extension(ontology, *features)

    def is_satisfiable(self, extension: Extension, facts: list[JavaFact]) -> bool:
        features = (
            self._permanent.has_inverses or extension.has_inverses,
            self._permanent.has_nominals or extension.has_nominals,
        )
        if features not in self._tableaux:
            self._tableaux[features] = self._new_tableau(*features)
        tableau = self._tableaux[features]
        tableau.clearAdditionalDLOntology()
        if extension.ontology is not None:
            tableau.setAdditionalDLOntology(extension.ontology)
        return bool(tableau.isSatisfiable(True, True, *_by_sign(facts), None, None, None, None))

    def _new_tableau(self, has_inverses: bool, has_nominals: bool) -> Any:
        """Return a tableau with the strategies that HermiT chooses by default."""
        kind = "PairWise" if has_inverses else "Single"
        checker = hermit(f"blocking.{kind}DirectBlockingChecker")()
        cache = None if has_nominals else hermit("blocking.BlockingSignatureCache")(checker)
        blocking = hermit("blocking.AnywhereBlocking")(checker, cache)
        expansion = hermit("existentials.CreationOrderStrategy")(blocking)
        ontology = self._ontology(self._clauses, self._permanent, has_inverses, has_nominals)
        parameters = java("java.util.HashMap")()
        return hermit("tableau.Tableau")(
            interrupt_flag(), None, expansion, True, ontology, None, parameters
        )

    def _java_clauses(self, clauses: list[Clause]) -> Any:
        return java_set([self._vocabulary.clause(clause) for clause in clauses])

    def _ontology(self, clauses: Any, source: ClauseSet, inverses: bool, nominals: bool) -> Any:
        facts = _by_sign([self._vocabulary.fact(fact) for fact in source.facts])
        signature = [java_set([]) for _ in range(7)]  # HermiT fills in what a tableau needs.
        at_most = datatypes = True
        return hermit("model.DLOntology")(
            "urn:clauses", clauses, *facts, *signature, inverses, at_most, nominals, datatypes
        )


def _by_sign(facts: list[JavaFact]) -> tuple[Any, Any]:
    return (
        java_set([atom for atom, positive in facts if positive]),
        java_set([atom for atom, positive in facts if not positive]),
    )
