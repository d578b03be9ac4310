"""Quantified ABoxes and their canonical repairs, as Baader et al. (2021) define them.

An ABox is a set of `(concept name, object)` and `(role, object, object)`. An object is a named
individual if it is a string that does not start with `_:`. A TBox is a list of pairs of concepts.
"""

from collections import defaultdict
from itertools import count, product

from oracle.concepts import THING, And, Name, Some
from oracle.subsets import subsets


class TooLargeError(Exception):
    pass


def is_named(subject):
    return isinstance(subject, str) and not subject.startswith("_:")


def conjuncts(concept):
    if isinstance(concept, And):
        return [*conjuncts(concept.left), *conjuncts(concept.right)]
    return [] if concept == THING else [concept]


def subconcepts(concept):
    fillers = [atom.filler for atom in conjuncts(concept) if isinstance(atom, Some)]
    return {concept, *conjuncts(concept)}.union(*map(subconcepts, fillers))


class Graph:
    def __init__(self, abox=(), individuals=()):
        self.names, self.edges = defaultdict(set), defaultdict(set)
        self.objects = dict.fromkeys(individuals)
        for predicate, *arguments in sorted(abox, key=str):
            self.add(predicate, *arguments)

    def add(self, predicate, subject, successor=None):
        self.objects[subject] = None
        if successor is None:
            self.names[subject].add(predicate)
        else:
            self.edges[subject].add((predicate, successor))
            self.objects[successor] = None

    def satisfies(self, subject, concept):
        """Lemma II."""
        return all(
            atom.name in self.names[subject]
            if isinstance(atom, Name)
            else any(
                role == atom.role.name and self.satisfies(successor, atom.filler)
                for role, successor in self.edges[subject]
            )
            for atom in conjuncts(concept)
        )

    def unfold(self, subject, concept, variable):
        """The ⊓-rule and the ∃-rule. `variable` gives the successor for a filler."""
        for atom in conjuncts(concept):
            if isinstance(atom, Name):
                self.add(atom.name, subject)
            else:
                self.add(atom.role.name, subject, successor := variable(atom.filler))
                self.unfold(successor, atom.filler, variable)


def saturation(tbox, abox, entailment, individuals=()):
    """Figures 1 and 2. A concept in place of a name makes an assertion a complex one."""
    graph, fresh = Graph((a for a in abox if isinstance(a[0], str)), individuals), count()
    variable = (lambda filler: filler) if entailment == "iq" else (lambda _: next(fresh))
    for concept, subject in (a for a in abox if not isinstance(a[0], str)):
        graph.objects[subject] = None
        graph.unfold(subject, concept, variable)
    while due := [
        (subject, right)
        for subject, (left, right) in product(graph.objects, tbox)
        if graph.satisfies(subject, left) and not graph.satisfies(subject, right)
    ]:
        for subject, right in due:
            if not graph.satisfies(subject, right):
                graph.unfold(subject, right, variable)
        if len(graph.objects) > 2_000:
            raise TooLargeError
    return graph


def is_subsumed(tbox, specific, general):
    return saturation(tbox, [(specific, "it")], "iq").satisfies("it", general)


def is_cycle_restricted(tbox):
    """Definition 1: in the saturation of a filler, nothing reached from it is such a thing."""
    for concept in {c for pair in tbox for side in pair for c in subconcepts(side)}:
        graph, below = saturation(tbox, [(concept, "it")], "iq"), ["it"]
        reached = set()
        for subject in below:
            new = {successor for _, successor in graph.edges[subject]} - reached
            reached |= new
            below += new
        if any(graph.satisfies(subject, concept) for subject in reached):
            return False
    return True


def entails(strong, weak, entailment):
    """Theorems 2 and 3. `strong` must be saturated."""
    images = {
        subject: {
            image
            for image in ([subject] if entailment == "cq" and is_named(subject) else strong.objects)
            if weak.names[subject] <= strong.names[image]
        }
        for subject in weak.objects
    }
    if entailment == "cq":
        return _has_homomorphism(strong, weak, images, count())
    _narrow(strong, weak, images, both_ways=False)
    return all(subject in images[subject] for subject in weak.objects if is_named(subject))


def _narrow(strong, weak, images, both_ways):
    size = None
    while size != (size := sum(map(len, images.values()))):
        for subject in weak.objects:
            for role, successor in weak.edges[subject]:
                pairs = [
                    (image, to)
                    for image in images[subject]
                    for other, to in strong.edges[image]
                    if other == role and to in images[successor]
                ]
                images[subject] = {image for image, _ in pairs}
                if both_ways:
                    images[successor] = images[successor] & {to for _, to in pairs}


def _has_homomorphism(strong, weak, images, steps):
    if next(steps) > 300:
        raise TooLargeError
    _narrow(strong, weak, images, both_ways=True)
    if not all(images.values()):
        return False
    undecided = [subject for subject, found in images.items() if len(found) > 1]
    if not undecided:
        return True
    subject = min(undecided, key=lambda each: len(images[each]))
    richest = sorted(images[subject], key=lambda image: -len(strong.edges[image]))
    return any(
        _has_homomorphism(strong, weak, images | {subject: {image}}, steps) for image in richest
    )


class Canonical:
    """Raises TooLargeError if an object has more than `most` atoms."""

    def __init__(self, tbox, saturated, request, most=6):
        self.saturated, self._request = saturated, request
        concepts = [*(side for pair in tbox for side in pair), *(concept for concept, _ in request)]
        self._concepts = sorted(set().union(*map(subconcepts, concepts)), key=str)
        self.atoms = [concept for concept in self._concepts if conjuncts(concept) == [concept]]
        pairs = list(product(self._concepts, self.atoms))
        self._below = {pair for pair in pairs if is_subsumed([], *pair)}
        self._follows = {pair for pair in pairs if is_subsumed(tbox, *pair)}
        self.types = {subject: list(self._types(subject, most)) for subject in saturated.objects}

    def covers(self, atoms, concept):
        return any((concept, atom) in self._below for atom in atoms)

    def seeds(self):
        """Definition 6."""
        named = list(filter(is_named, self.saturated.objects))
        entailed = [(c, a) for c, a in self._request if self.saturated.satisfies(a, c)]
        choices = [
            [k for k in self.types[b] if all(self.covers(k, c) for c, a in entailed if a == b)]
            for b in named
        ]
        return [dict(zip(named, types, strict=True)) for types in product(*choices)]

    def repair(self, seed):
        """Definition 7."""
        saturated, repair = self.saturated, Graph(individuals=seed)

        def copy(subject, lost):
            return subject if seed.get(subject) == lost else (subject, lost)

        for subject in saturated.objects:
            for lost in self.types[subject]:
                for name in saturated.names[subject]:
                    if Name(name) not in lost:
                        repair.add(name, copy(subject, lost))
                for role, successor in saturated.edges[subject]:
                    fillers = [
                        a.filler for a in lost if isinstance(a, Some) and a.role.name == role
                    ]
                    due = [filler for filler in fillers if saturated.satisfies(successor, filler)]
                    for other in self.types[successor]:
                        if all(self.covers(other, filler) for filler in due):
                            repair.add(role, copy(subject, lost), copy(successor, other))
        return repair

    def _types(self, subject, most):
        """Definition 5. Of atoms that subsume each other, only the first is used."""
        holding = [c for c in self._concepts if self.saturated.satisfies(subject, c)]
        atoms = []
        for atom in (atom for atom in self.atoms if atom in holding):
            if not any({(atom, other), (other, atom)} <= self._below for other in atoms):
                atoms.append(atom)
        if len(atoms) > most:
            raise TooLargeError
        for lost in map(frozenset, subsets(atoms)):
            premises = (c for c in holding if any((c, atom) in self._follows for atom in lost))
            is_antichain = not any(self.covers(lost - {atom}, atom) for atom in lost)
            if is_antichain and all(self.covers(lost, premise) for premise in premises):
                yield lost
