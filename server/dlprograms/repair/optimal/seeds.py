"""The seed functions (Definition 6) whose repairs are optimal.

Theorem 9 compares all canonical repairs with each other. That is not needed. By Lemma XII, a repair
entails another only if each individual loses no more in it. For IQ the converse holds too, so the
optimal seeds are the minimal ones. For CQ an individual may lose more, to keep an edge that leads
to it. A stronger repair would then give it back some atom and keep all else. So a CQ-repair is
optimal if giving back any one atom brings back something unwanted.
"""

from collections.abc import Callable, Iterator, Mapping

from dlprograms.ontology.model import is_unnamed
from dlprograms.repair.optimal.construction import Copy, CqConstruction, Seed
from dlprograms.repair.optimal.el_concepts import Atom, Atoms
from dlprograms.repair.optimal.repair_types import Demands, RepairType

Request = Mapping[str, Demands]
"""A repair request (Definition 4), as far as the ABox entails it, by individual."""


def minimal_seeds(request: Request, types: Callable[[str], Iterator[RepairType]]) -> Iterator[Seed]:
    """Yield every way to give each individual one of its `types`, none of which is empty."""
    choices = {individual: types(individual) for individual in request}
    seed = {individual: next(found, None) for individual, found in choices.items()}
    if None in seed.values():
        return
    while True:
        yield {individual: lost for individual, lost in seed.items() if lost}
        for individual in reversed(choices):
            if following := next(choices[individual], None):
                seed[individual] = following
                break
            choices[individual] = types(individual)
            seed[individual] = next(choices[individual])
        else:
            return


def optimal_for_cq(
    request: Request, minimal: Iterator[Seed], construct: Callable[[Seed], CqConstruction]
) -> Iterator[Seed]:
    """Yield the minimal seeds, and then the optimal ones that meeting more demands leads to."""
    reached = []
    for seed in minimal:
        reached.append(seed)
        yield seed
    seen = {frozenset(seed.items()) for seed in reached}
    for seed in reached:
        for raised in _raised(construct(seed)):
            if (key := frozenset(raised.items())) not in seen:
                seen.add(key)
                reached.append(raised)
                if is_optimal(construct(raised), request):
                    yield raised


def _raised(repair: CqConstruction) -> Iterator[Seed]:
    for subject, demanded in repair.demanded.items():
        if isinstance(subject, str) and not is_unnamed(subject):
            for demands in demanded:
                for copy in repair.raised(repair.home(subject), demands):
                    yield {**repair.seed, subject: copy.lost}


def is_optimal(repair: CqConstruction, request: Request) -> bool:
    return all(
        _brings_back(repair, request, repair.home(individual), atom)
        for individual, lost in reversed(list(repair.seed.items()))
        for atom in lost
    )


def _brings_back(repair: CqConstruction, request: Request, start: Copy, atom: Atom) -> bool:
    """Return whether the repair with one more atom at a copy entails something unwanted."""
    tbox = repair.saturation.tbox
    grown: dict[Copy, Atoms] = {}
    pending = [(start, frozenset({atom}))]
    while pending:
        copy, new = pending.pop()
        if new <= (atoms := grown.get(copy) or repair.atoms(copy)):
            continue
        atoms = grown[copy] = tbox.closure(atoms | new)
        unwanted = request.get(str(copy.original), ()) if repair.is_home(copy) else ()
        if any(concept <= atoms for concept in unwanted):
            return True
        pending += ((s, tbox.through(role, atoms)) for role, s in repair.sources(copy) if s.lost)
    return False
