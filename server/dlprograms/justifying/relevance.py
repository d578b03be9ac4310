"""The axioms that can take part in a claim's justification, likeliest first."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from dlprograms.justifying.claims import Claim
from dlprograms.ontology import model
from dlprograms.ontology.locality import names_in, sides
from dlprograms.ontology.model import Assertion, Axiom
from dlprograms.ontology.signature import concepts_in, entities_in
from dlprograms.rewriting.queries import ConceptQuery, RoleQuery, UnionQuery, plan

_RESTRICTING = (model.Not, model.AtMost, model.OneOf, model.Datatype)


def names_of(item: Axiom | Assertion) -> set[str]:
    """Return the concepts and roles that an axiom or an assertion mentions."""
    if not isinstance(item, Assertion):
        return set(entities_in(item))
    return {item.predicate} if isinstance(item.predicate, str) else set(names_in(item.predicate))


def stated_names(claim: Claim) -> set[str]:
    """Return the concepts and roles that the facts of a claim mention."""
    return set[str]().union(*map(names_of, claim.facts))


def starting_names(claim: Claim) -> set[str]:
    """Return the names that may have instances if the facts hold and the query does not."""
    names = stated_names(claim)
    is_atomic = isinstance(claim.query, ConceptQuery | RoleQuery | UnionQuery) and not any(
        condition.refuted for condition in plan(claim.query).conditions
    )
    return names if is_atomic else names.union(*map(names_of, claim.asked))


def can_clash(axiom: Axiom) -> bool:
    """Return whether an axiom rules something out, and does not only draw conclusions."""
    if not isinstance(axiom, model.SubClassOf):
        return not sides(axiom)[1] or model.SAME_AS in sides(axiom)[1]
    concluded = concepts_in(Assertion(axiom.sup, ()))
    return any(part == model.NOTHING or isinstance(part, _RESTRICTING) for part in concluded)


def likeliest_first(claim: Claim, module: Sequence[Axiom]) -> list[Axiom]:
    """Return the axioms by the length of the shortest way through them from facts to the goal."""
    parts = {axiom: sides(axiom) for axiom in module}
    needs, gives = ({axiom: own[side] for axiom, own in parts.items()} for side in (0, 1))
    unconditional = [axiom for axiom in module if not needs[axiom]]
    forward = _depths(starting_names(claim), unconditional, needs, gives, needs_all=True)
    denying = (f for f in claim.facts if not (f.positive and isinstance(f.predicate, str)))
    goals = set[str]().union(*map(names_of, (*claim.asked, *denying)))
    is_by_clash = claim.query is None or not goals.isdisjoint(
        starting_names(claim) - stated_names(claim)
    )
    clashing = list(filter(can_clash, module))
    backward = _depths(goals, clashing if is_by_clash else [], gives, needs, needs_all=False)
    far = len(module)
    return sorted(module, key=lambda axiom: forward.get(axiom, 0) + backward.get(axiom, far))


def _depths(
    names: Iterable[str],
    first: Iterable[Axiom],
    taken: dict[Axiom, set[str]],
    passed_on: dict[Axiom, set[str]],
    needs_all: bool,
) -> dict[Axiom, int]:
    """Return the round in which a breadth-first search from some names and axioms meets each."""
    waiting = defaultdict(list)
    for axiom, own in taken.items():
        for name in own:
            waiting[name].append(axiom)
    known, depths = set(names), dict[Axiom, int]()

    def met_by(new: Iterable[str]) -> Iterator[Axiom]:
        met = (axiom for name in new for axiom in waiting.pop(name, ()) if axiom not in depths)
        return (axiom for axiom in met if not needs_all or taken[axiom] <= known)

    current, depth = {*first, *met_by(known)}, 0
    while current:
        depths |= dict.fromkeys(current, depth)
        new = set[str]().union(*(passed_on[axiom] for axiom in current)) - known
        known |= new
        current, depth = set(met_by(new)), depth + 1
    return depths
