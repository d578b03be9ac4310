"""Reasoning by cases, for the axioms that the Horn slices do not use in full.

The slices are a lower bound. This package finds the ground support sets that they lack, and adds
each to its slice as a rule, so that solving, conflicts and repairs need know nothing of it. It
follows PAGOdA (Zhou et al. 2015) in what it leaves to a complete reasoner.

Every question is one of consistency: a DL-atom holds if the facts contradict its **hypothesis**,
which says that it does not.

| Module | Job |
|---|---|
| `demands` | The tuples that the rules can ask about and feed in |
| `terms`, `clauses`, `clausifier`, `hypotheses` | Axioms and hypotheses as disjunctive clauses |
| `upper_bound` | The instances of those clauses, with each `or` read as `and` |
| `theory`, `facts` | The clauses and facts of one ontology, grounded |
| `relevance` | The module of a question: the instances that a proof of it can use |
| `deciding` | Whether some facts are consistent: by the bounds if they agree, else by HermiT |
| `support_search` | All support sets in a module, as far as the facts can vary |
| `settling` | The loop over a program's questions |
"""
