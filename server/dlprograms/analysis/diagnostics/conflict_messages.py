"""A conflict as a diagnostic: where it sits, and what it says."""

import re
from collections.abc import Iterable, Mapping

from dlprograms.analysis.diagnostics.argument_notes import argument_notes, argument_remarks
from dlprograms.analysis.diagnostics.ground_text import GroundText
from dlprograms.analysis.diagnostics.justification_notes import notes, remarks, step_text
from dlprograms.justifying.arguments import Argument
from dlprograms.justifying.claims import Justification
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.ontology.model import Assertion, Concept
from dlprograms.ontology.signature import values_in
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
from dlprograms.text.diagnostics import Diagnostic
from dlprograms.text.source import Location, Span
from dlprograms.text.words import counted, listing

CODE = "inconsistent"
MAX_ASSERTIONS = 20
UNFINISHED = (
    "Reasoning by cases was not finished, so there may be other and smaller contradictions."
)


def explain(
    linked: LinkedProgram,
    encoding: Encoding,
    conflict: Conflict,
    reasons: Justification | Argument | None = None,
) -> Diagnostic:
    """Return a conflict's diagnostic. Until its `reasons` are known, it lists the assertions."""
    if isinstance(conflict, Clash):
        justification = reasons if isinstance(reasons, Justification) else None
        location, message = _clash(linked, conflict, justification)
    else:
        argument = reasons if isinstance(reasons, Argument) else Argument()
        location, message = _violation(linked, encoding, conflict, argument)
    if isinstance(reasons, Argument):
        related, sentences = argument_notes(linked, encoding, reasons), argument_remarks(reasons)
        sentences += _about_other_assertions(conflict, reasons)
    else:
        reasons = reasons or Justification(conflict.assertions[:MAX_ASSERTIONS])
        base = linked.program.bases[conflict.base if isinstance(conflict, Clash) else 0]
        related, sentences = notes(linked, reasons), list(remarks(base.display, reasons))
    return Diagnostic(location, CODE, " ".join([message, *sentences]), related=tuple(related))


def unexplained(linked: LinkedProgram, reason: str) -> Diagnostic:
    """Return the verdict alone. It sits on the first line, since no rule is to blame yet."""
    source = linked.source
    location = Location(source, Span(0, len(source.line(0))))
    fault = "ontology is inconsistent" if linked.is_ontology_alone else "program has no answer set"
    return Diagnostic(location, CODE, f"The {fault}. {reason}")


def _about_other_assertions(conflict: Conflict, argument: Argument) -> list[str]:
    used = {fact for own in argument.queries.values() for fact in own.justification.facts}
    others = len(set(conflict.assertions) - used)
    if not (others and argument.is_whole):
        return []
    return [f"One justification is listed. Others may use {counted(others, 'more assertion')}."]


def _clash(
    linked: LinkedProgram, clash: Clash, justification: Justification | None
) -> tuple[Location, str]:
    """Return the place and the message for a contradiction within the ontology.

    The place is an assertion in the opened file, or an axiom if the clash has no assertion. If the
    file states none of them, it is the link to the file that does.
    """
    axioms = justification.axioms if justification else []
    places = [place for found in clash.assertions for place in linked.locate(found)]
    places.sort(key=lambda place: place.span)
    places = places or [place for axiom in axioms for place in linked.locate(axiom)[:1]]
    if in_place := [place for place in places if place.source.path not in linked.origins]:
        location = in_place[-1]
    else:
        source = (places or linked.documents[linked.program.bases[clash.base]])[0].source
        blocks = (block for parsed in linked.text.files for block in parsed.blocks)
        location = linked.origins.get(source.path) or next(blocks, linked.start)
    if not clash.assertions:
        reason = "its axioms cannot all hold, whatever is asserted."
    else:
        shown = justification or Justification(clash.assertions)
        texts = sorted(step_text(linked, shown, found) for found in clash.assertions)
        verb = {1: "cannot hold", 2: "cannot both hold"}.get(len(texts), "cannot all hold")
        by_axioms = (
            "" if justification and shown.is_sufficient and not axioms else "by its axioms, "
        )
        reason = f"{by_axioms}{listing(texts)} {verb}."
    if justification and (empty := _empty_concept(justification)):
        display = linked.program.bases[clash.base].display.labelled
        reason += f" The class {display.predicate(empty)} can have no member."
    if clash.more:
        reason += " There may be more contradictions than are shown."
    return location, f"The ontology contradicts itself: {reason}"


def _empty_concept(justification: Justification) -> str | Concept | None:
    """Return the concept of a clash's only assertion, if it would clash of anybody else too."""
    match justification.facts:
        case [Assertion(concept, (member,), True)] if justification.axioms:
            steps = (*justification.axioms, Assertion(concept, ()))
            is_special = any(member in values_in(step) for step in steps)
            return None if is_special or justification.distinct else concept
    return None


def _violation(
    linked: LinkedProgram, encoding: Encoding, violation: Violation, argument: Argument
) -> tuple[Location, str]:
    requirement, text = (
        encoding.requirements[violation.number],
        GroundText(linked, encoding.symbols),
    )
    if isinstance(requirement, ComplementaryLiterals):
        name = requirement.signature[0]
        written = applied(name, list(map(encoding.symbols.show_text, violation.values)))
        location = _deriving(requirement.denying, f"-{written}")
        atom = applied(name, list(map(text.term, violation.values)))
        message = f"{atom} and -{atom} are both derived, and they contradict each other."
    else:
        location = requirement.statement.locate()
        message = _broken_rule(text, requirement, violation, argument)
    if violation.avoidable:
        message += " Other choices avoid this conflict, but run into another."
    elif violation.avoidable is None and violation.is_least:
        message += " The search for choices that avoid this conflict was cut short."
    if not violation.is_least:
        message += " Other choices may leave fewer conflicts: the search for them was cut short."
    if violation.more:
        others = counted(violation.more, "more instance")
        message += f" A limit kept {others} of this rule from being examined."
    return location, message


def _broken_rule(
    text: GroundText,
    requirement: Constraint | NegativeLoop | ConstrainingHead,
    violation: Violation,
    argument: Argument,
) -> str:
    statement = requirement.statement
    assert isinstance(statement.node, tree.Rule)
    values = dict(zip(instance_variables(statement.node.body), violation.values, strict=True))
    instance = listing(f"{name} = {text.term(value)}" for name, value in sorted(values.items()))
    instance = instance and f" for {instance}"
    body = _body(text, statement, values)
    if causes := list(dict.fromkeys(map(text.atom, argument.defeaters))):
        body += f", because {listing(causes)} {'does' if len(causes) == 1 else 'do'}"
    head = " v ".join(text.instance(statement, item, values) for item in statement.node.head)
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


def _body(text: GroundText, statement: tree.Statement, values: Mapping[str, str]) -> str:
    """Return a rule's ground body in words: `a and b hold, and c does not`."""
    true, false = [], []
    for item in body_of(statement.node):
        if isinstance(item, tree.Literal) and item.negations == 1:
            false.append(text.instance(statement, item.atom, values))
        else:
            true.append(text.instance(statement, item, values))
    clauses = [f"{listing(true)} {'holds' if len(true) == 1 else 'hold'}"] if true else []
    if false:
        verb = "does not" if len(false) == 1 else "do not"
        clauses.append(f"{listing(false)} {verb}{'' if true else ' hold'}")
    return ", and ".join(clauses) or "its body is empty"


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
