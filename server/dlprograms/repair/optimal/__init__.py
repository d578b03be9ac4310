"""Optimal repairs of quantified ABoxes under a fixed EL TBox.

Definitions are cited from Baader, Koopmann, Kriegel and Nuradiansyah (2021). In the order of work:

    fragment, el_concepts, cycles       the TBox
    quantified_abox, abox_saturation    the ABox, and all that follows from it
    repair_types, seeds                 what each individual is to lose
    construction                        the repair that a seed function induces
    redundancy, contents, edit          the least that has to be written for it
    problem                             the optimal repairs for a request
    gentle_fixes, addition_checks       the repairs that serve as quick fixes
"""
