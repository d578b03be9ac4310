"""Compare entailments with HermiT's, and programs with brute force, on random ontologies.

By default the ontologies are few and the same on every run. For a soak, `DLP_EXAMPLES` sets how
many each profile makes, and `-rP` shows how many of the programs were exact:

    DLP_EXAMPLES=300 pytest tests/against_hermit -rP

A long soak also finds faults of HermiT 1.3.8, so settle a disagreement from the definitions. It
errs in these ways:

- It misses consequences of role chains with inverses, and makes some up. One case is
  `s o q subPropertyOf s` together with an inclusion of `s` in a role that is written inverted.
- It misses that an interval with a single integer lies within another that starts at that integer.
"""
