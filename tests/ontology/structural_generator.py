"""Random assertions, and files that state them in a random layout."""

from xml.sax.saxutils import escape

from dlprograms.ontology.model import RDF, XSD, Assertion, Literal, is_unnamed
from ontology.rdfxml_texts import NS
from ontology.structural_texts import functional, manchester, owl_xml

REMARK = "🙂 Types: A, (B"
_INDIVIDUALS = [NS + "a", NS + "é", NS + "1", "urn:other:c", "_:x1"]
_LITERALS = [
    Literal('"#), \\ <&🙂'),
    Literal("x", RDF + "langString", "en"),
    Literal("7", XSD + "integer"),
]


def random_assertions(random, most):
    def one():
        subject, positive = random.choice(_INDIVIDUALS), random.random() < 0.7
        name, values = random.choice([("A", []), ("B", []), ("r", _INDIVIDUALS), ("d", _LITERALS)])
        return Assertion(
            NS + name, (subject, *random.sample(values, min(1, len(values)))), positive
        )

    return [one() for _ in range(random.randint(0, most))]


def _keyword(assertion):
    sort = "Data" if isinstance(assertion.arguments[-1], Literal) else "Object"
    return sort, f"{'' if assertion.positive else 'Negative'}{sort}PropertyAssertion"


class Writer:
    def __init__(self, random):
        self.random = random
        self.line_end = random.choice(["\n", "\r\n"])

    def functional(self, assertions):
        axioms = ["SubClassOf(:A :B)", *map(self._functional_axiom, assertions)]
        return self._finish(functional(self._spread(axioms, f"# {REMARK}\n")))

    def owl_xml(self, assertions):
        axioms = ['<SubClassOf><Class IRI="#A"/><Class IRI="#B"/></SubClassOf>']
        axioms += map(self._xml_axiom, assertions)
        return self._finish(owl_xml(self._spread(axioms, f"<!-- {REMARK} -->")))

    def manchester(self, assertions):
        words, frame, section = ["Class: A SubClassOf: B"], None, None
        for assertion in sorted(assertions, key=lambda a: (a.arguments[0], len(a.arguments))):
            subject, *value = assertion.arguments
            keyword = "Facts:" if value else "Types:"
            if subject != frame or self.random.random() < 0.1:
                words.append(f"Individual: {self._word(subject)}")
                frame, section = subject, None
            words.append("," if keyword == section else keyword)
            if not keyword == section == "Facts:":  # py-horned-owl takes none on a later fact.
                words.append(self._sometimes('Annotations: :p "x", :p :a'))
            section = keyword
            item = " ".join(map(self._word, [assertion.predicate, *value]))
            words.append(item if assertion.positive else f"not {item}")
        return self._finish(manchester(self._spread(words, f"# {REMARK}\n")))

    def _functional_axiom(self, assertion):
        predicate, *arguments = map(self._word, [assertion.predicate, *assertion.arguments])
        keyword = _keyword(assertion)[1] if len(arguments) == 2 else "ClassAssertion"
        if len(arguments) == 1 and not assertion.positive:
            predicate = f"ObjectComplementOf({predicate})"
        parts = [self._sometimes('Annotation(:p ")")'), predicate, *arguments]
        return f"{keyword}({self._spread(parts)})"

    def _xml_axiom(self, assertion):
        sort, keyword = _keyword(assertion)
        predicate = self._element(f"{sort}Property", assertion.predicate)
        if len(assertion.arguments) == 1:
            keyword, predicate = "ClassAssertion", self._element("Class", assertion.predicate)
            if not assertion.positive:
                predicate = f"<ObjectComplementOf>{predicate}</ObjectComplementOf>"
        note = '<Annotation><AnnotationProperty IRI="#p"/><Literal>x</Literal></Annotation>'
        arguments = [self._element("NamedIndividual", value) for value in assertion.arguments]
        parts = [self._sometimes(note), predicate, *arguments]
        return f"<{keyword}>{self._spread(parts)}</{keyword}>"

    def _element(self, name, value):
        if isinstance(value, Literal):
            kind = 'xml:lang="en"' if value.language else f'datatypeIRI="{value.datatype}"'
            return f"<Literal {kind}>{escape(value.text)}</Literal>"
        if is_unnamed(value):
            return f'<AnonymousIndividual nodeID="{value[2:]}"/>'
        spellings = [f'IRI="{value}"', f'IRI="{value.replace(NS, "#")}"']
        if value.startswith(NS):
            spellings.append(f'abbreviatedIRI="{value.replace(NS, ":")}"')
        return f"<{name} {self.random.choice(spellings)}/>"

    def _word(self, value):
        if isinstance(value, Literal):
            text = value.text.replace("\\", "\\\\").replace('"', '\\"')
            return f'"{text}"@en' if value.language else f'"{text}"^^<{value.datatype}>'
        if value.startswith(NS) and self.random.random() < 0.7:
            return value.replace(NS, ":")
        return value if is_unnamed(value) else f"<{value}>"

    def _sometimes(self, text):
        return text if self.random.random() < 0.2 else ""

    def _spread(self, parts, comment=""):
        gaps = [" ", "\n", "\n    ", " \n\n\t", f" {comment}"]
        return "".join(part + self.random.choice(gaps) for part in parts)

    def _finish(self, text):
        return self.random.choice([text, text.rstrip()]).replace("\n", self.line_end)
