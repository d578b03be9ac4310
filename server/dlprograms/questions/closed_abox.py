"""The closed ABox behind the semantics `car` and `icar`, where it needs reasoning by cases.

It has every assertion that follows from a consistent part of the ABox (Xiao 2020, Definition 2.31).
"""

from dlprograms.analysis.analysis import Analysis
from dlprograms.cases.given_facts import literals_of
from dlprograms.ontology import model
from dlprograms.ontology.model import Assertion, Value
from dlprograms.ontology.names import quote
from dlprograms.questions.other_rules import with_rules
from dlprograms.repair.policy import RepairPolicy
from dlprograms.repair.tolerant.query_answers import tolerant_answers
from dlprograms.rewriting.queries import ConceptQuery, RoleQuery
from dlprograms.solving.clingo_terms import Symbols
from dlprograms.solving.datalog.abox_rows import AboxRows
from dlprograms.solving.datalog.querying import OntologyQuery


def closed_abox(analysis: Analysis) -> tuple[list[Assertion], bool]:
    """Return the closed ABox of a query's ontology, and whether it is exact."""
    own = analysis.linked.program.bases[0]
    entities = own.display.entities
    atoms = [f"DL[; {quote(f'<{name}>')}](X)" for name in sorted(entities.concepts)]
    atoms += [f"DL[; {quote(f'<{name}>')}](X,Y)" for name in sorted(entities.roles)]
    asking = with_rules(analysis, "\n".join(f":- {atom}." for atom in atoms))
    completed = asking.case_reasoner.for_changes(RepairPolicy())
    base, symbols = completed.program.bases[0], Symbols(completed.program.individuals)
    abox, individuals = AboxRows(base, symbols), base.display.individuals.known
    literals: dict[str, Value] = {symbols.term(literal): literal for literal in literals_of(base)}
    by_term = literals | dict(zip(symbols.terms(individuals), individuals, strict=True))
    closed, is_exact = dict.fromkeys(base.assertions), completed.is_exact and not asking.has_errors
    for occurrence in completed.program.occurrences.values():
        query = occurrence.question.query
        evaluator = OntologyQuery(abox, query, range(len(occurrence.arguments)))
        for row in sorted(tolerant_answers(evaluator, "brave")):
            match query:
                case ConceptQuery(model.Named(name)):
                    closed[Assertion(name, (by_term[row[0]],))] = None
                case RoleQuery(model.Role(name)):
                    values = literals if name in entities.data_properties else by_term
                    closed[Assertion(name, (by_term[row[0]], values[row[1]]))] = None
        is_exact &= evaluator.is_exact
    return list(closed), is_exact
