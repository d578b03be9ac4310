"""`dlp why`: the justifications of what holds, and the explanations of what does not.

| Module | Question |
|---|---|
| `queries` | Why does an assertion or an axiom follow from the ontology? |
| `missing` | With which further assertions would it? |
| `rule_atoms` | Why is an atom in an answer set, or in none? |
| `inconsistency` | Why is there no answer set? |
"""
