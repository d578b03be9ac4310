"""Decide consistency by building a model: a chase with pairwise blocking.

This is the tableau for SHIQ without its choices, which Horn clauses do not need. The graph is
the named individuals, with a tree of unnamed ones below each. An unnamed node is blocked, and
gets no children, when an older one has the same labels, the same parent's labels and the same
roles between the two. There are finitely many such triples, so the chase ends.

Every step is forced, so a clash proves that there is no model. If there is no clash, replacing
each blocked node by a copy of its blocker's tree, again and again, gives a model.
"""

from oracle.concepts import NOTHING, THING


class ClashError(Exception):
    """The graph cannot be part of any model."""


class Node:
    def __init__(self, parent):
        self.parent = parent  # None for a named individual.
        self.labels = {THING.name}
        self.edges = {}  # neighbour -> the roles that lead to it

    def neighbours(self, role):
        return [node for node, roles in self.edges.items() if role in roles]


class Chase:
    def __init__(self, clauses):
        self._clauses = clauses
        self._nodes = []  # Oldest first: named before unnamed, and parents before children.
        self._pending = set()  # The nodes that gained a label or an edge since their last visit.

    def add_node(self, parent=None):
        node = Node(parent)
        self._nodes.append(node)
        self._pending.add(node)
        return node

    def add_label(self, node, label):
        if label not in node.labels:
            node.labels.add(label)
            self._pending.add(node)

    def add_edge(self, source, role, target):
        for implied in self._clauses.roles.above(role):
            source.edges.setdefault(target, set()).add(implied)
            target.edges.setdefault(source, set()).add(implied.inverse)
        self._pending |= {source, target}

    def finds_model(self):
        try:
            while self._pending:
                self._saturate()
                self._grow()
        except ClashError:
            return False
        return True

    def _saturate(self):
        """Apply every clause that needs no new node."""
        while self._pending or self._merge_a_pair():
            node = self._pending.pop()
            self._propagate(node)
            self._check(node)

    def _propagate(self, node):
        for label in list(node.labels):
            for given, conclusion in self._clauses.implies[label]:
                if given in node.labels:
                    self.add_label(node, conclusion)
            for role, filler in self._clauses.only[label]:
                for neighbour in node.neighbours(role):
                    self.add_label(neighbour, filler)

    def _check(self, node):
        if NOTHING.name in node.labels:
            raise ClashError
        for pair in self._clauses.disjoint_roles:
            if any(pair <= roles for roles in node.edges.values()):
                raise ClashError

    def _merge_a_pair(self):
        """Merge two neighbours of which there may be only one, and say whether there were any."""
        for node in self._nodes:
            for label in node.labels & self._clauses.at_most_one.keys():
                for role, filler in self._clauses.at_most_one[label]:
                    counted = [other for other in node.neighbours(role) if filler in other.labels]
                    if len(counted) > 1:
                        self._merge(*sorted(counted, key=self._nodes.index)[:2])
                        return True
        return False

    def _merge(self, older, younger):
        """Hand over the younger's labels and place. The older will grow what it then needs."""
        if younger.parent is None:
            raise ClashError  # Distinct names are distinct individuals.
        older.labels |= younger.labels
        for role in younger.parent.edges[younger]:
            self.add_edge(younger.parent, role, older)
        self._remove(younger)

    def _remove(self, node):
        for child in [other for other in node.edges if other.parent is node]:
            self._remove(child)
        del node.parent.edges[node]
        self._nodes.remove(node)

    def _grow(self):
        """Give each unblocked node the neighbours that it must have and lacks."""
        for node in self._unblocked():
            for label in sorted(node.labels & self._clauses.some.keys()):
                for role, filler in self._clauses.some[label]:
                    if not any(filler in other.labels for other in node.neighbours(role)):
                        child = self.add_node(parent=node)
                        self.add_label(child, filler)
                        self.add_edge(node, role, child)

    def _unblocked(self):
        unblocked, seen = [], set()
        for node in self._nodes:
            if node.parent is None:
                unblocked.append(node)
            elif node.parent in unblocked and (likeness := self._likeness(node)) not in seen:
                seen.add(likeness)
                unblocked.append(node)
        return unblocked

    def _likeness(self, node):
        """What a blocker shares with the node.

        Where nothing is counted, as in SHI, the labels are enough, and the graph stays far
        smaller: the node can take a fresh copy of each neighbour of its blocker, parent included.
        """
        if not self._clauses.at_most_one:
            return frozenset(node.labels)
        return tuple(map(frozenset, (node.labels, node.parent.labels, node.edges[node.parent])))
