"""Why something does not follow: selective explanations (Xiao 2020, chapter 4).

An explanation is a `SupportSet` with no answer. Its variables are the unknowns, which the thesis
calls labelled nulls, and its constants are clingo text.
"""
