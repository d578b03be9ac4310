"""Justifications: minimal sets of rules, axioms and assertions from which something follows.

The rewriting does not remember where its rules came from, and HermiT gives no proofs. So the
axioms are found from outside, by asking the engine about ever fewer of them (Kalyanpur, Parsia,
Horridge and Sirin 2007).

| Module | Job |
|---|---|
| `claims` | What is justified, and the form of a justification |
| `entailment` | Whether a claim follows from a few axioms |
| `relevance` | The axioms to try for a claim, likeliest first |
| `justifier` | The search for a minimal set of them |
| `argument_order` | The order in which a reader can follow them |
"""
