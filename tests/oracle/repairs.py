"""Repairs, by trying every change of the ABox (the paper, Definitions 5 and 9)."""

from itertools import product

from oracle.answer_sets import Evaluator, ground
from oracle.concepts import Name, Not
from oracle.entailment import Reasoner
from oracle.ontologies import Related, assertion
from oracle.subsets import subsets


def minimal_repairs(program, options=()):
    """The subset-minimal sets of assertions to delete or add, smallest first."""
    repairs = []
    for toggled, answer_sets in _allowed_changes(program, dict(options)):
        if not any(repair <= toggled for repair in repairs) and next(answer_sets, None) is not None:
            repairs.append(toggled)
    return repairs


def repair_answer_sets(program, options=()):
    """Each with the size of its smallest repair."""
    found = {}
    for toggled, answer_sets in _allowed_changes(program, dict(options)):
        for atoms in answer_sets:
            found.setdefault(frozenset(map(str, atoms)), len(toggled))
    return found


def cost(toggled, options):
    return sum(options.get("weights", {}).get(predicate(fact), 1) for fact in toggled)


def predicate(fact):
    if isinstance(fact, Related):
        return fact.role
    match fact.concept:
        case Name(name) | Not(Name(name)):
            return name
    return fact.concept


def _allowed_changes(program, options):
    """The rules are grounded once: an individual stays in the domain when its assertions go."""
    reasoner, rules, abox = Reasoner(program.tbox), ground(program), frozenset(program.abox)
    for toggled in subsets([*program.abox, *_candidates(program, options)]):
        if _is_allowed(toggled & abox, toggled - abox, options):
            semantics = options.get("semantics", "flp")
            evaluator = Evaluator(reasoner, abox ^ toggled, program.domain, semantics)
            yield toggled, evaluator.answer_sets(rules)


def _candidates(program, options):
    for signed in options.get("add_predicates", ()):
        name = signed.removeprefix("-")
        for individuals in product(program.domain, repeat=1 if name[0].isupper() else 2):
            if (fact := assertion(name, individuals, name == signed)) not in program.abox:
                yield fact


def _is_allowed(deleted, added, options):
    predicates = set(map(predicate, deleted))
    constants = {name for fact in deleted for name in fact.individuals}
    negative = sum(str(fact).startswith("-") for fact in added)
    counts = {
        "max_deletions": len(deleted),
        "max_predicates": len(predicates),
        "max_constants": len(constants),
        "max_additions": len(added),
        "max_opposite": min(negative, len(added) - negative),
        "max_changes": len(deleted) + len(added),
    }
    return (
        all(count <= options.get(name, count) for name, count in counts.items())
        and (not added or "max_additions" in options or "max_opposite" in options)
        and predicates <= set(options.get("delete_predicates", predicates))
        and constants <= set(options.get("delete_constants", constants))
        and predicates.isdisjoint(options.get("keep_predicates", ()))
        and constants.isdisjoint(options.get("keep_constants", ()))
        and set(map(str, deleted)).isdisjoint(options.get("keep_assertions", ()))
    )
