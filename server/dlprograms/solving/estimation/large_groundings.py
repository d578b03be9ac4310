"""Name the rule that is to blame when grounding does not end."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import inf

from dlprograms.algorithms.graphs import reachable
from dlprograms.solving.clauses import Literal, Signature
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.estimation.estimates import Estimate, Estimator
from dlprograms.solving.flattening import FlatRule, Operation
from dlprograms.text.diagnostics import Diagnostic, Severity
from dlprograms.text.stages import Suspect

CODE = "large-grounding"
MANY = 100_000
"""A rule with fewer instances is unlikely to be what makes grounding slow."""


def worst_rules(encoding: Encoding, changeable: bool) -> Iterator[Suspect | None]:
    """Yield each rule that is worse than those before it, and None in between."""
    statements = encoding.program.statements
    estimator, worst = Estimator(encoding, changeable), 0.0
    for estimate in estimator.estimates():
        if estimate is None or (weight := _weight(estimate)) <= worst:
            yield None
            continue
        if (place := estimate.rule.place) < len(statements):
            message = _about_a_rule(estimate)
        else:
            place = _first_user(estimate.rule, estimator.rules)
            message = (
                "A rule that stands for the ontology behind this rule's DL-atoms has "
                f"{_instances(estimate)}. A narrower query may help."
            )
        if place < len(statements):
            worst = weight
            warning = Diagnostic(statements[place].locate(), CODE, message, Severity.WARNING)
            yield Suspect(warning, is_likely=weight >= MANY)


def _weight(estimate: Estimate) -> float:
    """Return how likely a rule is to be the cause, as a number of instances."""
    size = max(estimate.instances, estimate.combinations)
    if _invents_values(estimate):
        return max(size, 10 * MANY) if _may_be_bounded(estimate.rule) else inf
    return max(size, MANY - 1) if estimate.is_uncounted else size


def _about_a_rule(estimate: Estimate) -> str:
    instances = _instances(estimate)
    if estimate.is_uncounted:
        return "This rule may be the cause: its instances could not be counted."
    if _invents_values(estimate):
        advice = "Check its bound." if _may_be_bounded(estimate.rule) else "Give it a bound."
        return (
            "This rule makes new values from its own results, perhaps without end: it has "
            f"{instances}, and was still making more. {advice}"
        )
    if estimate.combinations > max(MANY, 10 * estimate.instances):
        return (
            f"Grounding this rule tries {_amount(estimate, estimate.combinations)} combinations "
            "of values, and keeps few of them. Use fewer variables, or compute one from the others."
        )
    if estimate.instances < MANY:
        return f"No rule was found to be large. This is the largest, with {instances}."
    has_elements = estimate.rule.aggregates or any(head.conditions for head in estimate.rule.heads)
    counting = ", counting its elements and intervals" if has_elements else ""
    return (
        f"This rule has {instances}{counting}. Give it fewer variables or smaller ranges, "
        "for example by splitting it or by counting with #count."
    )


def _invents_values(estimate: Estimate) -> bool:
    return estimate.is_unfinished and any(
        isinstance(part, Operation) for part in estimate.rule.conditions
    )


def _may_be_bounded(rule: FlatRule) -> bool:
    """Return whether something in a rule could end its recursion."""
    literals = [part for part in rule.body if isinstance(part, Literal)]
    return sum(part.predicate != "=" for part in literals) > 1


def _first_user(rule: FlatRule, rules: Sequence[FlatRule]) -> int:
    """Return the place of the first clause that uses what a rule derives, directly or not."""
    edges: dict[Signature, list[Signature]] = defaultdict(list)
    for other in rules:
        for used in other.used:
            edges[used] += other.derived
    affected = reachable(rule.derived, edges)
    places = (other.place for other in rules if not affected.isdisjoint(other.used))
    return min(places, default=rule.place)


def _instances(estimate: Estimate) -> str:
    plural = "" if round(estimate.instances) == 1 else "s"
    return f"{_amount(estimate, estimate.instances)} instance{plural}"


def _amount(estimate: Estimate, number: float) -> str:
    """Return words such as "about 2.3 billion" or "at least 1,000"."""
    text = f"{float(f'{number:.2g}'):,.0f}"
    for size, word in ((1e6, "million"), (1e9, "billion"), (1e12, "trillion")):
        if number >= size:
            text = f"{float(f'{number / size:.2g}'):,.10g} {word}"
    match estimate.may_be_low, estimate.may_be_high:
        case True, True:
            return f"very roughly {text}"
        case True, False:
            return f"at least about {text}"
        case False, True:
            return f"at most about {text}"
    return f"about {text}"
