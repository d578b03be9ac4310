"""The university's axioms and queries as Nemo's existential rules."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.generators import owl, rdfxml
from benchmarks.generators.university import AXIOMS, PEOPLE, QUERIES, Query
from benchmarks.layout import DATA, NEMO_RULES

_TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"


def write(assertions: list[owl.Assertion], folder: Path) -> None:
    """Write rules that read the same Turtle as `dlp`. The assertions say which names it has."""
    asserted = sorted({(one.predicate, one.value is None) for one in assertions})
    lines = [
        f'@import triple :- turtle{{resource="{DATA}"}}',
        *(_from_triples(name, is_concept) for name, is_concept in asserted),
        *(rule for axiom in AXIOMS for rule in _rules(axiom)),
        *map(_query, QUERIES),
    ]
    (folder / NEMO_RULES).write_text("".join(f"{line} .\n" for line in lines), "utf-8")


def _from_triples(name: str, is_concept: bool) -> str:
    iri = f"<{rdfxml.BASE}#{name}>"
    if is_concept:
        return f"{name}(?X) :- triple(?X,{_TYPE},{iri})"
    return f"{name}(?X,?Y) :- triple(?X,{iri},?Y)"


def _rules(axiom: owl.Axiom) -> Iterator[str]:
    match axiom:
        case owl.SubClass(sub, owl.And(parts)):
            yield from (rule for part in parts for rule in _rules(owl.SubClass(sub, part)))
        case owl.SubClass(sub, sup):
            yield f"{_atoms(sup, '!Y')} :- {_atoms(sub, '?Z')}"
        case owl.Definition(name, concept):
            yield from _rules(owl.SubClass(name, concept))
            yield from _rules(owl.SubClass(concept, name))
        case owl.SubRole(sub, sup):
            yield f"{sup}(?X,?Y) :- {sub}(?X,?Y)"
        case owl.Inverses(first, second):
            yield f"{first}(?X,?Y) :- {second}(?Y,?X)"
            yield f"{second}(?X,?Y) :- {first}(?Y,?X)"
        case owl.Transitive(role):
            yield f"{role}(?X,?Z) :- {role}(?X,?Y), {role}(?Y,?Z)"
        case owl.Domain(role, name):
            yield f"{name}(?X) :- {role}(?X,?Y)"
        case owl.Range(role, name):
            yield f"{name}(?Y) :- {role}(?X,?Y)"
        case _:
            raise ValueError(f"{axiom} has no rule here.")


def _atoms(concept: owl.Concept, successor: str) -> str:
    """The concept may have one `some`, of a name."""
    match concept:
        case str(name):
            return f"{name}(?X)"
        case owl.Some(role, str(filler)):
            return f"{role}(?X,{successor}), {filler}({successor})"
        case owl.And(parts) if sum(not isinstance(part, str) for part in parts) <= 1:
            return ", ".join(_atoms(part, successor) for part in parts)
    raise ValueError(f"{concept} has no atoms here.")


def _query(query: Query) -> str:
    def atom(name: str, *terms: str) -> str:
        return f"{name}({','.join(f'?{t}' if len(t) == 1 else f'<{PEOPLE}{t}>' for t in terms)})"

    body = ", ".join(atom(one.predicate, *one.individuals) for one in query.atoms)
    return f"{atom(query.name, *query.variables)} :- {body}"
