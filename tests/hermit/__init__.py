"""The bridge to HermiT. `DLP_EXAMPLES` sets how many examples each random test makes."""
