"""Random programs from clingo's own grammar, in random layout, and what clingo makes of them."""

import re

import clingo
import clingo.ast

# A word in angle brackets is a rule. An alternative that is repeated is more likely.
GRAMMAR = {
    "statement": [
        *["<head> ."] * 4,
        *["<head> :- <body> ."] * 8,
        *["{ <atom> ; <atom> } ."] * 3,
        "<head> :- .",
        ":- <body> .",
        "#show <signature> .",
        "#show <term> .",
        "#show <term> : <body> .",
        "#defined <signature> .",
        "#const n = <number> . <precedence>",
        "#const m = f ( n , - <number> ) .",
    ],
    "precedence": ["", "[ default ]", "[ override ]"],
    "signature": ["<predicate> / 0", "<predicate> / 1", "- <predicate> / 0x1"],
    "head": [*["<atom>"] * 4, "<literal>", "<disjunction>", "<lower> <choice> <upper>"],
    "disjunction": ["<disjunct> <conditional>", "<disjunct> <disjunction>", "<conditional>"],
    "disjunct": ["<atom> ,", "<atom> |", "<conditional> ;", "<atom> : <literals> |"],
    "choice": ["{ <conditionals> }", "{ }", "<function> { <head_elements> }", "<function> { }"],
    "head_elements": ["<head_element>", "<head_element> ; <head_elements>"],
    "head_element": ["<terms> : <conditional>", ": <conditional>"],
    "body": ["<item>", "<item>", "<item> , <body>", "<item> ; <body>", "d ( X ) , <body>"],
    "item": [*["<literal>"] * 3, "<conditional>", "<nots> <lower> <aggregate> <upper>"],
    "aggregate": ["{ <conditionals> }", "{ }", "<function> { <elements> }", "<function> { }"],
    "elements": ["<element>", "<element> ; <elements>"],
    "element": ["<terms>", "<terms> :", "<terms> : <literals>", ":", ": <literals>"],
    "function": ["#count", "#sum", "#sum+", "#min", "#max"],
    "lower": ["", "<number>", "<term>", "<term> <relation>"],
    "upper": ["", "<number>", "<term>", "<relation> <term>"],
    "conditionals": ["<conditional>", "<conditional> ; <conditionals>"],
    "conditional": ["<literal>", "<atom>", "<literal> :", "<literal> : <literals>"],
    "literals": ["<literal>", "<literal>", "<literal> , <literals>", "d ( X ) , <literals>"],
    "literal": [*["<nots> <atom>"] * 5, "<nots> <term> <comparands>", "<nots> <boolean>"],
    "boolean": ["#true", "#false"],
    "comparands": [*["<relation> <term>"] * 3, "<relation> <term> <comparands>"],
    "relation": ["=", "==", "!=", "<>", "<", "<=", ">", ">="],
    "nots": ["", "", "", "not", "not not"],
    "atom": ["<predicate>", "<predicate> ( <pool> )", "- <predicate> ( <term> )", "- <predicate>"],
    "predicate": ["p", "p", "q", "q", "v", "a1", "_r", "'s", "t'", "nota", "default", "n"],
    "pool": [*["<term>"] * 4, "<terms>", "", "<pool> ; <pool>"],
    "terms": ["<term>", "<term>", "<term> , <terms>"],
    "tuples": ["<terms>", "<terms> ,", ",", "", "<tuples> ; <tuples>"],
    "term": [
        *["<number>"] * 8,
        *["<constant>"] * 3,
        "X",
        "<small> <operator> <small>",
        "<small> <operator> <small> <operator> <number>",
        "<sign> <term>",
        "( <tuples> )",
        "<name> ( <pool> )",
        "| <term> |",
        "| <term> ; <term> |",
    ],
    "small": ["1", "2", "X", "- 1", "( 0 ; 1 )"],
    "constant": ["<name>", "<name>", '"% a."', "#inf", "#supremum", "_", "'Y"],
    "name": ["a", "f", "v", "n", "m", "b'", "override"],
    "number": ["0", "1", "1", "2", "3", "0xA", "0o2", "0b10"],
    "sign": ["-", "~"],
    "operator": ["+", "-", "*", "/", "\\", "**", "&", "?", "^", ".."],
}
_RULE = re.compile(r"<(\w+)>")
_COMMENTS = ["% a. *%\n", "%* b. *%", "%* %* *% % *%\n*%", "#! c.\n", "%**%"]


def tokens(random, rule, depth=0):
    choices = GRAMMAR[rule]
    for word in (choices[0] if depth > 12 else random.choice(choices)).split():
        if inner := _RULE.fullmatch(word):
            yield from tokens(random, inner[1], depth + 1)
        else:
            yield word


def laid_out(random, words):
    """Join tokens by random gaps. Two may merge into one, so clingo has the last word."""
    gaps = random.choice([[""], [" "], ["", " "], ["", " ", "\n", "\r\n  ", "\t"]])
    # clingo alone takes `#show p/1.` for a term if it has a comment in it.
    text, comment_share = "", 0 if "#show" in words and "/" in words else 0.02
    for word in words:
        gap = random.choice(_COMMENTS) if random.random() < comment_share else random.choice(gaps)
        text += gap or " " * bool(re.match(r"[\w']{2}", text[-1:] + word[0]))
        text += word
    return text


def parses(text):
    try:
        clingo.ast.parse_string(text, lambda _: None, logger=lambda *_: None)
    except RuntimeError:
        return False
    return True


def statements(text):
    """Return clingo's statements, each as clingo writes it."""
    found = []
    clingo.ast.parse_string(text, found.append, logger=lambda *_: None)
    return [str(node) for node in found[1:] if node.ast_type is not clingo.ast.ASTType.Comment]


def answer_sets(text, most=200):
    """Return None if clingo refuses the program, or if it has too many answer sets."""
    control = clingo.Control([str(most), "--warn=none"], logger=lambda *_: None)
    try:
        control.add(text)
        control.ground([("base", [])])
    except RuntimeError:
        return None
    with control.solve(yield_=True) as models:
        found = [frozenset(map(str, model.symbols(shown=True))) for model in models]
    return set(found) if len(found) < most else None


def program(random):
    """Return a program that clingo can ground."""
    text = "d(1..2)."
    for _ in range(random.randint(1, 6)):
        words = list(tokens(random, "statement"))
        longer = text + laid_out(random, words)
        if answer_sets(longer) is not None:
            text = longer
    return text
