"""The hover of a name, as Markdown."""

from collections import Counter
from collections.abc import Iterator, Sequence

from dlprograms.ide.navigation.occurrences import definitions
from dlprograms.ide.navigation.symbols import Const, Entity, Individual, Predicate, Symbol
from dlprograms.ide.navigation.vocabulary import Vocabulary
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.ontology import model
from dlprograms.ontology.names import LOCAL_NAMESPACE
from dlprograms.ontology.signature import entities_in
from dlprograms.syntax import tree
from dlprograms.syntax.rule_parts import heads_of, signatures
from dlprograms.text.markdown import code, code_block, link, prose, strong
from dlprograms.text.source import Location
from dlprograms.text.words import counted, listing

MAX_STATEMENTS = 8
MAX_PLACES = 4
BRIEF_COMMENT_LENGTH = 160
_BUILT_IN = {
    model.SAME_AS: "It says that two names stand for one individual.",
    model.DIFFERENT_FROM: "In `#abox`, it says that two names stand for different individuals.",
    model.TOP_ROLES[0]: "It relates every individual to every individual.",
    model.TOP_ROLES[1]: "It relates every individual to every data value.",
    **dict.fromkeys(model.BOTTOM_ROLES, "It relates nothing."),
}


def describe(linked: LinkedProgram, symbol: Symbol, brief: bool = False) -> str:
    """Return the hover of a symbol, or "" if it has none. A brief one is a single paragraph."""
    match symbol:
        case Predicate():
            return (" " if brief else "\n\n").join(_predicate(linked, symbol))
        case Entity() | Individual():
            vocabulary = Vocabulary.of(linked, symbol)
            if brief:
                comment = vocabulary.comment(symbol.iri, BRIEF_COMMENT_LENGTH)
                return f"{_title(vocabulary, symbol)} {comment}".strip()
            return "\n\n".join(filter(None, _name(vocabulary, symbol)))
        case Const(name):
            statements = linked.program.statements
            texts = (
                s.text for s in statements if isinstance(s.node, tree.Const) and s.node.name == name
            )
            return code(next(texts))
    return ""


def _predicate(linked: LinkedProgram, predicate: Predicate) -> Iterator[str]:
    yield f"{code(str(predicate))} is a predicate."
    signed = {(sign + predicate.name, predicate.arity) for sign in ("", "-")}
    counts: Counter[str] = Counter()
    for node in (statement.node for statement in linked.program.statements):
        if isinstance(node, tree.Facts):
            counts["fact"] += len(node.rows.get((predicate.name, predicate.arity), ()))
        elif any(signed.intersection(signatures(atom)) for atom in heads_of(node)):
            counts["fact" if _is_fact(node) else "rule"] += 1
    if amounts := [counted(counts[noun], noun) for noun in ("fact", "rule") if counts[noun]]:
        places = dict.fromkeys(map(_link, definitions(linked, predicate)))
        yield f"Defined by {listing(amounts)}, at {listing(places, most=MAX_PLACES)}."
    else:
        yield "No rule or fact defines it."


def _is_fact(node: tree.Node) -> bool:
    match node:
        case tree.Rule(_, (tree.Literal(atom=tree.Atom()),), ()):
            return True
    return False


def _link(place: Location) -> str:
    return link(prose(f"{place.source.path.name}:{place.line}"), place.source, place.line)


def _title(vocabulary: Vocabulary, symbol: Entity | Individual) -> str:
    name = code(written := vocabulary.names(symbol).write(symbol.iri))
    entities = vocabulary.display.entities
    if isinstance(symbol, Entity) and symbol.iri in _BUILT_IN:
        return f"{name} is built into OWL. {_BUILT_IN[symbol.iri]}"
    if isinstance(symbol, Entity) and symbol.iri not in entities.known:
        is_datatype = entities.is_datatype(symbol.iri)
        return f"{name} is {'a datatype' if is_datatype else 'not in the ontology'}."
    kind, label = vocabulary.kind(symbol).value, vocabulary.label(symbol.iri)
    article = "an" if kind.startswith("i") else "a"
    return f"{name} is {article} {kind}{f': {strong(label, written)}' if label else ''}."


def _name(vocabulary: Vocabulary, symbol: Entity | Individual) -> Iterator[str]:
    iri, display = symbol.iri, vocabulary.display.labelled
    yield _title(vocabulary, symbol)
    if not vocabulary.names(symbol).has(iri):
        return
    yield vocabulary.comment(iri)
    yield "" if iri.startswith(LOCAL_NAMESPACE) else code(iri)
    contents = [document.content for document in vocabulary.documents]
    assertions = (assertion for content in contents for assertion in content.assertions)
    if isinstance(symbol, Individual):
        about = sorted(
            {a: None for a in assertions if iri in a.arguments}, key=lambda a: a.arguments[0] != iri
        )
        yield from _listed([display.assertion(a) for a in about[:MAX_STATEMENTS]], len(about))
        return
    having = {a: None for content in contents for a in content.axioms if iri in entities_in(a)}
    axioms = sorted(having, key=lambda axiom: next(entities_in(axiom)) != iri)
    yield from _listed([display.axiom(axiom) for axiom in axioms[:MAX_STATEMENTS]], len(axioms))
    if count := len({assertion for assertion in assertions if assertion.predicate == iri}):
        yield f"It has {counted(count, 'assertion')}."


def _listed(lines: Sequence[str], total: int) -> Iterator[str]:
    if lines:
        yield code_block("\n".join(lines))
    if total > len(lines):
        yield f"… and {total - len(lines):,} more."
