"""Minimal deletion repairs, by trying every subset of the ABox (the report, Definition 8)."""

from oracle.answer_sets import Evaluator, ground
from oracle.entailment import Reasoner
from oracle.subsets import subsets


def minimal_repairs(program):
    """The subset-minimal sets of assertions whose deletion leaves an answer set, smallest first.

    The rules are grounded once: an individual stays in the domain when its assertions go.
    """
    reasoner, rules, abox = Reasoner(program.tbox), ground(program), frozenset(program.abox)
    repairs = []
    for deleted in subsets(program.abox):
        if any(repair <= deleted for repair in repairs):
            continue
        if next(Evaluator(reasoner, abox - deleted).answer_sets(rules), None) is not None:
            repairs.append(deleted)
    return repairs
