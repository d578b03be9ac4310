"""Compare entailments with HermiT's, on random ontologies.

By default the ontologies are few and the same on every run. For a soak, `DLP_EXAMPLES` sets how
many each profile makes, and `-rP` shows how many of the programs were exact:

    DLP_EXAMPLES=300 pytest tests/hermit -rP
"""
