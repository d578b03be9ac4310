"""Replace existentials by the datalog rules that they imply, as far as some data can reach.

Entailment is monotone, so one largest ABox bounds every ABox that can occur: the assertions, with
all that could be fed in, supposed or added. A clash is an ordinary fact here, and entails nothing.
The rules that fire on that ABox are therefore complete for each of its subsets.

| Module | Job |
|---|---|
| `summary` | The largest ABox, with like individuals merged |
| `numbered_rules` | Rules in numbered form, indexed by what sets them off |
| `named` | What can hold of the named individuals |
| `contexts` | What can hold of the unnamed ones, and under which assumptions |
| `engine` | The loop that runs both, within a budget |
"""
