"""The named classes that can have no member, and which of them are the causes of the others.

A class is unsatisfiable if supposing a member of it gives a clash. That member is unnamed, so it
may be any individual, and each class's member is supposed apart from the others.

| Module | Job |
|---|---|
| `search` | The entry point, which holds what is known for one TBox |
| `told` | What the axioms say outright about a class's members |
| `horn` | The classes that the saturation shows to be unsatisfiable |
| `by_cases` | The others, by the bounds and by HermiT |
| `nominals` | The classes on which the ABox can bear |
| `member_claims` | The justification of one class |
| `roots` | Root and derived classes |
"""
