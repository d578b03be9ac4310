"""Keep only a few of the like parts of a ground program, although they share some atoms.

A few **hubs**, such as `Project(p1)`, tie many conflicts into one piece. Without the hubs and what
they depend on, the piece falls into parts. Of the equal parts that read the same k hubs, 2ᵏ are
enough. One shows a wanted literal, and for each other way to set those hubs, one shows that this
gives no smaller repair. Conversely, a further part can always do as one of the others does.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Sequence
from itertools import chain

from dlprograms.algorithms.graphs import reachable
from dlprograms.algorithms.union_find import UnionFind
from dlprograms.repair.tolerant.pieces import without_forbidden_heads
from dlprograms.solving.rule_recorder import GroundRule

MANY_USES = 32
"""An atom that is in more bodies than this is a hub."""


def folded(
    rules: Sequence[GroundRule], toggles: Collection[int], wanted: Sequence[int]
) -> tuple[list[GroundRule], dict[int, int]]:
    """Return fewer rules, and for each wanted literal one that stands in for it there."""
    rules, stand_ins = without_forbidden_heads(rules), dict(zip(wanted, wanted, strict=True))
    if not (hubs := _hubs(rules)):
        return rules, stand_ins
    members = [[a for a in (*r.head, *map(abs, r.body)) if a not in hubs] for r in rules]
    groups, kept = UnionFind(members), list[GroundRule]()
    parts: dict[int, list[GroundRule]] = defaultdict(list)
    for rule, atoms in zip(rules, members, strict=True):
        (parts[groups.find(atoms[0])] if atoms else kept).append(rule)
    alike: dict[Hashable, list[list[int]]] = defaultdict(list)
    for part in parts.values():
        literals = [literal for rule in part for literal in (*rule.head, *rule.body)]
        atoms = list(dict.fromkeys(map(abs, literals)))
        places = {sign * atom: sign * at for at, atom in enumerate(atoms, 1) for sign in (1, -1)}
        shape = (
            tuple(map(places.__getitem__, literals)),
            tuple([(len(rule.head), len(rule.body), rule[2:]) for rule in part]),
            tuple([atom if atom in hubs else -(atom in toggles) for atom in atoms]),
            tuple(map(stand_ins.__contains__, places)),
        )
        if len(earlier := alike[shape]) < 2 ** len(hubs.intersection(atoms)):
            earlier.append(list(places))
            kept += part
        else:
            stand_ins |= {a: b for a, b in zip(places, earlier[0], strict=True) if a in stand_ins}
    return kept, stand_ins


def _hubs(rules: Sequence[GroundRule]) -> set[int]:
    """Return the atoms that many rules use, and all that those depend on."""
    uses = Counter(map(abs, chain.from_iterable(rule.body for rule in rules)))
    if not (busy := [atom for atom, number in uses.items() if number > MANY_USES]):
        return set()
    below: dict[int, list[int]] = defaultdict(list)
    for rule in rules:
        for atom in rule.head:
            below[atom] += (*rule.head, *map(abs, rule.body))
    return reachable(busy, below)
