"""A repair as a change of the ABox's assertions."""

from collections.abc import Iterable, Iterator

from dlprograms.ontology.model import Assertion
from dlprograms.repair.optimal.construction import Construction, Copy
from dlprograms.repair.optimal.contents import Contents
from dlprograms.repair.optimal.fragment import denials_in
from dlprograms.repair.optimal.redundancy import Redundancy
from dlprograms.solving.program import Change


def change_for(redundancy: Redundancy, roots: Iterable[Copy], labels: Iterator[str]) -> Change:
    """Return a change that makes the ABox equivalent to a repair. New copies take `labels`."""
    repair, contents = redundancy.repair, Contents(redundancy)
    called: dict[Copy, str] = {}
    pending: list[Copy] = []

    def name_of(copy: Copy, is_root: bool = False) -> str:
        if repair.is_home(copy) and not is_root:
            return str(copy.original)
        if copy not in called:
            called[copy] = str(copy.original) if repair.is_home(copy) else next(labels)
            pending.append(copy)
        return called[copy]

    for root in roots:
        name_of(root, is_root=True)
    added = []
    for copy in pending:
        name, content = called[copy], contents.of(copy)
        added += [Assertion(concept, (name,)) for concept in content.names]
        added += [Assertion(role, (name, name_of(target))) for role, target in content.edges]
        if not repair.is_home(copy):
            values = (label.assertion for label in contents.inherited(copy))
            added += [value._replace(arguments=(name, value.arguments[1])) for value in values]
    deleted = frozenset(_deleted(repair))
    added += (denial for assertion in deleted for denial in denials_in(assertion))
    return Change(deleted, frozenset(added))


def _deleted(repair: Construction) -> Iterator[Assertion]:
    abox = repair.saturation.abox
    for subject, lost in repair.seed.items():
        yield from (x.assertion for x in abox.labels.get(subject, ()) if x.atoms & lost)
        for role, successor in abox.successors.get(subject, ()):
            if not repair.links(repair.home(subject), role, repair.home(successor)):
                yield Assertion(role, (subject, successor))
