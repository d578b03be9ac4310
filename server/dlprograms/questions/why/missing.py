"""What a query lacks in order to follow, in the user's names."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count, islice

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.diagnostics.opaque_values import may_matter_after_additions
from dlprograms.analysis.families.wording import atom_text
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.loading.options import split_list
from dlprograms.loading.substitution import with_values
from dlprograms.ontology.name_suggestions import question, suggestions
from dlprograms.ontology.names import Entities, UnresolvedNameError
from dlprograms.questions.post_checks import consistent_only
from dlprograms.questions.why.result import Lack, Why
from dlprograms.repair.abduction.preference import Selection
from dlprograms.repair.abduction.selective_explanations import Abduction, CompactExplanation
from dlprograms.rewriting.datalog import Atom, Term, variables
from dlprograms.solving.clauses import Row
from dlprograms.solving.datalog.abox_rows import AboxRows
from dlprograms.solving.program import Occurrence
from dlprograms.supports.support_sets import SupportSet
from dlprograms.syntax.labels import name_in
from dlprograms.text.words import counted, listing


def why_not(
    analysis: Analysis, occurrence: Occurrence, abox: AboxRows, abduction: Abduction, limit: int
) -> Why:
    """Return the explanations of an abduction in the user's names, at most `limit` unless 0."""
    abduction = consistent_only(analysis, abox, abduction)
    every = [one for rule in abduction.rules for one in rule.instances.values()]
    missing = tuple(_texts(abox, _outwards(one), {}) for one in islice(every, limit or None))
    rules = tuple(_lack(abox, rule) for rule in islice(abduction.rules, limit or None))
    limits = tuple(_limits(abduction))
    if analysis.has_gap(occurrence):
        limits += ("Explanations that need reasoning by cases were not looked for.",)
    if may_matter_after_additions(analysis.linked):
        limits += ("Explanations that need a literal of unknown value were not looked for.",)
    if len(missing) < len(every):
        limits += (f"Of {len(every):,} explanations, {len(missing):,} are listed one by one.",)
    return Why(False, (), missing, rules, limits, analysis.is_exact and not limits)


def selection_of(
    entities: Entities,
    case: Sequence[str] = (),
    pattern: Sequence[str] = (),
    abducible: Sequence[str] | None = None,
) -> Selection:
    """Return which explanations are wanted.

    Raises ValueError for a name that the ontology lacks, or that is both a case and a pattern.
    """

    def resolved(names: Sequence[str]) -> frozenset[str]:
        items = split_list(names) if isinstance(names, str) else names
        return frozenset(_resolved(entities, name) for name in items)

    cases, patterns = resolved(case), resolved(pattern)
    if both := cases & patterns:
        names = listing(sorted(map(entities.write, both)))
        raise ValueError(f"{names} cannot be both a case and a pattern.")
    return Selection(cases, patterns, None if abducible is None else resolved(abducible))


def _resolved(entities: Entities, name: str) -> str:
    try:
        iri = entities.resolve(name_in(name))
    except UnresolvedNameError as error:
        raise ValueError(str(error)) from None
    if iri not in entities.known:
        hint = question(suggestions(entities, name_in(name)))
        raise ValueError(f"The ontology has no concept or role {name}.{hint}")
    return iri


def _limits(abduction: Abduction) -> Iterator[str]:
    bounds = []
    if abduction.most_missing is not None:
        bounds.append(f"add at most {counted(abduction.most_missing, 'assertion')}")
    if abduction.support_size is not None:
        bounds.append(f"rest on at most {counted(abduction.support_size, 'assertion')} in all")
    if bounds:
        yield f"Only explanations that {listing(bounds)} were looked for."
    if abduction.cut_short:
        yield "The search reached its limit, so there may be other explanations, and better ones."
    if abduction.guessed_a_value:
        yield "An unknown value is taken to be in the range of its property."


def _lack(abox: AboxRows, rule: CompactExplanation) -> Lack:
    split = rule.split
    names: dict[Term, str] = {
        variable: "XYZWVU"[at] if at < 6 else f"X{at}"
        for at, variable in enumerate(dict.fromkeys([*split.variables, *variables(split.given)]))
    }

    def shown(rows: Iterable[Row]) -> tuple[tuple[str, ...], ...]:
        return tuple(tuple(map(abox.symbols.show_text, row)) for row in rows)

    return Lack(
        _texts(abox, split.missing, names),
        _texts(abox, split.given, names),
        tuple(names[variable] for variable in split.variables),
        shown(rule.instances),
        shown(rule.exceptions),
        rule.whole,
    )


def _texts(abox: AboxRows, atoms: Sequence[Atom], names: dict[Term, str]) -> tuple[str, ...]:
    unknowns = (variable for variable in variables(atoms) if variable not in names)
    names = names | dict(zip(unknowns, _labels(abox), strict=False))
    return tuple(
        atom_text(
            abox.base.display,
            predicate,
            [names.get(term) or abox.symbols.show_text(str(term)) for term in terms],
        )
        for predicate, terms in atoms
    )


def _outwards(explanation: SupportSet) -> tuple[Atom, ...]:
    """Return an explanation's atoms, ordered from the individuals to the unknowns."""
    subjects = [atom.terms[0] for atom in explanation.atoms if not isinstance(atom.terms[0], int)]
    return SupportSet(subjects, explanation.atoms).atoms


def _labels(abox: AboxRows) -> Iterator[str]:
    """Yield names for unknowns, other than those of the ontology's unnamed individuals."""
    return (label for n in count(1) if (label := f"_:x{n}") not in abox.text.values)


def lack_in_words(lack: Lack, linked: LinkedProgram, most: int = 4) -> str:
    """Return a text such as `Risk(X)  (given contact(john,X), so X = alice or bob)`.

    If there is only one instance, its values are put in.
    """
    missing, given = (linked.with_labels(", ".join(part)) for part in (lack.missing, lack.given))
    shown = [list(map(linked.terms_with_labels, row)) for row in lack.values]
    if not lack.variables:
        return missing
    if len(lack.values) == 1 and lack.complete:
        values = dict(zip(lack.variables, shown[0], strict=True))
        return f"{with_values(missing, values)}  (given {with_values(given, values)})"
    rows = [row[0] if len(row) == 1 else f"({','.join(row)})" for row in shown]
    rows = rows if lack.complete else [*rows[:most], "others"]
    names = lack.variables[0] if len(lack.variables) == 1 else f"({','.join(lack.variables)})"
    return f"{missing}  (given {given}, so {names} = {listing(rows, 'or', most=most)})"
