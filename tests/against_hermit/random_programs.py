"""Random programs whose DL-atoms are fed by facts, by choices and by each other."""

from dataclasses import replace

from against_hermit.brute_force import Case
from against_hermit.contradictions import deep_contradiction
from against_hermit.generator import Generator
from against_hermit.questions import further_questions, opposite_of, questions
from against_hermit.signature import CONCEPTS, DATA_ROLES, INDIVIDUALS, STRANGER
from dlprograms.ontology.model import Assertion, Named, Not, is_unnamed
from oracle.programs import Atom, DLAtom, Input, Rule

MAX_ASSERTIONS = 5
_DERIVED = ("one", "two")


class Cases:
    def __init__(self, oracle, random, profile):
        self._oracle, self._random, self._profile = oracle, random, profile
        self._make = Generator(random, profile)
        self._constants = INDIVIDUALS + (STRANGER,) * self._chance(0.15)
        self._dropped = []

    def ontology(self, is_consistent=True):
        """Return a case without rules. Its TBox has a model, even if its ABox clashes.

        The ontology has a deep contradiction, or lacks one assertion of it. Later questions and
        inputs favour that assertion.
        """
        ontology, core = deep_contradiction(self._oracle, self._make, self._random)
        others = [one for one in ontology if one not in core and self._chance(0.5)]
        tbox = [one for one in (*core, *others) if not isinstance(one, Assertion)]
        while not self._oracle.is_consistent(tbox):
            tbox.remove(self._random.choice(tbox))
        abox = list(filter(_is_shown_as_written, (*core, *others)))[:MAX_ASSERTIONS]
        case = Case(self._oracle, tuple(tbox), ())
        while is_consistent and not case.is_consistent(abox):
            needed = [one for one in abox if one in core and opposite_of(one)]
            abox.remove(dropped := self._random.choice(needed or abox))
            self._dropped += [dropped] * bool(needed)
        return replace(case, abox=tuple(abox))

    def clashing_ontology(self):
        return self.ontology(is_consistent=False)

    def query(self):
        """Return a question that takes constants as its arguments, so no conjunctive query."""
        return self.query() if "(X)" in (found := self.question()).query else found

    def question(self):
        if self._dropped and self._chance(0.6):
            return opposite_of(self._random.choice(self._dropped))
        found = [*questions(self._random, self._profile)]
        found += further_questions(self._random, self._profile)
        return self._random.choice([one for one in found if one.query not in DATA_ROLES])

    def program(self):
        case, heads = self.ontology(), self._random.choices(_DERIVED, k=self._random.randint(2, 3))
        rules = [*self._feeds(), *map(self._rule, heads)]
        rules += [self._constraint()] * self._chance(0.3)
        options = {"semantics": "weak"} if self._chance(0.1) else {}
        return replace(case, rules=tuple(rules), options=options)

    def troubled_program(self):
        """Return one that has no answer set, unless a few further constraints still leave one."""
        case = replace(self.ontology(self._chance(0.75)), options=self._options())
        rules = (*self._feeds(), self._rule(_DERIVED[0]))
        harmless = []
        for _ in range(8):
            tried = replace(case, rules=(*rules, *harmless[:1], self._constraint(case)))
            if next(tried.answer_sets(), None) is None and tried.minimal_repairs():
                break
            harmless += tried.rules[-1:] * (next(tried.answer_sets(), None) is not None)
        return tried

    def _options(self):
        options = {"max_deletions": self._random.randint(1, 2)} if self._chance(0.2) else {}
        if self._chance(0.4):
            names = [*CONCEPTS[:3], "-A", "-B"]
            options["add_predicates"] = self._random.sample(names, self._random.randint(1, 2))
            options["max_additions"] = self._random.randint(1, 2)
        return options

    def _feeds(self):
        """Return the rules for `fact`, `guess` and `link`."""
        guess, pair = self._row(1), self._row(2)
        return [
            *(Rule((Atom("known", (name,)),)) for name in INDIVIDUALS),
            Rule((Atom("fact", self._row(1)),)),
            Rule((Atom("guess", guess), Atom("guess", self._row(1)))[: 1 + self._chance(0.5)]),
            Rule((Atom("guess", self._row(1)), Atom("link", pair))),
        ]

    def _rule(self, name):
        term = "X" if self._chance(0.6) else self._constant()
        first, *rest = (self._dl_atom(term) for _ in range(1 + self._chance(0.25)))
        positive, negative = ([], [first]) if self._chance(0.3) else ([first], [])
        self._random.choice([positive, negative]).extend(rest)
        if self._chance(0.15):
            negative.append(Atom(self._random.choice(_DERIVED), (term,)))
        if term == "X" and (self._chance(0.3) or not any("X" in a.terms for a in positive)):
            positive.append(Atom(self._random.choice(["known", "known", "guess"]), (term,)))
        return Rule((Atom(name, (term,)),), tuple(positive), tuple(negative))

    def _constraint(self, case=None):
        """Only a repair that adds assertions can usually meet a demand that something holds."""
        name = self._constant()
        atom = Atom(_DERIVED[0], (name,)) if self._chance(0.3) else self._dl_atom(name)
        is_demand = self._chance(0.6 if case and "max_additions" in case.options else 0.25)
        return Rule((), (), (atom,)) if is_demand else Rule((), (atom,))

    def _dl_atom(self, term):
        question = self.question() if term == "X" else self.query()
        terms = self._random.sample([term, self._constant()][: question.arity], question.arity)
        inputs = tuple(self._input() for _ in range(self._random.choice([0, 1, 1, 1, 2])))
        return DLAtom(inputs, question, tuple(terms))

    def _input(self):
        if self._chance(0.2):
            return Input(self._make.role().name, self._random.choice(["+=", "+=", "-="]), "link")
        operator = self._random.choice(["+=", "+=", "+=", "-=", "-=", "~="])
        predicate = self._random.choice(["fact", "guess", "guess", _DERIVED[0], *_DERIVED])
        names = [one.predicate for one in self._dropped if len(one.arguments) == 1]
        return Input(self._random.choice([*names, self._make.name().name]), operator, predicate)

    def _row(self, arity):
        return tuple(self._constant() for _ in range(arity))

    def _constant(self):
        favoured = (name for one in self._dropped for name in one.arguments)
        return self._random.choice([*self._constants, *favoured])

    def _chance(self, probability):
        return self._random.random() < probability


def _is_shown_as_written(statement):
    match statement:
        case Assertion(str(name), arguments):
            return name not in DATA_ROLES and not any(map(is_unnamed, arguments))
        case Assertion(Named() | Not(Named())):
            return False
    return isinstance(statement, Assertion) and _is_plain(statement)


def _is_plain(assertion):
    return not any(word in repr(assertion) for word in ("Literal", "Datatype", "_:"))
