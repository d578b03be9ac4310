"""By HermiT, each correction that is offered ends its clash and makes no new conflict."""

from collections import Counter
from functools import cache
from itertools import combinations
from random import Random

from against_hermit import signature
from against_hermit.test_entailments import examples
from against_hermit.writing import document
from dlprograms.algorithms.union_find import UnionFind
from dlprograms.ide.fixes import corrections
from dlprograms.ontology import model
from dlprograms.ontology.model import SAME_AS, THING, XSD, Assertion, Literal, Role, SubClassOf
from programs import analyse

A, B, C, D = (model.Named(name) for name in signature.CONCEPTS[:4])
R, S = map(Role, signature.SIMPLE_ROLES[:2])
U, V = map(Role, signature.DATA_ROLES[:2])
NAMES = signature.INDIVIDUALS[:3]
INTEGER, BOOLEAN, STRING = (model.Datatype(XSD + name) for name in ("integer", "boolean", "string"))
"""This version of HermiT lets any literal pass for an xsd:double, so that is not among them."""
LARGE = model.Datatype(INTEGER.name, ((XSD + "minInclusive", Literal("1", INTEGER.name)),))
AXIOMS = [
    SubClassOf(THING, model.AtMost(1, R, THING)),
    SubClassOf(THING, model.AtMost(1, R.inverse, THING)),
    SubClassOf(A, model.AtMost(1, S, THING)),
    SubClassOf(THING, model.AtMost(1, U, THING)),
    SubClassOf(THING, model.Only(U, INTEGER)),
    SubClassOf(THING, model.Only(V, BOOLEAN)),
    SubClassOf(A, model.Only(U, STRING)),
    SubClassOf(B, model.Only(U, LARGE)),
    SubClassOf(A, model.Or((model.Only(U, BOOLEAN), C))),
    SubClassOf(model.Some(U, INTEGER), B),
    SubClassOf(model.Some(R, A), B),
    SubClassOf(B, model.OneOf(NAMES[:1])),
    SubClassOf(model.And((B, C)), model.NOTHING),
    model.SubPropertyOf((S,), R),
    model.SubPropertyOf((U,), V),
    model.DifferentIndividuals(NAMES[:2]),
]
FORBIDDEN = SubClassOf(model.And((A, B)), D)
LITERALS = [Literal(text, kind.name) for text in "01" for kind in (INTEGER, BOOLEAN, STRING)]
NS = "http://example.org/#"
PROGRAM = f'#ontology "o.ofn". :- DL[; {D.name}](X).'


def random_assertion(random):
    subject = random.choice(NAMES)
    return random.choice(
        [
            Assertion(random.choice([A, B, C]).name, (subject,)),
            Assertion(random.choice([R, R, S]).name, (subject, random.choice(NAMES))),
            Assertion(random.choice([U, U, V]).name, (subject, random.choice(LITERALS))),
        ]
    )


def local(assertion):
    """An assertion of the engine's, with the names that the tests write."""
    values = (v.removeprefix(NS) if isinstance(v, str) else v for v in assertion.arguments)
    return Assertion(assertion.predicate.removeprefix(NS), tuple(values))


class Judge:
    """HermiT on the parts of one ABox. Names that no link of it connects are distinct."""

    def __init__(self, hermit, axioms, abox):
        links = UnionFind(a.arguments for a in abox if a.predicate == SAME_AS).sets()
        pairs = (p for p in combinations(NAMES, 2) if not any({*p} <= {*own} for own in links))
        given = [*axioms, *map(model.DifferentIndividuals, pairs)]
        self.abox = abox
        self.is_consistent = cache(lambda *part: hermit.is_consistent([*given, *part]))

    def clashes(self):
        found = []
        for size in range(len(self.abox) + 1):
            for part in combinations(self.abox, size):
                if not any(map(set(part).issuperset, found)) and not self.is_consistent(*part):
                    found.append(frozenset(part))
        return set(found)

    def forbidden(self):
        """The names that some consistent part of the ABox puts in D."""
        sizes = range(len(self.abox) + 1)
        parts = [p for n in sizes for p in combinations(self.abox, n) if self.is_consistent(*p)]
        denials = {name: Assertion(D.name, (name,), False) for name in NAMES}
        return {n for n in NAMES if not all(self.is_consistent(*p, denials[n]) for p in parts)}


def test_corrections(hermit):
    seen = Counter()
    for seed in range(examples(60)):
        random = Random(seed)
        axioms = [*random.sample(AXIOMS, 6), FORBIDDEN]
        abox = list(dict.fromkeys(random_assertion(random) for _ in range(5)))
        analysis = analyse(PROGRAM, {"o.ofn": (text := document([*axioms, *abox]))})
        before = Judge(hermit, axioms, abox)
        for finding in analysis.findings:
            for fix in corrections.fixes(analysis, finding):
                [change] = fix.changes()
                [edited] = analyse(PROGRAM, {"o.ofn": change.new_text}).linked.all_documents
                after = Judge(hermit, axioms, list(map(local, edited.content.assertions)))
                case = f"{fix.title}\n{text}"
                old = list(map(local, fix.change.deleted))
                own = frozenset(map(local, finding.conflict.assertions))
                left = {frozenset(original(a, abox, old) for a in c) for c in after.clashes()}
                assert left <= before.clashes() - {own}, case
                assert after.forbidden() <= before.forbidden(), case
                seen[fix.title.split()[0]] += 1
    assert min(seen["Change"], seen["Declare"]) >= 5, seen


def original(assertion, abox, changed):
    """The assertion that a new one has replaced, or else itself."""
    alike = (old for old in changed if (old[0], old[1][0]) == (assertion[0], assertion[1][0]))
    same = (old for old in alike if old.arguments[1].text == assertion.arguments[1].text)
    return assertion if assertion in abox else next(same, assertion)
