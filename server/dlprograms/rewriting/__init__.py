"""From a TBox to datalog over the named individuals, and the slice of it that a query needs.

| Module | Job |
|---|---|
| `tbox` | The entry point, which holds the caches for one TBox |
| `datalog`, `normal_form`, `queries` | The values: rules, a TBox taken apart, and questions |
| `normalise`, `horn_fragment`, `swrl` | Axioms to the normal form |
| `built_in_roles`, `defined_datatypes`, `common_superclasses` | Special cases of that |
| `unnamed`, `counting`, `data_values` | The further rules for unnamed individuals and values |
| `modules`, `axiom_signature` | What some predicates depend on, and what an axiom mentions |
| `saturation`, `paths` | The rules that replace existentials, transitivity and chains |
| `parts`, `limits` | Saturations for the data at hand or for any ABox, and their budgets |
| `slices`, `suppositions`, `equality` | The rules for one question, its inputs and `owl:sameAs` |
"""
