"""The engine and the brute-force evaluator, compared on random programs.

By default the programs are few and the same on every run. For a soak, `DLP_EXAMPLES` sets the
number of programs per test, and makes them differ from run to run:

    DLP_EXAMPLES=2000 pytest tests/properties --hypothesis-show-statistics
"""
