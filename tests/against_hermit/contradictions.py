"""Contradictions that need many statements. Those of a random ontology seldom need any cases."""

MIN_SIZE = 5
_ONTOLOGIES = 3
"""How many random ontologies the statements are drawn from."""


def deep_contradiction(oracle, make, random):
    """Return a consistent ontology, and a minimal contradiction that has one further statement.

    That statement is its last. It is the deepest that was found, and empty if none was.
    """
    statements = [statement for _ in range(_ONTOLOGIES) for statement in make.ontology()]
    random.shuffle(statements)
    ontology, deepest = [], ([], [])
    for statement in dict.fromkeys(statements):
        if oracle.is_consistent([*ontology, statement]):
            ontology.append(statement)
            continue
        core = [*_needed(oracle, [statement], ontology), statement]
        if len(core) > len(deepest[1]):
            deepest = list(ontology), core
        if len(core) >= MIN_SIZE:
            break
        if len(core) > 1:
            ontology.remove(random.choice(core[:-1]))
    return deepest


def _needed(oracle, kept, others):
    """Return a minimal part of `others` that contradicts `kept`, as QuickXplain does."""
    if not oracle.is_consistent(kept):
        return []
    if len(others) == 1:
        return others
    first, second = others[: len(others) // 2], others[len(others) // 2 :]
    second = _needed(oracle, kept + first, second)
    return _needed(oracle, kept + second, first) + second
