"""The order of values and the limits of arithmetic, where clingo's own would be wrong."""
