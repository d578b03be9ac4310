"""Reasoning by cases, for the axioms that the Horn slices do not use in full.

The slices are a lower bound. This package finds the ground support sets that they lack, and adds
each to its slice as a rule, so that solving, conflicts and repairs need know nothing of it. It
follows PAGOdA (Zhou et al. 2015) in what it leaves to a complete reasoner.

Every question is one of consistency: a DL-atom holds if the facts contradict its **hypothesis**,
which says that it does not.

| Module | Job |
|---|---|
| `demands`, `given_facts` | The tuples that the rules can ask about and feed in; the other facts |
| `sorts`, `same_as_links` | Data properties and individuals; the names that `owl:sameAs` links |
| `terms`, `disjunctive_clauses` | The language of the clauses |
| `clausifier`, `axiom_clauses`, `data_clauses` | Axioms as such clauses |
| `hypotheses`, `asked_tuples`, `terminology` | Queries and assertions as further clauses |
| `upper_bound`, `clause_instances`, `theory` | The clauses grounded, with each `or` read as `and` |
| `independence` | The parts of an ABox that can be decided apart, if the instances are too many |
| `relevance`, `goals` | The module of a question: the instances that a proof of it can use |
| `ground_bounds`, `lower_bound`, `hermit_budget`, `deciding` | Whether some facts are consistent |
| `scope`, `support_search`, `goal_shapes`, `goal_search` | All support sets, as facts vary |
| `settling`, `undecided_goals` | The loop over a program's questions, and what it leaves open |
| `trials` | Whether additions to an ABox are consistent |
"""
