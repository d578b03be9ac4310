"""A TBox that can give any class an unnamed member, as the successor that an existential makes.

The saturation then has a context for each class. If that leads to a clash, it becomes a rule with
the existential's owner in its body. So the classes are kept apart, and share all work on fillers.
"""

from collections.abc import Collection, Container
from dataclasses import replace

from dlprograms.ontology import model
from dlprograms.ontology.model import Assertion, Role
from dlprograms.rewriting.datalog import DIFFERENT, FRESH, Kind, named, predicate_of
from dlprograms.rewriting.limits import FOR_A_VERDICT
from dlprograms.rewriting.normal_form import Existential
from dlprograms.rewriting.saturation.contexts import ALWAYS, Context
from dlprograms.rewriting.saturation.numbered_rules import CHILD
from dlprograms.rewriting.tbox import Rewriting

_MEMBER = Role(f"{FRESH}member")
_IDLE = model.SubClassOf(model.Named(f"{FRESH}nobody"), model.Some(_MEMBER, model.THING))
"""An existential, without which the normal form would lack what unnamed individuals call for."""
_STEPS_PER_CLASS = 1_000


def having_a_member(name: str) -> Assertion:
    """Return the assertion that gives a class a member."""
    return Assertion(f"has a member of {name}", (f"_:owner of {name}",))


class SupposedMembers(Rewriting):
    """A TBox in which `having_a_member` has its meaning for some classes."""

    def __init__(self, tbox: Rewriting, classes: Collection[str], has_abox: bool) -> None:
        if not tbox._form.existentials:
            tbox = Rewriting((*tbox.axioms, _IDLE), tbox._concepts, tbox.naming)
        self.axioms, self._concepts, self.naming = tbox.axioms, tbox._concepts, tbox.naming
        self.index_of_gaps, form = tbox.index, tbox._form
        self._members = {
            name: Existential(predicate_of(having_a_member(name)), _MEMBER, named(name, 1))
            for name in classes
        }
        rules = form.rules
        if not (has_abox or form.values):
            # Only names and literals can be known to differ.
            rules = [rule for rule in rules if all(p != DIFFERENT for p, _ in rule.body)]
        existentials = form.existentials | dict.fromkeys(self._members.values())
        limits = FOR_A_VERDICT.plus(_STEPS_PER_CLASS * len(classes))
        self._start(replace(form, rules=rules, existentials=existentials), limits)

    @property
    def is_cut_short(self) -> bool:
        """Whether a bound has kept the saturation from some consequence."""
        contexts = self.kept.saturation.contexts.values() if self.kept else ()
        return any(context.is_cut_short for context in contexts)

    def inferred_needs(self, name: str, among: Container[str]) -> set[str]:
        """Return some other classes of which a class's member is, or leads to, a member.

        They are the nearest ones `among` some, as far as the saturation has shown.
        """
        found = set[str]()
        member = self._members.get(name)
        start = self.kept and member and self.kept.saturation.contexts.get(member)
        pending, seen = [start] if start else [], set[Context]()
        while pending and self.kept and not found:
            predicates, below = self.kept.saturation.numbering.predicates, list[Context]()
            for context in pending:
                sure = {n for n in context.concepts if ALWAYS in context.cases.get((n, CHILD), ())}
                names = (str(p.name) for n in sure if (p := predicates[n]).kind is Kind.ASSERTED)
                found.update(other for other in names if other in among and other != name)
                below += (c for c in context.children if c.owner in sure and c not in seen)
                seen.update(context.children)
            pending = below
        return found
