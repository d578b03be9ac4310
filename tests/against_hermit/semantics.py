"""Unique names, DL-safe rules and keys, said in the plain OWL that HermiT is trusted with."""

from itertools import combinations, product

from against_hermit.signature import DATA_ROLES, INDIVIDUALS, STRANGER
from dlprograms.ontology import model
from dlprograms.ontology.model import Assertion, Role, SwrlAtom, SwrlRule, Variable

_ANYWHERE = Role("anywhere")
"""Nothing restricts this role, so it can lead from one individual to any other."""
_REMEMBERED = 300


class Oracle:
    """It remembers the latest verdicts, which also settle subsets and supersets."""

    def __init__(self, hermit, unique_names=True):
        self._hermit, self.unique_names = hermit, unique_names
        self._consistent, self._inconsistent = [], []
        self._numbers = {}

    def is_consistent(self, statements):
        """Raises UndecidedError."""
        assertions = [one for one in statements if isinstance(one, Assertion)]
        names = INDIVIDUALS + (STRANGER,) * any(STRANGER in one.arguments for one in assertions)
        distinct = unlinked(names, assertions) if self.unique_names else ()
        statements = dict.fromkeys([*statements, *distinct])
        key = {self._numbers.setdefault(one, len(self._numbers)) for one in statements}
        if any(key <= known for known in reversed(self._consistent[-_REMEMBERED:])):
            return True
        if any(key >= known for known in reversed(self._inconsistent[-_REMEMBERED:])):
            return False
        plain = [new for at, old in enumerate(statements) for new in _plain(old, names, f"K{at}")]
        verdict = self._hermit.is_consistent(plain)
        (self._consistent if verdict else self._inconsistent).append(key)
        return verdict


def unlinked(names, assertions):
    groups = {name: {name} for name in names}
    for predicate, arguments, positive in assertions:
        if predicate == model.SAME_AS and positive:
            group = groups[arguments[0]] | groups[arguments[1]]
            groups |= dict.fromkeys(group, group)
    pairs = (pair for pair in combinations(names, 2) if pair[1] not in groups[pair[0]])
    return list(map(model.DifferentIndividuals, pairs))


def _plain(statement, names, fresh):
    """A key is applied to these names only, though the witnesses of refutations have names too."""
    match statement:
        case model.HasKey(concept, roles) if roles[0].name in DATA_ROLES:
            named = model.And((concept, model.OneOf(names)))
            keyed = model.Named(fresh)
            return [model.SubClassOf(named, keyed), model.HasKey(keyed, roles)]
        case model.HasKey(concept, roles):
            pair = (Variable("first"), Variable("second"))
            body = [SwrlAtom(concept, (one,)) for one in pair]
            body += (SwrlAtom(role, (one, Variable(role))) for role in roles for one in pair)
            return _instances(body, [SwrlAtom(Role(model.SAME_AS), pair)], names)
        case SwrlRule(body, head):
            return _instances(body, head, names)
        case Assertion(model.SAME_AS, (first, second), positive):
            return [Assertion(model.OneOf((second,)), (first,), positive)]
    return [statement]


def _instances(body, head, names):
    """Yield each ground instance of a rule with at most one head atom, as a union of its cases."""
    terms = (term for atom in body for term in atom.arguments)
    variables = list(dict.fromkeys(term for term in terms if isinstance(term, Variable)))
    for values in product(names, repeat=len(variables)):
        binding = dict(zip(variables, values, strict=True))
        cases = [_case(atom, binding, False) for atom in body]
        cases += (_case(atom, binding, True) for atom in head)
        yield Assertion(model.Or((*cases, model.NOTHING)), (names[0],))


def _case(atom, binding, holds):
    subject, *rest = (binding.get(term, term) for term in atom.arguments)
    match atom.predicate:
        case Role(model.SAME_AS):
            concept = model.OneOf(tuple(rest))
        case Role(model.DIFFERENT_FROM):
            concept = model.Not(model.OneOf(tuple(rest)))
        case Role() as role:
            concept = model.Some(role, model.OneOf(tuple(rest)))
        case concept:
            pass
    there = model.And((model.OneOf((subject,)), concept if holds else model.Not(concept)))
    return model.Some(_ANYWHERE, there)
