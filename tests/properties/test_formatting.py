"""The formatter on statements of every form, with random space, comments and damage."""

import re
from dataclasses import fields

from hypothesis import given
from hypothesis import strategies as st

from dlprograms.syntax import facts, tree
from dlprograms.syntax.comments_and_labels import comments
from dlprograms.syntax.formatting import format_file
from dlprograms.syntax.parser import parse, parse_statement
from dlprograms.text.source import Source, Span
from programs import MAIN
from properties.harness import examples

# A space stands where any gap may, and `·` where one is needed.
STATEMENTS = [
    'p ( a , 1 , "x%y." ) .',
    "- q ( f ( X ) , ( 1 , ) ; ns:b ) .",
    "a·v·b | - c ; d :- not·not·e , X = 1 .. 3 , Y != | X - - 1 | ** 2 & b \\ ~ 3 .",
    "1 <= { p ( X ) : q ( X ) , r ; s } 2 :- .",
    ":- #sum+ { X , 1 : p ( X ) ; : q } > - 1 , ns:a = X ; a·: b .",
    "a ∨ ¬ b ← DL [ A ⊎ p , r·-= - q ; ∃ r⁻.B ⊓ ¬ C ] ( X ) , X ≠ #sup .",
    "a :- DL [ ; ( A ( X ) , r ( X , Y ) ) v·B ( X ) ] ( X ) , not·DL [ A ⊑ B ] .",
    'a :- &dlC [ "o" , a , b , c , d , "C" ] ( X ) .',
    '#namespace ( "u" , "http://e.org/#" )',
    '#ontology "o.owl" .',
    "#const·n = 3 . #show - p / 1 . #show·X·: p ( X ) .",
    "#tbox { A·subClassOf·inverse ( r ) min·2·-B·or { a , b } . transitive·r . A ⊑ ∃ r·. }",
    '#abox { A ( a ) . - r ( a , _:x ) . ( r·some·B ) ( "a b" ) . age ( a , - 1.5 ) . }',
]
SPACES = [" ", "  ", "\t"]
BREAKS = ["\n", "\r\n   ", " \n\n\n", " % a. b \n", '%* "\n %* c *% *%', "%*d*%"]


@st.composite
def texts(draw, gaps, damaged=False):
    template = "·".join(draw(st.lists(st.sampled_from(STATEMENTS), min_size=1, max_size=4)))
    random = draw(st.randoms(use_true_random=True))

    def gap(found):
        return found[0] if found[1] else random.choice(gaps if found[0] == "·" else [*gaps, "", ""])

    text = re.sub(r'("[^"]*")|[ ·]', gap, template)
    for _ in range(random.randint(1, 3) if damaged else 0):
        at = random.randrange(len(text))
        text = text[:at] + random.choice(["", *'."%{}(', "%*"]) + text[at + random.randint(0, 1) :]
    return template, text


def formatted(text):
    return format_file(parse(Source(MAIN, text))).new_text


def shape(node):
    """A tree without its places."""
    if isinstance(node, tree.Node):
        return type(node), *(shape(getattr(node, field.name)) for field in fields(node))
    if isinstance(node, tuple):
        return None if isinstance(node, Span) else [shape(part) for part in node]
    return node


def trees(statement):
    if not isinstance(statement.node, tree.Facts):
        return [statement.node]
    spans = facts.spans(statement.text, statement.node.span)
    return [parse_statement(statement.text[start:end]) for start, end in spans]


def reading(text):
    parsed = parse(Source(MAIN, text))
    return (
        [shape(node) for statement in parsed.statements for node in trees(statement)],
        [(broken.diagnostic.message, broken.rule_text) for broken in parsed.broken],
        [text[start:end] for (start, end), _ in comments(text)],
        "".join(text.split()),
    )


@examples(200)
@given(texts(SPACES + BREAKS) | texts(SPACES + BREAKS, damaged=True))
def test_meaning_and_comments_are_kept_and_once_is_enough(case):
    _, text = case
    after = formatted(text)
    assert reading(after) == reading(text)
    assert formatted(after) == after


@examples(100)
@given(texts(SPACES))
def test_the_result_does_not_depend_on_the_spaces_before(case):
    template, text = case
    assert not parse(Source(MAIN, text)).broken
    assert formatted(text) == formatted(template.replace("·", " "))
