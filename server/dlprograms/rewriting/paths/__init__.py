"""Follow the paths of transitive and chained roles, with rules that look along one edge at a time.

| Module | Job |
|---|---|
| `roles` | The role hierarchy, and the chains that define each role |
| `walks` | What an axiom says of the paths of a role |
| `states` | The states of a role's automaton |
| `automata` | The rules for those states that the data reaches |
| `chain_joins` | Chains as plain joins, where an automaton would be too large |
| `origins` | The pairs of individuals that paths connect |
"""
