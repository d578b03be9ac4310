"""Reasoning by cases, for the axioms that the Horn slices do not use in full.

The slices are a lower bound. This package finds the ground support sets that they lack, and adds
each to its slice as a rule, so that solving, conflicts and repairs need know nothing of it. It
follows PAGOdA (Zhou et al. 2015) in what it leaves to a complete reasoner.

Every question is one of consistency: a DL-atom holds if the facts contradict its **hypothesis**,
which says that it does not.

| Module | Job |
|---|---|
| `demands`, `facts` | The tuples that the rules can ask about and feed in, and the other facts |
| `sorts`, `links` | Data properties and individuals; the names that `owl:sameAs` links |
| `terms`, `clauses`, `clausifier`, `axioms`, `data_values` | Axioms as disjunctive clauses |
| `hypotheses`, `asked_tuples`, `terminology` | Queries and assertions as further clauses |
| `upper_bound`, `instances`, `theory` | The clauses grounded, with each `or` read as `and` |
| `independence` | The parts of an ABox that can be decided apart, if the instances are too many |
| `relevance`, `goals` | The module of a question: the instances that a proof of it can use |
| `bounds`, `lower_bound`, `hermit`, `deciding` | Whether some facts of a module are consistent |
| `scope`, `support_search`, `shapes`, `goal_search` | All support sets, as far as facts can vary |
| `settling`, `doubts` | The loop over a program's questions, and what it leaves undecided |
| `trials` | Whether additions to an ABox are consistent |
"""
