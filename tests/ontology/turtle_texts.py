"""Small Turtle files for tests, and random ones that use every part of the syntax."""

from dlprograms.ontology.model import OWL, RDFS, XSD
from ontology.rdfxml_texts import BASE, NS, read_text

HEADING = (
    f"@prefix : <{NS}> .\n@prefix owl: <{OWL}> .\n"
    f"@prefix rdfs: <{RDFS}> .\n@prefix xsd: <{XSD}> .\n@base <{BASE}> .\n"
)
COMMENT = "# 🙂 ; [ <a> \"it's"

LITERALS = [
    '"x"',
    "'y # z'",
    '"""two\n"lines" ; ."""',
    "'''🙂 ]'''",
    r'"\"\u00e9\\"',
    '"x"@en',
    '"7"^^xsd:int',
    "5",
    "-2.5",
    "true",
]


def read(body):
    return read_text(HEADING + body)


class Writer:
    def __init__(self, random):
        self.random = random
        self.line_end = random.choice(["\n", "\r\n"])

    def file(self):
        return HEADING + "".join(self.statement() for _ in range(self.random.randint(1, 5)))

    def statement(self):
        match self.random.randrange(12):
            case 0:
                return f"PREFIX p: <{NS}>{self.gap()}p:a p:r p:1 .{self.gap()}"
            case 1:
                return f"@prefix p: <{NS}x> .{self.gap()}p:a :r p:1 .{self.gap()}"
            case 2:
                parts = [
                    "[] a owl:NegativePropertyAssertion",
                    f"owl:sourceIndividual {self.name()}",
                    "owl:assertionProperty :r",
                    f"owl:targetIndividual {self.name()}",
                ]
                text = self.joined(";", parts)
            case 3:
                name = self.name()
                parts = [
                    f"{name} a :B . [ a owl:Axiom",
                    f"owl:annotatedSource {name}",
                    "owl:annotatedProperty <http://www.w3.org/1999/02/22-rdf-syntax-ns#type>",
                    'owl:annotatedTarget :B ; rdfs:comment "why" ]',
                ]
                text = self.joined(";", parts)
            case 4:
                text = f"[ {self.groups(1)} ] {self.random.choice(['', self.groups(1)])}"
            case _:
                text = f"{self.individual()}{self.gap()}{self.groups(0)}"
        return f"{text}{self.gap(may_be_empty=True)}.{self.gap()}"

    def groups(self, depth):
        groups = [self.group(depth) for _ in range(self.random.randint(1, 3))]
        return self.joined(";", groups) + self.random.choice(["", "", " ;", ";;"])

    def group(self, depth):
        predicate, write = self.random.choice(
            [
                ("a", self.concept),
                (":r", lambda: self.value(depth)),
                ("<#s>", lambda: self.value(depth)),
                (":d", lambda: self.random.choice(LITERALS)),
                ("rdfs:label", lambda: '"label"'),
            ]
        )
        objects = [write() for _ in range(self.random.randint(1, 3))]
        return predicate + self.gap() + self.joined(",", objects)

    def concept(self):
        union = f"[ owl:unionOf ( :A{self.gap()}:C ) ]"
        complement = "[ a owl:Class ; owl:complementOf :A ]"
        return self.random.choice([":A", ":B", "<#C>", "owl:NamedIndividual", union, complement])

    def value(self, depth):
        if depth < 2 and self.random.random() < 0.2:
            return f"[{self.gap(may_be_empty=True)}{self.groups(depth + 1)}{self.gap()}]"
        return self.individual()

    def individual(self):
        return self.random.choice([self.name(), self.name(), self.name(), "_:n", "_:1", "[]"])

    def name(self):
        return self.random.choice([":a", "<#a>", ":b", ":1", r":c\,d", ":é.x", f"<{NS}b>"])

    def joined(self, mark, parts):
        text = parts[0]
        for part in parts[1:]:
            text += self.gap(may_be_empty=True) + mark + self.gap(may_be_empty=True) + part
        return text

    def gap(self, may_be_empty=False):
        gaps = [" ", " ", "\t", f"{self.line_end}    ", f" {COMMENT}{self.line_end}"]
        return self.random.choice(gaps + [""] * 3 * may_be_empty)
