"""The CQ- and IQ-saturations (Figures 1 and 2), built only as far as somebody looks.

In EL an object's types depend on nothing but what can be reached from it.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import Literal, NamedTuple

from dlprograms.repair.optimal.el_concepts import (
    TOP,
    Atoms,
    Existential,
    Terminology,
    existentials,
)
from dlprograms.repair.optimal.quantified_abox import Label, QuantifiedABox

Entailment = Literal["iq", "cq"]


class Witness(NamedTuple):
    """A variable that the ∃-rule makes.

    For CQ its owner is its predecessor. For IQ it is the ABox's object from which it descends,
    which ends every chain. Figure 2 shares one variable among all objects, which is IQ-equivalent,
    but in a file would say that they have a successor in common.
    """

    owner: "Object"
    existential: Existential


Object = str | Witness


class Saturation:
    def __init__(self, tbox: Terminology, abox: QuantifiedABox, entailment: Entailment) -> None:
        self.tbox, self.abox, self.entailment = tbox, abox, entailment
        self._atoms: dict[str, Atoms] = {}
        self.successors = cache(self._successors)
        self._witnessed = cache(self._strongest_needed)

    def atoms(self, subject: Object) -> Atoms:
        """Return the atoms of which an object is an instance."""
        if isinstance(subject, Witness):
            return self.tbox.closure(subject.existential.filler)
        if subject not in self._atoms:
            self._saturate_from(subject)
        return self._atoms[subject]

    def satisfies(self, subject: Object, concept: Atoms) -> bool:
        """Return whether an object is an instance of a concept (Lemma II).

        Unlike `atoms`, it works for concepts that the TBox has not been told of.
        """
        return all(
            isinstance(atom, Existential)
            and any(
                role == atom.role and self.satisfies(successor, atom.filler)
                for role, successor in self.successors(subject)
            )
            for atom in concept - self.atoms(subject)
        )

    def labels(self, subject: Object) -> Sequence[Label]:
        return self.abox.labels.get(subject, ()) if isinstance(subject, str) else ()

    def witness(self, subject: Object, existential: Existential) -> Witness:
        is_shared = self.entailment == "iq" and isinstance(subject, Witness)
        return Witness(subject[0] if is_shared else subject, existential)

    def _successors(self, subject: Object) -> list[tuple[str, Object]]:
        """Return the asserted edges of an object, and then a witness for what those do not give."""
        if isinstance(subject, Witness):
            asserted, own = [], subject.existential.filler
        else:
            asserted = self.abox.successors.get(subject, [])
            own = TOP.union(*(label.atoms for label in self.labels(subject) if label.is_complex))
        given = TOP.union(*{self.tbox.through(role, self.atoms(to)) for role, to in asserted})
        needed = self._witnessed(self.atoms(subject), own, given)
        return [*asserted, *((e.role, self.witness(subject, e)) for e in needed)]

    def _strongest_needed(self, atoms: Atoms, own: Atoms, given: Atoms) -> list[Existential]:
        """Return the existentials that need a witness and follow from no other such existential.

        One in `own` needs a witness even if it is `given`, since it may be the cause of that.
        """
        tbox = self.tbox
        told = TOP.union(*(inclusion.conclusion for inclusion in tbox.applicable(atoms)))
        needed = existentials((told - given) | own)
        for weak in list(needed):
            others = (e for e in needed if e.role == weak.role and e != weak)
            if any(weak.filler <= tbox.closure(e.filler) for e in others):
                needed.remove(weak)
        return needed

    def _saturate_from(self, start: str) -> None:
        tbox, abox, known = self.tbox, self.abox, self._atoms
        users: dict[str, list[tuple[str, str]]] = defaultdict(list)
        known[start] = tbox.closure(abox.asserted(start))
        reached = [start]
        for subject in reached:
            for role, successor in abox.successors.get(subject, ()):
                users[successor].append((role, subject))
                if successor not in known:
                    known[successor] = tbox.closure(abox.asserted(successor))
                    reached.append(successor)
        changed = dict.fromkeys(users)
        while changed:
            successor, _ = changed.popitem()
            for role, subject in users.get(successor, ()):
                if not (new := tbox.through(role, known[successor])) <= known[subject]:
                    known[subject] = tbox.closure(known[subject] | new)
                    changed[subject] = None
