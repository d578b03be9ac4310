"""The claim that a ground support set makes an instance of a DL-atom true."""

from dlprograms.cases.given_facts import TermValues
from dlprograms.justifying.claims import Claim
from dlprograms.ontology.model import Assertion
from dlprograms.solving.clauses import Row
from dlprograms.solving.explaining.ground_supports import InputAtom, Support
from dlprograms.solving.program import Occurrence


def claim_of(support: Support, occurrence: Occurrence, row: Row, values: TermValues) -> Claim:
    """Return the claim for one support set of an answer, in which inputs are assertions too."""
    query = occurrence.question.query
    facts = dict.fromkeys(as_assertion(fact, values) for fact in support)
    answer = tuple(value for value in values.pattern(query, row) if value is not None)
    return Claim(tuple(facts), query, answer)


def as_assertion(fact: Assertion | InputAtom, values: TermValues) -> Assertion:
    """Return an assertion itself, or the one that an input's atom feeds in."""
    return values.input(fact.item, fact.row).assertion if isinstance(fact, InputAtom) else fact
