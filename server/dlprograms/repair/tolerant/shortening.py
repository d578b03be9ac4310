"""Take the intermediate atoms out of a piece, most of which come from the slices.

An atom that nobody asks about, and that is never negated, is replaced by the bodies of its rules.
That keeps the answer sets (Brass and Dix 1997), and leaves far fewer rules to copy and to search.
"""

from collections import defaultdict

from dlprograms.repair.tolerant.pieces import Piece
from dlprograms.solving.rule_recorder import GroundRule

_Body = frozenset[int]
_SLACK = 8
"""How many more rules it may make to take one atom out. Most of them prove redundant."""
_LONGEST = 8
"""An atom with a longer body stays, or the bodies along a chain would grow without end."""
_MOST_COMPARED = 32
"""Among more rules for one head, none is dropped for being weaker than another."""


def shortened(piece: Piece) -> Piece:
    """Return a piece with the same answer sets, as far as its toggles and wanted atoms go."""
    plain, others = _PlainRules(), []
    staying = {*piece.toggles, *map(abs, piece.wanted)}
    for rule in piece.rules:
        if rule.head and rule.is_normal and not rule.weights:
            plain.add(rule.head[0], frozenset(rule.body))
            staying.update(-literal for literal in rule.body if literal < 0)
        else:
            others.append(rule)
            staying.update(rule.head, map(abs, rule.body))
    for atom in sorted(plain.bodies.keys() - staying, reverse=True):
        plain.take_out(atom)
    left = (
        GroundRule((head,), tuple(sorted(body)))
        for head, bodies in plain.bodies.items()
        for body in bodies
    )
    return piece._replace(rules=(*left, *others))


class _PlainRules:
    """Some rules with one head and no weights."""

    def __init__(self) -> None:
        self.bodies: dict[int, set[_Body]] = defaultdict(set)
        self._users: dict[int, set[tuple[int, _Body]]] = defaultdict(set)

    def add(self, head: int, body: _Body) -> None:
        rivals = self.bodies[head] if len(self.bodies[head]) <= _MOST_COMPARED else set()
        if head in body or any(map(body.issuperset, rivals)):
            return
        for weaker in list(filter(body.issubset, rivals)):
            self._remove(head, weaker)
        self.bodies[head].add(body)
        for literal in body:
            self._users[literal].add((head, body))

    def take_out(self, atom: int) -> None:
        """Replace an atom by its bodies, unless that would make too many rules."""
        bodies, users = list(self.bodies[atom]), list(self._users[atom])
        if len(bodies) * len(users) > len(bodies) + len(users) + _SLACK:
            return
        if any(len(body) > _LONGEST for body in bodies):
            return
        for head, body in [*users, *((atom, body) for body in bodies)]:
            self._remove(head, body)
        for head, body in users:
            for own in bodies:
                self.add(head, body - {atom} | own)

    def _remove(self, head: int, body: _Body) -> None:
        self.bodies[head].remove(body)
        for literal in body:
            self._users[literal].remove((head, body))
