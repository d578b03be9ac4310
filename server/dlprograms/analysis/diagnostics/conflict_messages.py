"""A conflict as a diagnostic: where it sits, and what it says."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.ontology.model import Assertion
from dlprograms.solving.clauses import applied
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.explaining.conflicts import Clash, Conflict, Violation
from dlprograms.solving.requirements import (
    ComplementaryLiterals,
    ConstrainingHead,
    Constraint,
    NegativeLoop,
)
from dlprograms.syntax import facts, tree
from dlprograms.syntax.rule_parts import body_of, instance_variables
from dlprograms.text.diagnostics import Diagnostic, Related
from dlprograms.text.edits import Edit, apply_edits
from dlprograms.text.source import Location, Span
from dlprograms.text.words import counted, listing

CODE = "inconsistent"
MAX_RELATED = 20
UNFINISHED = (
    "Reasoning by cases was not finished, so there may be other and smaller contradictions."
)


def explain(linked: LinkedProgram, encoding: Encoding, conflict: Conflict) -> Diagnostic:
    related = _assertions(linked, conflict.assertions)
    if isinstance(conflict, Clash):
        location, message = _clash(linked, conflict)
    else:
        location, message, rules = _violation(encoding, conflict)
        related += rules
    if (unlisted := len(conflict.assertions) - MAX_RELATED) > 0:
        message += f" The assertions behind it are those listed and {unlisted:,} more."
    return Diagnostic(location, CODE, message, related=tuple(related))


def unexplained(linked: LinkedProgram, reason: str) -> Diagnostic:
    """Return the verdict alone. It sits on the first line, since no rule is to blame yet."""
    source = linked.source
    location = Location(source, Span(0, len(source.line(0))))
    return Diagnostic(location, CODE, f"The program has no answer set. {reason}")


def _assertions(linked: LinkedProgram, assertions: tuple[Assertion, ...]) -> list[Related]:
    related = [
        Related(location, f"Behind this: {linked.show(assertion)}")
        for assertion in assertions[:MAX_RELATED]
        for location in linked.locate(assertion)[:3]
    ]
    return sorted(related, key=lambda found: (found.location.source.path, found.location.span))


def _clash(linked: LinkedProgram, clash: Clash) -> tuple[Location, str]:
    """Return the place and the message for a contradiction within the ontology.

    The place is an assertion if one is written in the program, and else the link to the file.
    """
    places = [place for found in clash.assertions for place in linked.locate(found)]
    if not places:
        path = linked.documents[linked.program.bases[clash.base]][0].source.path
        blocks = (block for parsed in linked.text.files for block in parsed.blocks)
        message = "The ontology contradicts itself: its TBox has no model, whatever is asserted."
        return linked.origins.get(path) or next(blocks, linked.start), message
    places.sort(key=lambda place: place.span)
    in_place = [place for place in places if place.source.path not in linked.origins]
    texts = sorted(map(linked.show, clash.assertions))
    verb = {1: "cannot hold", 2: "cannot both hold"}.get(len(texts), "cannot all hold")
    message = f"The ontology contradicts itself: by its axioms, {listing(texts)} {verb}."
    if clash.more:
        message += " There may be more contradictions than are shown."
    return (in_place[-1] if in_place else linked.origins[places[0].source.path]), message


def _violation(encoding: Encoding, violation: Violation) -> tuple[Location, str, list[Related]]:
    requirement, related = encoding.requirements[violation.number], []
    violation = replace(violation, values=tuple(map(encoding.symbols.show_text, violation.values)))
    if isinstance(requirement, ComplementaryLiterals):
        atom = applied(requirement.signature[0], violation.values)
        location = _deriving(requirement.denying, f"-{atom}")
        related = [Related(_deriving(requirement.affirming, atom), f"This derives {atom}")]
        message = f"{atom} and -{atom} are both derived, and they contradict each other."
    else:
        location = requirement.statement.locate()
        message = _broken_rule(requirement, violation)
    if violation.avoidable:
        message += " Other choices avoid this conflict, but run into another."
    elif violation.avoidable is None and violation.is_least:
        message += " The search for choices that avoid this conflict was cut short."
    if not violation.is_least:
        message += " Other choices may leave fewer conflicts: the search for them was cut short."
    if violation.more:
        message += f" And {counted(violation.more, 'more instance')} of this kind."
    return location, message, related


def _broken_rule(
    requirement: Constraint | NegativeLoop | ConstrainingHead, violation: Violation
) -> str:
    statement = requirement.statement
    assert isinstance(statement.node, tree.Rule)
    values = dict(zip(instance_variables(statement.node.body), violation.values, strict=True))
    instance = listing(f"{name} = {value}" for name, value in sorted(values.items()))
    instance = instance and f" for {instance}"
    body = _body(statement, values, dict(violation.blocked))
    head = " v ".join(_instance(statement, item, values) for item in statement.node.head)
    match requirement:
        case Constraint():
            return f"This constraint is violated{instance}: {body}."
        case NegativeLoop(_, predicates):
            return (
                f"This rule defeats itself{instance}: {body}. So it must derive {head}, but that "
                f"undoes its own body, in a loop through `not` over {listing(predicates)}."
            )
    applies = f", although {body}" if statement.node.body else ""
    return f"The head of this rule cannot be satisfied{instance}{applies}."


def _body(statement: tree.Statement, values: Mapping[str, str], blocked: Mapping[str, str]) -> str:
    """Return a rule's ground body in words: `a and b hold, and c does not, because d does`."""
    true, false = [], []
    for item in body_of(statement.node):
        if isinstance(item, tree.Literal) and item.negations == 1:
            false.append(_instance(statement, item.atom, values))
        else:
            true.append(_instance(statement, item, values))
    clauses = [f"{listing(true)} {'holds' if len(true) == 1 else 'hold'}"] if true else []
    if false:
        verb = "does not" if len(false) == 1 else "do not"
        clauses.append(f"{listing(false)} {verb}{'' if true else ' hold'}")
    text = ", and ".join(clauses) or "its body is empty"
    keys = (re.sub(r"\s", "", atom) for atom in false)
    if causes := list({blocked[key]: None for key in keys if key in blocked}):
        text += f", because {listing(causes)} {'does' if len(causes) == 1 else 'do'}"
    return text


def _instance(statement: tree.Statement, node: tree.Node, values: Mapping[str, str]) -> str:
    start, end = node.span
    edits = [
        Edit(variable.span.shifted(-start), values[variable.name])
        for variable in tree.find(tree.Variable, node)
        if variable.name in values
    ]
    text = " ".join(apply_edits(statement.text[start:end], edits).split())
    return re.sub(r"DL ?\[ ?; ?", "DL[", text)


def _deriving(statements: Iterable[tree.Statement], atom: str) -> Location:
    """Return the rule most likely to derive an atom: one with it as head, or with variables."""
    places = []
    for statement in statements:
        node = statement.node
        for part in facts.atoms(node) if isinstance(node, tree.Facts) else [node]:
            place = statement.locate(part.span if part is not node else None)
            is_other = not re.sub(r"\s", "", place.text).startswith(atom)
            places.append(((is_other, next(tree.find(tree.Variable, part), None) is None), place))
    return min(places, key=lambda pair: pair[0])[1]
