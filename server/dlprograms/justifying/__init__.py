"""Justifications: minimal sets of rules, axioms and assertions from which something follows.

The rewriting does not remember where its rules came from, and HermiT gives no proofs. So the
axioms are guessed by tracing a tableau, and then checked and shrunk by asking the engine about ever
fewer of them (Kalyanpur, Parsia, Horridge and Sirin 2007).

| Module | Job |
|---|---|
| `claims`, `ground_claims` | What is justified, and the form of a justification |
| `tracing`, `tableau`, `trace_rules` | The guess |
| `relevance` | The axioms to try if there is no guess, likeliest first |
| `entailment` | Whether a claim follows from a few axioms |
| `justifier`, `shared_steps` | The search for a minimal set, for one claim or for several |
| `argument_order` | The order in which a reader can follow it |
| `rule_instances`, `aggregates`, `rule_arguments` | The rules behind a true or a false atom |
| `arguments` | The rules and the ontology's statements together |
"""
